import { Identity, MadeUpUser } from 'ngx-route-security';

/** The options of `withSecurityDevtools()`. */
export interface SecurityDevtoolsOptions {
  /** A column for each, `null` for a guest. Default: a guest, and a user for each role that the rules name. */
  readonly users?: Readonly<Record<string, Identity | MadeUpUser | null>>;
  /** The rights of the made-up guest, in the scopes that allow guests. Default: none. */
  readonly guestRights?: MadeUpUser['rights'];
  /** Sample values by parameter name. Several values give a row each. Default: the text `:name`. */
  readonly params?: Readonly<Record<string, string | readonly string[]>>;
}
