import { CurrentSignIn } from './current-sign-in';
import { IdentityState } from './identity';
import { settled, SignIn } from './sign-in';
import { Reading } from './sign-in-source';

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

export function nextSignIn(now: SignIn, event: SignInEvent): SignIn {
  const stamp = now.stamp + 1;
  switch (event.kind) {
    case 'answered':
      if (event.user === undefined) return withoutUser(now);
      // A user who was waited for had their credentials when the wait began. One who is set has them now.
      return event.user && (now.user === undefined || (now.isFetching && event.isFetched))
        ? { ...settled(now, event.user), stamp: now.stamp, since: now.stamp }
        : settled(now, event.user);
    case 'fetching':
      // For a guest it may be the next sign-in that is loading, so their requests no longer count.
      return now.isFetching
        ? now
        : { ...now, isFetching: true, stamp, since: now.userId ? now.since : stamp };
    case 'failed':
      return now.user ? { ...now, isFetching: false } : settled(now, null);
    case 'lapsed':
      return settled(now, null, 'expired');
    case 'refused':
      return { ...settled(now, null, 'expired'), user: now.user, stamp, since: stamp };
  }
}

/** To forget a user is to fetch the next. At start-up it says nothing. */
function withoutUser(now: SignIn): SignIn {
  return now.user === undefined
    ? now
    : { ...nextSignIn(now, { kind: 'fetching' }), user: undefined };
}

export function reading(...events: SignInEvent[]): Reading {
  return (now) => events.reduce(nextSignIn, now);
}

export function send(signIn: CurrentSignIn, ...events: SignInEvent[]): void {
  signIn.apply(reading(...events));
}
