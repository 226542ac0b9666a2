import { Location } from '@angular/common';
import { inject, Injector, untracked } from '@angular/core';
import { RedirectCommand, UrlTree } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { injectIsServer, injectReporter } from '../base/environment';
import { forgetMaskedUrl } from '../base/router-internals';
import { rulesOf } from '../decision/access-rules';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { DecisionLog } from '../decision/decision-log';
import { SIGN_IN } from '../identity/current-sign-in';
import { UserPlace } from '../place/user-place';
import { SETTINGS } from '../settings/settings';
import {
  Denial,
  DenialSource,
  detailsOf,
  isAskedFor,
  isForLogin,
  OUTAGE_REASONS,
  withoutLogin,
} from './denial';
import { EXTERNAL_LOGIN, usesExternalLogin } from './external-login';
import { outageAgainstLogin } from './futile-login';
import { Locations, withQuery } from './locations';
import { Halt, Plan, PlanKind, Step } from './plan';
import { planFor } from './plan-for';
import { RememberedLocation, RETURN_PARAM } from './remembered-location';
import { Resumption } from './resumption';
import { currentNavigation, SecurityNavigation } from './security-navigation';

/** A navigation that halts leaves the address bar alone, and must not be skipped. */
const HALTING = { skipLocationChange: true, onSameUrlNavigation: 'reload' } as const;

/** Carries out the plan for a denial: its redirect, then its effects, then what follows its arrival. */
export class DenialRedirects {
  readonly #injector = inject(Injector);
  readonly #router = inject(APP_ROUTER);
  readonly #locations = inject(Locations);
  readonly #remembered = inject(RememberedLocation);
  readonly #place = inject(UserPlace);
  readonly #report = injectReporter();
  readonly #isServer = injectIsServer();

  /**
   * It has no effect by itself: another guard's result may still win.
   *
   * @param from The info of the navigation that was denied.
   */
  redirectFor(given: Denial, from?: SecurityNavigation): RedirectCommand {
    const injector = this.#injector;
    const { open, opening } = this.#place;
    const signIn = untracked(injector.get(SIGN_IN).value);
    const hasExternalLogin = usesExternalLogin(injector);
    const reason = this.#reasonAgainstLogin(hasExternalLogin, from);
    const url = open && given.page === open && this.urlWrittenByPage();
    const asked = url ? { ...given, request: { ...given.request, url } } : given;
    const denial = reason ? withoutLogin(asked, reason) : asked;
    const { source, request, decision } = denial;
    const wishesToStay =
      rulesOf(request.route)?.stayOnDeny ?? injector.get(SETTINGS).config.stayOnDeny;
    const isSignedInGuest = decision.reason === ALREADY_AUTHENTICATED;
    const isLost =
      !!from?.isRemoval ||
      (source === DenialSource.Removal && !isSignedInGuest) ||
      (source !== DenialSource.Guard && signIn.user === null && !!this.#place.ownerOf(open));
    const trail = from?.trail ?? [];
    const plan = planFor(denial, {
      signIn,
      isServer: this.#isServer,
      hasExternalLogin,
      mayStay: wishesToStay === true && !!open && !isLost && !opening?.leavesLostPage(),
      isLost,
      isUnasked: !!from?.isSignOut,
      remembered: isSignedInGuest ? this.#remembered.read() : undefined,
      trail,
    });

    const target = this.#targetOf(denial, plan);
    const step = { denial, plan, target, signIn };
    const info = new SecurityNavigation(isLost, [...trail, step], plan.halt);
    const { replaceUrl = false } = denial;
    // A `canMatch` guard cannot end a navigation by its result, so a redirect does that.
    if (plan.halt) return new RedirectCommand(target, { ...HALTING, info, replaceUrl });
    const isMasked = this.#isMasked(plan);
    const carriesUrl =
      this.#isServer && (plan.remember ?? source === DenialSource.Requested) && !isMasked;
    return new RedirectCommand(
      carriesUrl ? withQuery(target, { [RETURN_PARAM]: request.url }) : target,
      {
        info,
        replaceUrl: replaceUrl || (!isAskedFor(denial) && denial.page === open),
        browserUrl: isMasked ? request.url : undefined,
        ...(plan.to && { state: plan.to.state }),
        ...(source === DenialSource.Removal && { onSameUrlNavigation: 'reload' }),
      },
    );
  }

  /** Follows the redirect, for a denial that is made outside a guard. */
  navigate(denial: Denial, from?: SecurityNavigation): Promise<boolean> {
    const { redirectTo, navigationBehaviorOptions } = this.redirectFor(denial, from);
    return this.#router.navigateByUrl(redirectTo, navigationBehaviorOptions);
  }

  /** Empties the outlets. `isRemoval` is what `canDeactivate` learns from `isRemovingUser()`. */
  blank(isRemoval = true): Promise<boolean> {
    const info = new SecurityNavigation(isRemoval, [], Halt.Blank);
    return this.#router.navigateByUrl('/', { ...HALTING, info });
  }

  /** What the plan does besides redirecting. Called once the manager has agreed. */
  carryOut({ denial, plan, target }: Step): void {
    if (plan.error) this.#report(plan.error);
    if (plan.kind === PlanKind.Loop || plan.kind === PlanKind.Blank) return;
    const { reason, denialType, url, route, status } = detailsOf(denial);
    const record = () => {
      if (denial.source === DenialSource.Requested && isForLogin(denial)) return;
      this.#injector
        .get(DecisionLog)
        .lastDenial.set({ reason, denialType, url, route, ...(status && { status }) });
      if (plan.remember)
        this.#remembered.remember(
          url,
          plan.remember,
          plan.kind === PlanKind.DenyPage ? target : undefined,
        );
    };
    if (plan.kind !== PlanKind.ExternalLogin || this.#isServer) record();
    else this.#injector.get(EXTERNAL_LOGIN).start(denial, record);
  }

  arrive({ plan }: Step): void {
    if (plan.to) this.#injector.get(Resumption).arrive();
    if (this.#isMasked(plan)) forgetMaskedUrl(this.#injector.get(Location), this.#router.url);
  }

  /** A page may have written its draft's id into the address bar without the router, and has to get it back. */
  urlWrittenByPage(): string | undefined {
    const router = this.#router;
    const { extras } = untracked(router.lastSuccessfulNavigation) ?? {};
    if (currentNavigation(router) || extras?.skipLocationChange || extras?.browserUrl)
      return undefined;
    const url = router.serializeUrl(router.parseUrl(this.#injector.get(Location).path(true)));
    return url === router.url ? undefined : url;
  }

  /** Set if no login may begin now. */
  #reasonAgainstLogin(isExternal: boolean, from?: SecurityNavigation) {
    // With single sign-on, a login would undo the sign-out at once.
    if (from?.isSignOut) return isExternal ? 'signed_out' : undefined;
    const outage = outageAgainstLogin(this.#injector);
    return outage && OUTAGE_REASONS[outage];
  }

  #targetOf(denial: Denial, plan: Plan): UrlTree {
    const { request, decision } = denial;
    if (plan.to ?? plan.halt)
      return this.#router.parseUrl(plan.to?.url ?? (plan.halt === Halt.Stay ? request.url : '/'));
    const details = detailsOf(denial);
    if (plan.kind === PlanKind.LoginPage)
      return this.#locations.page('authenticationLocation', details);
    if (plan.kind === PlanKind.HomePage) return this.#locations.page('homeLocation', details);
    return decision.location ?? this.#locations.denyPage(details, request.injector);
  }

  /** Whether the address bar keeps the requested URL. */
  #isMasked(plan: Plan): boolean {
    return plan.kind === PlanKind.DenyPage && this.#injector.get(SETTINGS).config.keepUrlOnDeny;
  }
}
