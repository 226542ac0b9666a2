import { IDENTITY_UNKNOWN } from '../decision/access-decision';
import { rulesOf } from '../decision/access-rules';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { SignIn } from '../identity/sign-in';
import { Denial, DenialSource, isForgotten, isForLogin, ownerOf } from './denial';
import { Halt, Plan, PlanKind, Step } from './plan';
import { loopError } from './redirect-loops';
import { Remembered } from './remembered-location';

/** All that a plan depends on besides the denial. */
export interface Snapshot {
  readonly signIn: SignIn;
  readonly isServer: boolean;
  readonly hasExternalLogin: boolean;
  /** Whether `stayOnDeny` applies, and a page is open that the present user may keep. */
  readonly mayStay: boolean;
  /** Whether the user may no longer see the open page. */
  readonly isLost: boolean;
  /** Whether the library chose the URL, which is then not one to come back to. */
  readonly isUnasked: boolean;
  readonly remembered?: Remembered;
  /** The denials that led here, oldest first. */
  readonly trail: readonly Step[];
}

export function planFor(denial: Denial, now: Snapshot): Plan {
  const { source, request, decision, state } = denial;
  const { remembered, trail, isLost } = now;
  const rules = rulesOf(request.route);
  const halt = isLost || now.isServer ? Halt.Blank : Halt.Stay;
  if (decision.reason === IDENTITY_UNKNOWN && now.isServer) return { kind: PlanKind.Blank, halt };

  const isSignedInGuest = decision.reason === ALREADY_AUTHENTICATED && rules?.guestOnly;
  // Not after an access denial. The login page may be serving as the deny page, and the
  // remembered URL is then the very one that was denied.
  const mayResume = isSignedInGuest && trail.every((step) => isForLogin(step.denial));
  if (mayResume && remembered && remembered.url !== request.url)
    return { kind: PlanKind.Resume, to: remembered };

  // The deny page of a failed login needs a sign-in. RS008 has been reported.
  if (isForLogin(denial) && trail[0]?.denial.source === DenialSource.FailedLogin)
    return { kind: PlanKind.Loop, halt };
  const error = loopError(denial, trail);
  if (error) return { kind: PlanKind.Loop, halt, error };
  if (isSignedInGuest) return { kind: PlanKind.HomePage };

  const isRetry = denial.replaceUrl === true || source === DenialSource.FailedLogin;
  const remember =
    now.isUnasked || source === DenialSource.Requested || isForgotten(denial)
      ? undefined
      : { owner: ownerOf(denial, now.signIn.user), state, isRetry };
  if (isForLogin(denial)) {
    // The page stays until the login has started, so that its `beforeunload` can save the user's work.
    const hasExpired = !now.isServer && !now.signIn.userId && now.signIn.ended?.how === 'expired';
    return now.hasExternalLogin
      ? { kind: PlanKind.ExternalLogin, halt: hasExpired ? Halt.Stay : halt, remember }
      : { kind: PlanKind.LoginPage, remember };
  }
  if (decision.location) return { kind: PlanKind.GatePage, remember };
  // The user asked for the login page, which may be `/`, and not for the URL that they were denied before.
  const last = trail.at(-1);
  if (last?.plan.to?.denyPage && last.denial.source === DenialSource.Guard)
    return { kind: PlanKind.HomePage };
  return now.mayStay && (source === DenialSource.Guard || source === DenialSource.Reported)
    ? { kind: PlanKind.Stay, halt }
    : { kind: PlanKind.DenyPage, remember };
}
