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
  /** The source's word on the user. */
  | { readonly kind: 'answered'; readonly user: IdentityState }
  /** A request got a 401. The user stays until the source has caught up. */
  | { readonly kind: 'refused' };

export const NOT_KNOWN_YET: SignIn = { user: undefined, isFetching: false, stamp: 0, since: 0 };

export function nextSignIn(now: SignIn, event: SignInEvent): SignIn {
  const stamp = now.stamp + 1;
  switch (event.kind) {
    case 'answered':
      return event.user === undefined
        ? { ...now, user: undefined }
        : settled(now, event.user, 'signed out');
    case 'refused':
      return { ...settled(now, null, 'expired'), user: now.user, stamp, since: stamp };
  }
}

function settled(now: SignIn, user: IdentityState, how: Ending): SignIn {
  const userId = user?.id;
  const isSame = userId === now.userId;
  // What was sent before the user was known went with the credentials of whoever that turns out to be.
  const isNew = !isSame && (now.user !== undefined || now.stamp > 0);
  const stamp = now.stamp + Number(isNew);
  return {
    user,
    userId,
    isFetching: false,
    stamp,
    since: isNew ? stamp : now.since,
    ended: now.userId && !isSame ? { userId: now.userId, how: user ? 'replaced' : how } : now.ended,
  };
}
