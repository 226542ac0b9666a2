import { Location } from '@angular/common';
import { inject } from '@angular/core';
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
import { APP_ROUTER } from '../app-router';
import { DecisionLog } from '../decision/decision-log';
import { after, Eventually } from '../decision/eventually';
import { SecurityState } from '../decision/security-state';
import { DenialRedirects } from '../denial/denial-redirects';
import { RememberedLocation } from '../denial/remembered-location';
import { Resumption } from '../denial/resumption';
import { currentNavigation, securityInfoOf } from '../denial/security-navigation';
import { UserPlace } from '../denial/user-place';
import { injectReporter } from '../environment';
import { Evaluations } from '../evaluations';
import { CheckedRoutes } from '../matching/checked-routes';
import { failToMatch } from '../router-internals';
import { RouterSupport } from '../router-support';
import { confirmGrants } from './confirm-grants';
import { DenialHandover } from './denial-handover';
import { GrantReview } from './grant-review';
import { CheckServices, NavigationCheck } from './navigation-check';
import { GuardCall } from './route-security-guard';

/** Follows the router's events, and gives each navigation its check. */
export class NavigationTracker {
  readonly #router = inject(APP_ROUTER);
  readonly #state = inject(SecurityState);
  readonly #place = inject(UserPlace);
  readonly #handover = inject(DenialHandover);
  readonly #remembered = inject(RememberedLocation);
  readonly #resumption = inject(Resumption);
  readonly #review = new GrantReview();
  readonly #services: CheckServices = {
    router: this.#router,
    location: inject(Location),
    place: this.#place,
    state: this.#state,
    evaluations: inject(Evaluations),
    log: inject(DecisionLog),
    redirects: inject(DenialRedirects),
    checkedRoutes: inject(CheckedRoutes),
    support: inject(RouterSupport),
    report: injectReporter(),
  };

  /** The routes that the next navigation is matched against, where the router has let that show. */
  #routes?: Routes;
  #latest?: Navigation;
  #check?: NavigationCheck;
  /** Pending while the navigation follows a denial that the app's manager has yet to agree to. */
  #mayGoOn: Eventually<boolean> = true;
  /** Set while the navigation goes to a remembered URL that may be another user's. */
  #turnAway?: () => RedirectCommand | false;

  constructor() {
    this.#router.events.subscribe((event) => this.#follow(event));
    this.#state.changes().subscribe(() => {
      const { user } = this.#state.current();
      if (user === null) this.#resumption.reset();
      this.#place.lastUserId = user?.id ?? this.#place.lastUserId;
      this.#review.runUnlessInAppGuard(this.#check);
    });
  }

  /** Called just before each navigation starts. */
  noteRoutes(): void {
    this.#routes = this.#router.config;
  }

  answer(call: GuardCall): Eventually<GuardResult> {
    const check = this.#check ?? new NavigationCheck(this.#services, null, this.#router.url, []);
    const turnAway = this.#turnAway;
    if (this.#mayGoOn === true && !turnAway) return check.answer(call);
    const result = after(this.#mayGoOn, (mayGoOn) => mayGoOn && check.answer(call));
    return turnAway ? after(result, (own) => turnAway() || own) : result;
  }

  #follow(event: Event): void {
    const check = this.#check;
    switch (event.type) {
      case EventType.NavigationStart:
        return this.begin(event);
      // A redirect to the page that is already open is skipped, but the denial has happened.
      case EventType.NavigationSkipped:
        return void this.#handover.start(currentNavigation(this.#router));
      case EventType.RoutesRecognized:
        return check && this.#confirm(check, event.state.root);
      // One of these follows each step that can be slow: a guard, a resolver, a download.
      case EventType.GuardsCheckEnd:
        if (check) check.phase = 'loading';
        return this.#review.run(check);
      case EventType.ActivationStart:
      case EventType.ResolveEnd:
        return this.#review.run(check);
      case EventType.RouteConfigLoadEnd:
        return check?.isInAppGuard() ? undefined : this.#review.run(check);
      case EventType.NavigationEnd:
      case EventType.NavigationCancel:
      case EventType.NavigationError:
        if (event.id !== check?.navigation?.id) return;
        this.#end();
        if (event.type === EventType.NavigationError)
          this.#services.support.note((event.error as Error | undefined)?.cause);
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
    if (navigation.id === 1) this.#remembered.adopt(navigation.initialUrl, url);
    // First, because a denial may end the navigation, or take its routes away.
    const isOurs = !!securityInfoOf(navigation);
    const mayGoOn = !isOurs || this.#handover.start(navigation, routes);
    if (isOurs && currentNavigation(this.#router) !== navigation) return;

    this.#end();
    const check = new NavigationCheck(this.#services, navigation, url, routes);
    const { restart } = this.#review;
    if (restart?.extras === navigation.extras) check.formerUserId = restart.userId;
    this.#check = this.#place.opening = check;
    this.#mayGoOn = mayGoOn;
    this.#turnAway = this.#resumption.watchOwner(navigation, url);
    // Starts the identity source, so that one which is ready at once is known to the first guard.
    this.#place.lastUserId = this.#state.current().user?.id ?? this.#place.lastUserId;
  }

  #confirm(check: NavigationCheck, root: ActivatedRouteSnapshot): void {
    try {
      if (check.isDeniedAfterAll(root)) return failToMatch(this.#router);
      check.grants = confirmGrants(check, this.#services.checkedRoutes, root);
    } catch (error) {
      // An error thrown from an event would not stop the navigation.
      check.navigation?.abort();
      if (!this.#services.support.note(error)) this.#services.report(error);
      return;
    }
    check.endMatching();
    check.phase = 'guards';
    this.#review.run(check);
  }

  #end(): void {
    this.#check?.endMatching();
    this.#review.stop();
    this.#check = this.#place.opening = this.#turnAway = undefined;
    this.#mayGoOn = true;
  }

  #arrive({ grants, navigation, url }: NavigationCheck): void {
    const info = securityInfoOf(navigation);
    this.#place.open = info?.ending ? undefined : { url, grants };
    if (info?.ending) return;
    this.#place.lastUserId = this.#state.current().user?.id;
    this.#resumption.follow(url, !!info);
    info?.onEnd?.();
  }
}
