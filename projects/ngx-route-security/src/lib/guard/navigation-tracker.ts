import { inject } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  Event,
  EventType,
  GuardResult,
  MaybeAsync,
  NavigationStart,
  Router,
  Routes,
} from '@angular/router';
import { DecisionLog } from '../decision/decision-log';
import { Evaluation } from '../decision/evaluation';
import { isPending } from '../decision/eventually';
import { SecurityState } from '../decision/security-state';
import { DenialRedirects } from '../denial/denial-redirects';
import { RememberedLocation } from '../denial/remembered-location';
import { currentNavigation, securityInfoOf } from '../denial/security-navigation';
import { injectReporter } from '../environment';
import { Evaluations } from '../evaluations';
import { CheckedRoutes } from '../matching/checked-routes';
import { confirmGrants } from './confirm-grants';
import { DenialHandover } from './denial-handover';
import { GrantReview } from './grant-review';
import { CheckServices, NavigationCheck } from './navigation-check';
import { GuardCall } from './route-security-guard';

/** Follows the router's events, and gives each navigation its check. */
export class NavigationTracker {
  readonly #router = inject(Router);
  readonly #handover = inject(DenialHandover);
  readonly #remembered = inject(RememberedLocation);
  readonly #review = new GrantReview();
  readonly #services: CheckServices = {
    router: this.#router,
    state: inject(SecurityState),
    evaluations: inject(Evaluations),
    log: inject(DecisionLog),
    redirects: inject(DenialRedirects),
    checkedRoutes: inject(CheckedRoutes),
    report: injectReporter(),
  };

  /** The routes that the latest navigation is matched against. */
  #routes: Routes = this.#router.config;
  #check?: NavigationCheck;
  /** Set while the navigation follows a denial that the app's manager has yet to agree to. */
  #agreement?: Promise<boolean>;

  /** What let the user onto the page that is open, parents first. */
  active: readonly Evaluation[] = [];

  constructor() {
    this.#router.events.subscribe((event) => this.#follow(event));
    this.#services.state.changes().subscribe(() => this.#review.run(this.#check));
  }

  /** Called just before each navigation starts. */
  noteRoutes(): void {
    this.#routes = this.#router.config;
  }

  answer(call: GuardCall): MaybeAsync<GuardResult> {
    const check = this.#check ?? new NavigationCheck(this.#services, null, this.#router.url, []);
    return (
      this.#agreement?.then((agreed) => agreed && (check.answer(call) as GuardResult)) ??
      check.answer(call)
    );
  }

  #follow(event: Event): void {
    const check = this.#check;
    switch (event.type) {
      case EventType.NavigationStart:
        return this.#begin(event);
      // A redirect to the page that is already open is skipped, but the denial has happened.
      case EventType.NavigationSkipped:
        return void this.#handover.start(currentNavigation(this.#router));
      case EventType.RoutesRecognized:
        return check && this.#confirm(check, event.state.root);
      // One of these follows each step that can be slow: a guard, a resolver, a download.
      case EventType.GuardsCheckEnd:
      case EventType.ResolveEnd:
      case EventType.RouteConfigLoadEnd:
        return this.#review.run(check);
      case EventType.NavigationEnd:
      case EventType.NavigationCancel:
      case EventType.NavigationError:
        if (event.id !== check?.navigation?.id) return;
        this.#check = this.#agreement = undefined;
        check.endMatching();
        if (event.type === EventType.NavigationEnd) this.#arrive(check, event.url);
    }
  }

  #arrive({ grants, navigation }: NavigationCheck, url: string): void {
    this.active = grants;
    const info = securityInfoOf(navigation);
    if (info) info.onEnd?.();
    else this.#remembered.arrivedAt(url);
  }

  #begin({ id, url }: NavigationStart): void {
    const navigation = currentNavigation(this.#router);
    if (navigation?.id !== id) return;
    if (id === 1) this.#remembered.adopt(navigation.initialUrl);
    const routes = this.#routes;
    // First, because a denial may end the navigation, or take its routes away.
    const agreement = this.#handover.start(navigation, routes);
    if (currentNavigation(this.#router) !== navigation) return;
    this.#agreement = isPending(agreement) ? agreement : undefined;
    this.#check?.endMatching();
    this.#check = new NavigationCheck(this.#services, navigation, url, routes);
    // Starts the identity source, so that one which is ready at once is known to the first guard.
    this.#services.state.current();
  }

  #confirm(check: NavigationCheck, root: ActivatedRouteSnapshot): void {
    if (check.isDeniedAfterAll(root)) return;
    try {
      check.grants = confirmGrants(check, this.#services.checkedRoutes, root);
    } catch (error) {
      // An error thrown from an event would not stop the navigation.
      check.navigation?.abort();
      return this.#services.report(error);
    }
    check.endMatching();
    this.#review.run(check);
  }
}
