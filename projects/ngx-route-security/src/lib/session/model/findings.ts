// What the server's word says of a request that was sent before it.
import { SignIn } from '../../identity/sign-in';
import { whoseRequest } from '../../identity/whose-request';
import { SessionAnswer } from '../session-server';
import { Named, SessionState, unconfirmedLeaver } from './state';

/** What the server says of the session that a request was sent under, when asked afterwards. */
export type Finding =
  /** It has not ended, so the request's answer is what it seems. */
  | 'alive'
  /** It had ended, and the same user has signed in again. */
  | 'mended'
  | 'ended'
  /** There was none. */
  | 'guest'
  | 'unknown';

/** A write that got no answer may have been stored. Only a session that has ended by a redirect shows that it was not. */
export type Repeats = 'always' | 'after a redirect' | 'never';

interface Now {
  readonly signIn: SignIn;
  readonly named?: Named;
  readonly isPrompting: boolean;
}

/** During a prompt, `mended` holds only if that ends well. */
export function findingFor(
  sent: SignIn,
  now: Now,
  repeats: Repeats,
  answer?: SessionAnswer,
): Finding {
  const { signIn, named, isPrompting } = now;
  if (!sent.userId) return 'guest';
  if (whoseRequest(sent, signIn).sender === 'former' || sent.userId !== signIn.userId)
    return 'ended';
  if (!isPrompting && !isMendedSince(sent, signIn))
    return answer?.kind === 'user' ? 'alive' : 'unknown';
  const mayRepeat = repeats === 'always' || (repeats === 'after a redirect' && named?.isByRedirect);
  return mayRepeat ? 'mended' : 'ended';
}

export function isMendedSince(sent: SignIn, now: SignIn): boolean {
  return whoseRequest(sent, now).sender === 'signed in again since';
}

/** How often the cookie has been in doubt, unless it is now. */
export function doubtsOf(state: SessionState, isPrompting: boolean): number | undefined {
  const isInDoubt =
    state.trust === 'doubtful' || state.calls.length > 0 || !!unconfirmedLeaver(state);
  return isInDoubt || isPrompting ? undefined : state.doubts;
}
