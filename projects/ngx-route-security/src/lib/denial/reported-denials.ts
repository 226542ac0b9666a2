import { Location } from '@angular/common';
import { inject, untracked } from '@angular/core';
import { ActivatedRouteSnapshot, Params } from '@angular/router';
import { APP_ROUTER } from '../app-router';
import { DeniedDecision } from '../decision/access-decision';
import { isNeverRemembered } from '../decision/access-rules';
import { RouteRequest } from '../decision/route-request';
import { SIGN_IN } from '../identity/current-sign-in';
import { DenialRedirects } from './denial-redirects';
import { isSameDenial } from './redirect-loops';
import {
  currentNavigation,
  securityInfoOf,
  SecurityNavigation,
  takesOverEntry,
} from './security-navigation';
import { isNeverRememberedPage, UserPlace } from './user-place';

/** What the manager's `onAccessDenied()` does unless an app overrides it. */
export class ReportedDenials {
  readonly #router = inject(APP_ROUTER);
  readonly #location = inject(Location);
  readonly #redirects = inject(DenialRedirects);
  readonly #place = inject(UserPlace);
  readonly #signIn = inject(SIGN_IN);

  /** The guard's denial whose redirect has started, while the manager is being asked about it. */
  offer?: { readonly decision: DeniedDecision; accept(): Promise<boolean> };

  /** The URL that is being opened, else that of the open page, with its parameters. */
  whereabouts(): { url: string; params: Params } {
    const router = this.#router;
    const navigation = currentNavigation(router);
    if (navigation) {
      const params = this.#place.opening?.grants.at(-1)?.request.params ?? {};
      return { url: router.serializeUrl(navigation.initialUrl), params };
    }
    const params: Params = {};
    let step: ActivatedRouteSnapshot | null = router.routerState.snapshot.root;
    for (; step; step = step.firstChild) Object.assign(params, step.params);
    // With no page, as in an initializer, the address bar has what the user asked for.
    return { url: this.#place.open ? router.url : this.#location.path(true) || '/', params };
  }

  async follow(request: RouteRequest, decision: DeniedDecision): Promise<boolean> {
    if (this.offer && isSameDenial(this.offer.decision, decision)) return this.offer.accept();

    const router = this.#router;
    const place = this.#place;
    const current = currentNavigation(router);
    const from = securityInfoOf(current);
    const isOpening = !!current && request.url === router.serializeUrl(current.initialUrl);
    const isOpen = !isOpening && (request.url === router.url || !place.open);
    const navigation = isOpening
      ? current
      : isOpen
        ? untracked(router.lastSuccessfulNavigation)
        : null;
    const page = isOpening ? place.opening : isOpen ? place.open : undefined;

    // A second refusal while the first has led, or is leading, to its own page.
    const earlier = securityInfoOf(navigation);
    const last = earlier?.page === request.url && earlier.trail.at(-1);
    const isOnSecurityPage = !!last && !last.isResumed;
    if (isOnSecurityPage && last.decision.denialType === decision.denialType && isOpening)
      return false;

    const signIn = untracked(this.#signIn.value);
    const { user } = signIn;
    const needsLogin = decision.denialType === 'AUTHENTICATION_REQUIRED';
    const isLost = needsLogin && user === null && !!place.ownerOf(place.open);
    const redirect = this.#redirects.redirectFor(
      {
        request,
        decision,
        owner: needsLogin ? place.latestUserOf(signIn) : undefined,
        state: navigation?.extras.state,
        isForgotten:
          isOnSecurityPage || isNeverRemembered(request.route) || isNeverRememberedPage(page),
        mayStay: true,
        isFollowUp: true,
      },
      !!current && takesOverEntry(current, this.#location),
      new SecurityNavigation(isLost || !!from?.removal, from?.trail),
    );
    const info = redirect.navigationBehaviorOptions?.info as SecurityNavigation;
    // The manager knows of this one already.
    info.denial = undefined;
    return this.#redirects.navigate(redirect, isOpen && !info.ending ? { replaceUrl: true } : {});
  }
}
