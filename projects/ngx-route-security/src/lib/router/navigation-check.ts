import { inject } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  GuardResult,
  MaybeAsync,
  Navigation,
  PRIMARY_OUTLET,
  Route,
  Router,
  Routes,
  UrlSegmentGroup,
} from '@angular/router';
import { Subscription } from 'rxjs';
import { Decider } from '../decision/decider';
import { after, Eventually } from '../decision/eventually';
import { Nested, offender, Question, Verdict } from '../decision/question';
import { DenialRedirects } from '../denial/denial-redirects';
import { currentSecurityNavigation } from '../denial/security-navigation';
import { securityError } from '../errors';
import { childrenOf, observedRefusal, whenChildrenKnown } from '../router-internals';
import { admit } from './admission';
import { CheckedRoutes } from './checked-routes';
import { HeldDenials } from './held-denials';
import { childOutletOf, findGroup, matchRoute, outletOf } from './match-route';
import { GuardCall, hasOtherGuards } from './route-security-guard';
import { paramsAt, Visit } from './visit';

/** Answers the router's guard calls while it matches the URL of one navigation. */
export class NavigationCheck {
  private readonly router = inject(Router);
  private readonly decider = inject(Decider);
  private readonly redirects = inject(DenialRedirects);
  private readonly checkedRoutes = inject(CheckedRoutes);

  private readonly scope = new Subscription();
  private readonly denials: HeldDenials;
  private readonly url: string;
  /** The routes that the router has entered, newest first. */
  private readonly entered: Visit[] = [];
  private readonly asked: [Question, Eventually<Verdict>][] = [];

  /** What let each checked route in. */
  readonly grants = new Map<Route, readonly Verdict[]>();

  /** @param navigation `null` for a guard that is called by hand, as a unit test does. */
  constructor(
    readonly navigation: Navigation | null,
    routes: Routes,
  ) {
    this.url = navigation ? this.router.serializeUrl(navigation.extractedUrl) : this.router.url;
    this.checkedRoutes.attach(routes);
    this.denials = new HeldDenials(routes);
    this.denials.watch(routes);
  }

  answer(call: GuardCall): MaybeAsync<GuardResult> {
    const { route, segments } = call;
    if (route === this.denials.lastRoute) {
      const denial = this.denials.standing(segments);
      return !!denial && this.redirect(denial);
    }
    const visit = this.visitFor(call);
    const admission = admit(visit, (question) => this.decideOnce(question));
    return after(admission, (result) => {
      if (!result) return false;
      if (result.kind === 'granted') return this.enter(visit, result.grants);
      if (result.kind === 'denied') return this.redirect(result.denial);
      const hold = () => this.denials.hold(visit, result.denial, result.literals);
      if (hasOtherGuards(route)) return observedRefusal(hold);
      hold();
      return false;
    });
  }

  /** Stops what is still under way, and leaves the router's routes as they were. */
  endMatching(): void {
    this.scope.unsubscribe();
    this.denials.release();
  }

  /** Keeps the grants of the routes that were matched in the end, and makes sure none is missing. */
  confirm(root: ActivatedRouteSnapshot): void {
    const matched = new Set<Route | null>();
    const collect = ({ routeConfig: route, children }: ActivatedRouteSnapshot, parent?: Nested) => {
      const here = route ? { route, parent } : undefined;
      if (here && this.checkedRoutes.has(here.route) && !this.grants.has(here.route)) {
        const advice =
          ngDevMode &&
          'it was matched without being checked, so the navigation is stopped. ' +
            'Change routes with router.resetConfig(), not in place during a navigation.';
        throw securityError('RS010', offender(here), advice);
      }
      matched.add(route);
      for (const child of children) collect(child, here);
    };
    collect(root);
    for (const route of this.grants.keys()) if (!matched.has(route)) this.grants.delete(route);
  }

  private visitFor({ route, segments, snapshot, injector, explicit }: GuardCall): Visit {
    const parent = this.entered.find((visit) => childrenOf(visit.route)?.includes(route));
    const last = segments.at(-1);
    const place = last && this.navigation && findGroup(this.navigation.extractedUrl.root, last);
    const group = place?.[1] ?? new UrlSegmentGroup(segments, {});
    const match = matchRoute(route, segments, group) ?? { consumed: snapshot?.url ?? segments };
    const { params, overridden } = paramsAt(parent, match);

    // Only an empty path is tried for an outlet that is not its own. The router does not say which,
    // so that is read from the URL, where the segments of a redirect are not to be found.
    const isSameGroup = parent && parent.segments.at(-1) === last;
    const offered = isSameGroup ? childOutletOf(parent.route, parent.outlet) : place?.[0];
    const own = outletOf(route);
    const outlet = route.path === '' && offered !== PRIMARY_OUTLET ? (offered ?? own) : own;
    return {
      route,
      parent,
      injector,
      checked: explicit || this.checkedRoutes.has(route),
      segments,
      group,
      outlet,
      match,
      overridden,
      url: this.url,
      params: { ...params, ...snapshot?.params },
      queryParams: snapshot?.queryParams ?? {},
      fragment: snapshot?.fragment ?? null,
    };
  }

  /** The router comes to a layout once for each outlet, and again after a redirect. */
  private decideOnce(question: Question): Eventually<Verdict> {
    const keyOf = (one: Question) => JSON.stringify([one.params, one.queryParams, one.fragment]);
    const earlier = this.asked.find(
      ([other]) => other.route === question.route && keyOf(other) === keyOf(question),
    );
    if (earlier) return earlier[1];
    const verdict = after(this.decider.decide(question, { scope: this.scope }), (result) => {
      this.decider.published.next(result);
      return result;
    });
    this.asked.push([question, verdict]);
    return verdict;
  }

  private enter(visit: Visit, grants: readonly Verdict[]): true {
    if (grants.length) this.grants.set(visit.route, grants);
    this.entered.unshift(visit);
    whenChildrenKnown(visit.route, (children) => {
      this.checkedRoutes.attach(children, visit);
      this.denials.watch(children);
    });
    return true;
  }

  private redirect({ question, decision }: Verdict): GuardResult {
    return this.redirects.redirectFor(question, decision, currentSecurityNavigation(this.router));
  }
}
