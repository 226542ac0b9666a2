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

export type SignInEvent =
  /** The source's word on the user. `isFetched` if it is the result of the fetch that was under way. */
  | { readonly kind: 'answered'; readonly user: IdentityState; readonly isFetched?: boolean }
  /** The source has begun to ask. */
  | { readonly kind: 'fetching' }
  /** It asked, and its server gave no answer. */
  | { readonly kind: 'failed' }
  /** Its credentials have run out. */
  | { readonly kind: 'lapsed' }
  /** Another request got a 401. The user stays until the source has caught up. */
  | { readonly kind: 'refused' };

export const NOT_KNOWN_YET: SignIn = { user: undefined, isFetching: false, stamp: 0, since: 0 };

export function nextSignIn(now: SignIn, event: SignInEvent): SignIn {
  const stamp = now.stamp + 1;
  switch (event.kind) {
    case 'answered':
      if (event.user !== undefined) return settled(now, event.user, 'signed out', event.isFetched);
      // To forget a user is to fetch the next. At start-up it says nothing.
      return now.user === undefined
        ? now
        : { ...nextSignIn(now, { kind: 'fetching' }), user: undefined };
    case 'fetching':
      // For a guest it may be the next sign-in that is loading, so their requests no longer count.
      return now.isFetching
        ? now
        : { ...now, isFetching: true, stamp, since: now.userId ? now.since : stamp };
    case 'failed':
      return now.user ? { ...now, isFetching: false } : settled(now, null, 'signed out');
    case 'lapsed':
      return settled(now, null, 'expired');
    case 'refused':
      return { ...settled(now, null, 'expired'), user: now.user, stamp, since: stamp };
  }
}

function settled(now: SignIn, user: IdentityState, how: Ending, isFetched?: boolean): SignIn {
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
