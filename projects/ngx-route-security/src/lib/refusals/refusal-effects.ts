import { EnvironmentInjector, inject, Injectable } from '@angular/core';
import { APP_ROUTER } from '../base/app-router';
import { catchFailure } from '../base/catch-failure';
import { injectReporter } from '../base/environment';
import { isPending } from '../base/eventually';
import { RouteAccessDecision } from '../decision/access-decision';
import { SecurityState } from '../decision/security-state';
import { ReportedDenials } from '../denial/reported-denials';
import { currentNavigation, outcomeOf } from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { Sender } from '../identity/whose-request';
import { RouteSecurityManager } from '../manager/route-security-manager';
import { Phase, UserPlace } from '../place/user-place';
import { SETTINGS } from '../settings/settings';

/** What a 401 or a 403 does to the user and their page. */
@Injectable({ providedIn: 'root' })
export class RefusalEffects {
  readonly #place = inject(UserPlace);
  readonly #signIn = inject(SIGN_IN);
  /** Gives all else only on a refusal: the first request may come from an initializer. */
  readonly #injector = inject(EnvironmentInjector);
  readonly #report = injectReporter();

  /** @param sender That of the request which got the 401. */
  unauthorized(sender: Sender, signOut: () => unknown): void {
    const { opening } = this.#place;
    const present = this.#signIn.peek();
    const counts = sender === 'present';
    // With nobody signed in, a late 401 still shows that the open page is lost. But a guard that has
    // signed the user out is on its way to a redirect of its own.
    if (present.user === null && !present.isFetching ? opening?.isInAppGuard() : !counts) return;

    const mustLeave = (present.user !== undefined || !!present.userId) && this.#needsSignIn();
    // Read first, in case the app's `signOut` navigates.
    const place = mustLeave && this.#injector.get(ReportedDenials).whereabouts();
    if (counts) this.#signOut(signOut);
    if (place) return this.deny(RouteAccessDecision.denyAuthentication(), place);
    // Only its rules can tell whether a guest may stay on a page under `allowGuests`.
    if (counts && !opening && this.#place.ownerOf(this.#place.open))
      this.#injector.get(SecurityState).renew();
    if (!opening || !present.userId) return;
    // They are on the way to a public page. If that fails, they are still on the open one.
    void this.#leaves().then((hasLeft) => {
      const { userId } = this.#signIn.peek();
      const isReplaced = !!userId && userId !== present.userId;
      if (!hasLeft && !isReplaced && this.#needsSignIn())
        this.deny(RouteAccessDecision.denyAuthentication());
    });
  }

  /** Whether the navigation under way, or one that takes its place, gets to a page. */
  async #leaves(): Promise<boolean> {
    const router = this.#injector.get(APP_ROUTER);
    while (currentNavigation(router)) if (await outcomeOf(router)) return true;
    return false;
  }

  #signOut(signOut: () => unknown): void {
    this.#signIn.send({ kind: 'refused' });
    // If it fails, the user still has to get to the login page, and the caller its own error.
    catchFailure(signOut, this.#report);
  }

  #needsSignIn(): boolean {
    const place = this.#place;
    const { opening, open } = place;
    const requests =
      opening?.phase === Phase.Matching
        ? opening.asked.flatMap(([request, result]) =>
            isPending(result) || result.decision.granted ? request : [],
          )
        : (opening ?? open)?.grants.map(({ request }) => request);
    return (
      !!requests?.some(({ route }) => place.needsSignIn(route)) &&
      this.#injector.get(SETTINGS).enabled()
    );
  }

  deny(
    decision: RouteAccessDecision,
    request = this.#injector.get(ReportedDenials).whereabouts(),
  ): void {
    const security = this.#injector.get(RouteSecurityManager);
    // Asynchronous, so that an override which throws does not take the place of the caller's error.
    (async () => security.onAccessDenied(decision, request))().catch(this.#report);
  }
}
