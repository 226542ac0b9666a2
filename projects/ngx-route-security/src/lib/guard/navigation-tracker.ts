import { Location } from '@angular/common';
import { DestroyRef, inject } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  Event,
  EventType,
  GuardResult,
  Navigation,
  NavigationStart,
  RedirectCommand,
  Routes,
} from '@angular/router';
import { Subscription } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectIsServer, injectReporter } from '../base/environment';
import { after, Eventually } from '../base/eventually';
import { noMatchFor } from '../base/router-internals';
import { isUnsupportedRouter } from '../base/router-support';
import { DecisionLog } from '../decision/decision-log';
import { SecurityState } from '../decision/security-state';
import { DenialRedirects } from '../denial/denial-redirects';
import { RememberedLocation } from '../denial/remembered-location';
import { Resumption } from '../denial/resumption';
import { currentNavigation, securityInfoOf } from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { Evaluations } from '../manager/evaluations';
import { CheckedRoutes } from '../matching/checked-routes';
import { Reevaluation } from '../open-page/reevaluation';
import { Phase } from '../place/user-place';
import { confirmGrants } from './confirm-grants';
import { DenialHandover } from './denial-handover';
import { GrantReview } from './grant-review';
import { LeaveConsent } from './leave-consent';
import { CheckServices, NavigationCheck } from './navigation-check';
import { GuardCall } from './route-security-guard';
import { TrackedPlace } from './tracked-place';

/** The events that follow matching, a guard or a resolver. */
const AFTER_SLOW_STEPS = [
  EventType.RoutesRecognized,
  EventType.ActivationStart,
  EventType.GuardsCheckEnd,
  EventType.ResolveEnd,
];

/** Follows the router's events, and gives each navigation its check. */
export class NavigationTracker {
  readonly #router = inject(APP_ROUTER);
  readonly #state = inject(SecurityState);
  readonly #signIn = inject(SIGN_IN);
  readonly #place = inject(TrackedPlace);
  readonly #handover = inject(DenialHandover);
  readonly #remembered = inject(RememberedLocation);
  readonly #resumption = inject(Resumption);
  readonly #consent = new LeaveConsent();
  readonly #review = new GrantReview(this.#consent);
  readonly #services: CheckServices = {
    router: this.#router,
    location: inject(Location),
    place: this.#place,
    state: this.#state,
    evaluations: inject(Evaluations),
    log: inject(DecisionLog),
    redirects: inject(DenialRedirects),
    checkedRoutes: inject(CheckedRoutes),
    report: injectReporter(),
    isServer: injectIsServer(),
  };

  /** The routes that the next navigation is matched against, where the router has let that show. */
  #routes?: Routes;
  #latest?: Navigation;
  #check?: NavigationCheck;
  /** Pending while the navigation follows a denial that the app's manager has yet to agree to. */
  #mayGoOn: Eventually<boolean> = true;
  /** Set while the navigation goes to a remembered URL that may be another user's. */
  #turnAway?: () => RedirectCommand | false;

  /** Ends a navigation whose matched routes must not open. */
  #stop?: () => void;
  #lastWord?: Subscription;

  constructor() {
    this.#router.events.subscribe((event) => this.#follow(event));
    this.#state.changes().subscribe(() => this.#review.runUnlessInAppGuard(this.#check));
    inject(Reevaluation).renewed.subscribe((grants) => {
      if (this.#place.open) this.#place.open.grants = grants;
    });
    inject(DestroyRef).onDestroy(() => this.#end());
  }

  /** Called just before each navigation starts. */
  noteRoutes(): void {
    this.#routes = this.#router.config;
  }

  answer(call: GuardCall): Eventually<GuardResult> {
    const check = this.#check ?? new NavigationCheck(this.#services, null, this.#router.url, []);
    const turnAway = this.#turnAway;
    const result = after(this.#mayGoOn, (mayGoOn) => mayGoOn && check.answer(call));
    return turnAway ? after(result, (own) => turnAway() || own) : result;
  }

  #follow(event: Event): void {
    const check = this.#check;
    const cause = (event as { error?: Error }).error?.cause;
    if (isUnsupportedRouter(cause)) this.#services.report(cause);
    switch (event.type) {
      case EventType.NavigationStart:
        return this.begin(event);
      // A redirect to the page that is already open is skipped, but the denial has happened.
      case EventType.NavigationSkipped:
        return void this.#handover.start(currentNavigation(this.#router));
      case EventType.RoutesRecognized:
        if (check) this.#stop = this.#confirm(check, event.state.root);
        if (check?.navigation) this.#consent.begin(check.navigation.extras, event.state);
        return;
      case EventType.NavigationEnd:
      case EventType.NavigationCancel:
      case EventType.NavigationError:
        if (event.id !== check?.navigation?.id) return;
        this.#end();
        if (event.type === EventType.NavigationEnd) this.#arrive(check);
    }
  }

  /** Gives the current navigation its check, unless it has one. */
  begin(event?: NavigationStart): void {
    const router = this.#router;
    const navigation = currentNavigation(router);
    if (!navigation || navigation === this.#latest || (event && event.id !== navigation.id)) return;
    const url = event?.url ?? router.serializeUrl(navigation.extractedUrl);
    const routes = this.#routes ?? router.config;
    this.#routes = undefined;
    this.#latest = navigation;
    if (!securityInfoOf(navigation)) this.#remembered.takeFromLink(navigation.initialUrl, url);
    if (navigation.id === 1) this.#remembered.takeOver(navigation.initialUrl, url);
    this.#end();
    // This starts the identity source, so that one which is ready at once is known to the first guard.
    const askedBy = this.#review.askerOf(navigation);
    const check = new NavigationCheck(this.#services, navigation, url, routes, askedBy);
    this.#check = this.#place.opening = check;
    this.#lastWord = router.events.subscribe((next) => this.#interrupt(check, next));
    this.#mayGoOn = this.#handover.start(navigation, routes);
    this.#turnAway = this.#resumption.watchOwner(navigation, url);
  }

  /**
   * Stops or restarts the navigation between two of its steps. This is subscribed after everyone who
   * heard the start, so that they get the event before what it leads to.
   */
  #interrupt(check: NavigationCheck, event: Event): void {
    const { type } = event;
    if (this.#stop) return this.#stop();
    // The user has chosen to stay, and a restart would only ask them again.
    if (type === EventType.GuardsCheckEnd && !event.shouldActivate && check.phase === Phase.Leaving)
      return;
    if (type === EventType.ActivationStart) check.phase = Phase.Guards;
    if (type === EventType.ResolveStart) check.phase = Phase.Resolving;
    if (type === EventType.GuardsCheckEnd || type === EventType.ResolveEnd)
      check.phase = Phase.Loading;
    const isAfterDownload = type === EventType.RouteConfigLoadEnd && !check.isInAppGuard();
    if (isAfterDownload || AFTER_SLOW_STEPS.includes(type)) this.#review.run(check);
    this.#place.lastWords.next(event);
  }

  /** Gives a function that ends the navigation, if it must not go on. */
  #confirm(check: NavigationCheck, root: ActivatedRouteSnapshot): (() => void) | undefined {
    const { checkedRoutes, report } = this.#services;
    // An error thrown from an event would not stop the navigation.
    const abort = (error: unknown) => {
      check.navigation?.abort();
      report(error);
    };
    try {
      if (check.isDeniedAfterAll(root)) return noMatchFor(this.#router);
      check.grants = confirmGrants(check, checkedRoutes, root);
    } catch (error) {
      return () => abort(error);
    }
    check.endMatching();
    check.phase = Phase.Leaving;
    return undefined;
  }

  #end(): void {
    this.#check?.endMatching();
    this.#review.stop();
    this.#consent.end();
    this.#lastWord?.unsubscribe();
    this.#check = this.#place.opening = this.#turnAway = this.#stop = undefined;
    this.#mayGoOn = true;
  }

  #arrive({ grants, navigation, url }: NavigationCheck): void {
    const info = securityInfoOf(navigation);
    this.#place.open = info?.halt ? undefined : { url, grants };
    if (info?.halt) return;
    this.#place.signInAtArrival = this.#signIn.peek();
    this.#resumption.follow(url, !!info);
    // The link may be to a former address of the login page.
    const { url: finalUrl } = this.#router;
    if (!info && navigation?.finalUrl && finalUrl !== url)
      this.#remembered.takeFromLink(navigation.finalUrl, finalUrl);
    const step = info?.trail.at(-1);
    if (step) this.#services.redirects.arrive(step);
  }
}
