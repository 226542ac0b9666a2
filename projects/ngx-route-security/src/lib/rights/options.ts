import type { MaybeAsync } from '@angular/router';
import { Identity } from '../identity/identity';
import { Rights } from './rights';

/** What a loader gets besides the parameters. */
export interface RightsLoadContext<User extends Identity | null = Identity> {
  /** The signed-in user, with their global roles and claims. `null` for a guest, in a scope that allows them. */
  readonly user: User;
  /** Aborted when the answer can no longer be used: the user has changed, or time has run out. */
  readonly signal: AbortSignal;
}

/** What every scope has: either `load` or `loadMany`. Both may `inject()`. */
export type ScopeLoader<
  Param extends string,
  User extends Identity | null,
  Given extends Rights = Rights,
> = {
  /** The route parameters that say which project, tenant or object is meant. */
  readonly params: readonly Param[];
  /** How long an answer is used before it is loaded again. Default: five minutes. */
  readonly maxAgeMs?: number;
} & (
  | {
      /** Gives the user's rights there, or `null` if they have none. A 403 or 404 counts as `null`. */
      readonly load: (
        params: Readonly<Record<Param, string>>,
        context: RightsLoadContext<User>,
      ) => MaybeAsync<Given | null>;
      readonly loadMany?: undefined;
      readonly maxBatch?: undefined;
    }
  | {
      /** Gives the rights for all that was asked in one synchronous run, in the same order. */
      readonly loadMany: (
        list: Readonly<Record<Param, string>>[],
        context: RightsLoadContext<User>,
      ) => MaybeAsync<readonly (Given | null)[]>;
      /** The longest list that one call gets. Default: 200. */
      readonly maxBatch?: number;
      readonly load?: undefined;
    }
);

/** The options of `withScopedRights()`, for a scope in which only signed-in users have rights. */
export type ScopedRightsOptions<
  Param extends string = string,
  Given extends Rights = Rights,
> = ScopeLoader<Param, Identity, Given> & {
  readonly allowGuests?: false;
};

/** The options of `withScopedRights()`, for a scope in which guests may have rights too. */
export type PublicScopeOptions<
  Param extends string = string,
  Given extends Rights = Rights,
> = ScopeLoader<Param, Identity | null, Given> & {
  /** Has the loader asked for guests, and lets a rule have `allowGuests` beside `rightsIn`. */
  readonly allowGuests: true;
};
