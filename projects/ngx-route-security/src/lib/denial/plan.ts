import { IDENTITY_UNKNOWN } from '../decision/access-decision';
import { rulesOf } from '../decision/access-rules';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { SignIn } from '../identity/sign-in';
import { Denial, isForgotten, isForLogin, ownerOf } from './denial';
import { loopError } from './redirect-loops';
import { Memo, Remembered } from './remembered-location';
import { Halt, Step } from './security-navigation';

/** What is to be done about a denial. docs/architecture.md has the table. */
export type Plan = { readonly halt?: Halt; readonly remember?: Memo } & (
  | { readonly kind: 'page'; readonly page: 'login' | 'deny' | 'gate' | 'home' }
  | { readonly kind: 'resume'; readonly to: Remembered }
  | { readonly kind: 'stay' | 'blank' | 'external login' }
  | { readonly kind: 'loop'; readonly error?: Error }
);

/** All that a plan depends on besides the denial. */
export interface Snapshot {
  readonly signIn: SignIn;
  readonly isServer: boolean;
  readonly hasExternalLogin: boolean;
  readonly stayOnDeny?: boolean;
  readonly openPage: 'none' | 'theirs' | 'lost';
  readonly remembered?: Remembered;
  /** The denials that led here, oldest first. */
  readonly trail: readonly Step[];
}

export function planFor(denial: Denial, now: Snapshot): Plan {
  const { source, request, decision, state } = denial;
  const { remembered, trail, openPage } = now;
  const rules = rulesOf(request.route);
  const halt = openPage === 'lost' || now.isServer ? 'blank' : 'stay';
  if (decision.reason === IDENTITY_UNKNOWN && now.isServer) return { kind: 'blank', halt };

  const isSignedInGuest = decision.reason === ALREADY_AUTHENTICATED && rules?.guestOnly;
  // Not after an access denial. The login page may be serving as the deny page, and the
  // remembered URL is then the very one that was denied.
  const mayResume = isSignedInGuest && trail.every((step) => isForLogin(step.denial));
  if (mayResume && remembered && remembered.url !== request.url)
    return { kind: 'resume', to: remembered };

  // The deny page of a failed login needs a sign-in. RS008 has been reported.
  if (isForLogin(denial) && trail[0]?.denial.source === 'failed login')
    return { kind: 'loop', halt };
  const error = loopError(denial, trail);
  if (error) return { kind: 'loop', halt, error };
  if (isSignedInGuest) return { kind: 'page', page: 'home' };

  const isRetry = denial.replaceUrl === true || source === 'failed login';
  const remember = isForgotten(denial)
    ? undefined
    : { owner: ownerOf(denial, now.signIn.user), state, isRetry };
  if (isForLogin(denial)) {
    // The page stays until the login has started, so that its `beforeunload` can save the user's work.
    const hasExpired = !now.isServer && !now.signIn.userId && now.signIn.ended?.how === 'expired';
    return now.hasExternalLogin
      ? { kind: 'external login', halt: hasExpired ? 'stay' : halt, remember }
      : { kind: 'page', page: 'login', remember };
  }
  if (decision.location) return { kind: 'page', page: 'gate', remember };
  const mayStay = openPage === 'theirs' && (source === 'guard' || source === 'reported');
  return mayStay && (rules?.stayOnDeny ?? now.stayOnDeny) === true
    ? { kind: 'stay', halt }
    : { kind: 'page', page: 'deny', remember };
}
