import { inject } from '@angular/core';
import {
  Event,
  EventType,
  GuardResult,
  MaybeAsync,
  NavigationStart,
  Router,
} from '@angular/router';
import { Subscription } from 'rxjs';
import { Decider } from '../decision/decider';
import { isPending } from '../decision/eventually';
import { State, Evaluation } from '../decision/route-request';
import { SecurityState } from '../decision/security-state';
import { DenialRedirects } from '../denial/denial-redirects';
import { currentNavigation } from '../denial/security-navigation';
import { injectReporter } from '../environment';
import { isSameUser } from '../identity/identity';
import { CheckedRoutes } from '../matching/checked-routes';
import { CheckServices, NavigationCheck } from './navigation-check';
import { GuardCall } from './route-security-guard';

/** Gives each navigation its check, and keeps its grants true until the page is created. */
export class NavigationTracker {
  private readonly router = inject(Router);
  private readonly state = inject(SecurityState);
  private readonly decider = inject(Decider);
  private readonly report = injectReporter();
  private readonly services: CheckServices = {
    router: this.router,
    decider: this.decider,
    redirects: inject(DenialRedirects),
    checkedRoutes: inject(CheckedRoutes),
  };

  private check?: NavigationCheck;
  private changes?: Subscription;
  /** The latest circumstances under which each grant was looked at again. */
  private readonly reviewed = new WeakMap<Evaluation, State>();

  /** What let the user onto the page that is open, parents first. */
  active: readonly Evaluation[] = [];

  constructor() {
    this.router.events.subscribe((event) => {
      // In this order: a redirect may end or change a navigation before its check begins.
      this.services.redirects.follow(event);
      this.follow(event);
    });
  }

  answer(call: GuardCall): MaybeAsync<GuardResult> {
    const check = this.check ?? new NavigationCheck(this.services, null, this.router.url, []);
    return check.answer(call);
  }

  private follow(event: Event): void {
    const { check } = this;
    switch (event.type) {
      case EventType.NavigationStart:
        return this.begin(event);
      case EventType.RoutesRecognized:
        check?.endMatching();
        try {
          check?.confirm(event.state.root);
        } catch (error) {
          // An error thrown from an event would not stop the navigation.
          check?.navigation?.abort();
          this.report(error);
        }
        return this.review();
      case EventType.NavigationEnd:
      case EventType.NavigationCancel:
      case EventType.NavigationError:
        if (event.id !== check?.navigation?.id) return;
        if (event.type === EventType.NavigationEnd) this.active = check.grants;
        this.check = undefined;
        return check.endMatching();
      // One of these follows each step that can be slow: a guard, a resolver, a download.
      case EventType.GuardsCheckEnd:
      case EventType.ResolveEnd:
      case EventType.RouteConfigLoadEnd:
        return this.review();
    }
  }

  private begin({ id, url }: NavigationStart): void {
    const navigation = currentNavigation(this.router);
    if (navigation?.id !== id) return;
    this.check?.endMatching();
    this.check = new NavigationCheck(this.services, navigation, url, this.router.config);
    this.changes ??= this.state.changes().subscribe(() => this.review());
    // Starts the identity source, so that one which is ready at once is known to the first guard.
    this.state.current();
  }

  /** Starts the navigation again if the user has changed in a way that a grant may not survive. */
  private review(): void {
    const { navigation, grants } = this.check ?? {};
    if (!navigation || !grants?.length) return;
    const now = this.state.current();
    if (grants.every((grant) => this.stillHolds(grant, now))) return;
    const extras = { ...navigation.extras, onSameUrlNavigation: 'reload' as const };
    this.router.navigateByUrl(navigation.initialUrl, extras).catch(this.report);
  }

  private stillHolds(grant: Evaluation, now: State): boolean {
    if (grant.circumstances === now || this.reviewed.get(grant) === now) return true;
    this.reviewed.set(grant, now);
    const scope = new Subscription();
    const evaluation = this.decider.decide(grant.request, { scope });
    scope.unsubscribe();
    // The navigation cannot be made to wait here. Restarting it for a mere token refresh would
    // never end in an app whose resolver causes that refresh.
    return isPending(evaluation)
      ? grant.circumstances.enabled && isSameUser(grant.circumstances.user, now.user)
      : evaluation.decision.granted;
  }
}
