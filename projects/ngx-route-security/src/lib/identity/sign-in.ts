import { IdentityState } from './identity';

export type Ending = 'signed out' | 'expired' | 'replaced';

/** Where the sign-in stands. docs/architecture.md has the diagram. */
export interface SignIn {
  /** Who the app shows as the user. */
  readonly user: IdentityState;
  /** Whose sign-in this is. It stays while the user is not known, and goes at once with a 401. */
  readonly userId?: string;
  readonly isFetching: boolean;
  /** What a request that is sent now is stamped with. It goes up when the credentials may change. */
  readonly stamp: number;
  /** Which sign-in this is: the first stamp whose requests were sent under it. */
  readonly since: number;
  /** The latest sign-in that has ended. Each ending is a new object. */
  readonly ended?: { readonly userId: string; readonly how: Ending };
}

export const NOT_KNOWN_YET: SignIn = { user: undefined, isFetching: false, stamp: 0, since: 0 };

/** The sign-in once the source has said who the user is. `how` is for one that this ends. */
export function settled(
  now: SignIn,
  user: IdentityState,
  how: Ending,
  isFetched?: boolean,
): SignIn {
  const userId = user?.id;
  const isSame = userId === now.userId;
  // A user who was fetched had their credentials when the fetch began. One who was set has them now.
  const wasAwaited = now.user === undefined || (now.isFetching && !!isFetched);
  const isNew = !isSame && !(wasAwaited && user);
  const stamp = now.stamp + Number(isNew);
  return {
    user,
    userId,
    isFetching: false,
    stamp,
    since: isNew || (wasAwaited && user) ? stamp : now.since,
    ended: now.userId && !isSame ? { userId: now.userId, how: user ? 'replaced' : how } : now.ended,
  };
}
