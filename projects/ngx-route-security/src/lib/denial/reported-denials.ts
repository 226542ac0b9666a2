import { Location } from '@angular/common';
import { inject, untracked } from '@angular/core';
import { ActivatedRouteSnapshot, Navigation, Params } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { DeniedDecision } from '../decision/access-decision';
import { RouteRequest } from '../decision/route-request';
import { SIGN_IN } from '../identity/current-sign-in';
import { Page, UserPlace } from '../place/user-place';
import { Denial, DenialSource } from './denial';
import { DenialRedirects } from './denial-redirects';
import { isSameDenial } from './redirect-loops';
import { currentNavigation, securityInfoOf, takesOverEntry } from './security-navigation';

/** A navigation, and the page that it is for. */
export interface Journey {
  readonly navigation: Navigation;
  readonly page?: Page;
}

/** What the manager's `onAccessDenied()` does unless an app overrides it. */
export class ReportedDenials {
  readonly #router = inject(APP_ROUTER);
  readonly #location = inject(Location);
  readonly #redirects = inject(DenialRedirects);
  readonly #place = inject(UserPlace);
  readonly #signIn = inject(SIGN_IN);

  /** The guard's denial whose redirect has started, while the manager is being asked about it. */
  offer?: { readonly decision: DeniedDecision; accept(): Promise<boolean> };

  #interrupted?: Journey;

  /** What `act` reports is about that cancelled navigation, unless another is under way. */
  asIfUnderWay(interrupted: Journey | undefined, act: () => void): void {
    this.#interrupted = interrupted;
    try {
      act();
    } finally {
      this.#interrupted = undefined;
    }
  }

  /** The URL that is being opened, else that of the open page, with its parameters. */
  whereabouts(): { url: string; params: Params } {
    const router = this.#router;
    const { navigation, page } = this.#underWay() ?? {};
    if (navigation) {
      const params = page?.grants.at(-1)?.request.params ?? {};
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
    const { navigation: current = null, page: opening } = this.#underWay() ?? {};
    const isOpening = !!current && request.url === router.serializeUrl(current.initialUrl);
    const isOpen = !isOpening && (request.url === router.url || !place.open);
    const navigation = isOpening
      ? current
      : isOpen
        ? untracked(router.lastSuccessfulNavigation)
        : null;
    const page = isOpening ? opening : isOpen ? place.open : undefined;

    // A second refusal while the first has led, or is leading, to its own page.
    const last = securityInfoOf(navigation)?.trail.at(-1);
    const isOnItsPage =
      last && !last.plan.halt && !last.plan.to && router.serializeUrl(last.target) === request.url;
    const follows = isOnItsPage ? last.denial : undefined;
    if (isOpening && follows?.decision.denialType === decision.denialType) return false;

    const denial: Denial = {
      source: DenialSource.Reported,
      request,
      decision,
      page,
      askedBy: place.latestUserOf(untracked(this.#signIn.value)),
      state: navigation?.extras.state,
      replaceUrl: !!current && takesOverEntry(current, this.#location),
      follows,
    };
    return this.#redirects.navigate(denial, securityInfoOf(current));
  }

  #underWay(): Journey | undefined {
    const navigation = currentNavigation(this.#router);
    return navigation ? { navigation, page: this.#place.opening } : this.#interrupted;
  }
}
