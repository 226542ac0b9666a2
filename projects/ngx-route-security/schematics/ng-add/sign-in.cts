import { Adapter } from './adapters.cjs';
import { Options } from './options.cjs';

/** How the app's users sign in. */
export interface SignIn {
  readonly adapter?: Adapter;
  readonly userUrl?: string;
  readonly externalLogin?: string;
}

export const hasLoginPage = ({ adapter, externalLogin }: SignIn) => !adapter && !externalLogin;

/** Settles it from the options and the SDKs that were found, and says what it leaves unused. */
export function chooseSignIn(
  { login, userUrl, externalLogin }: Options,
  adapters: readonly Adapter[],
  warn: (text: string) => void,
): SignIn {
  const adapter = !userUrl && adapters.length === 1 ? adapters[0] : undefined;
  const names = adapters.map(({ name, from }) => `${name}() from ${from}`).join(' or ');
  if (userUrl && names) warn(`--user-url says who the user is, so ${names} was not added.`);
  else if (adapters.length > 1)
    warn(`Several SDKs were found, so no adapter was added. Add ${names}.`);

  if (adapter) {
    const why = `${adapter.name}() signs users in through ${adapter.sdk}`;
    if (login) warn(`--login was not used: ${why}.`);
    if (externalLogin) warn(`--external-login was not used: ${why}.`);
    return { adapter };
  }
  if (login && externalLogin) warn('--login was not used: --external-login replaces that page.');
  return { userUrl, externalLogin };
}

/** What the URLs of the app's API start with: `/api/` for `/api/v1/me`. */
export function apiOf(userUrl: string): string {
  return /^(?:(?:https?:)?\/\/[^/?#]+)?\/?(?:[^/?#]+\/)?/i.exec(userUrl)?.[0] || userUrl;
}
