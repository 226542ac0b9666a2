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
import { Nested, offender, RouteRequest, Evaluation } from '../decision/route-request';
import { DenialRedirects } from '../denial/denial-redirects';
import { currentSecurityNavigation } from '../denial/security-navigation';
import { securityError } from '../errors';
import { childrenOf, observedRefusal, whenChildrenKnown } from '../router-internals';
import { entryTo } from '../matching/entry';
import { CheckedRoutes } from '../matching/checked-routes';
import { HeldDenials } from './held-denials';
import { childOutletOf, findGroup, matchRoute, outletOf } from '../matching/match-path';
import { GuardCall, hasOtherGuards } from './route-security-guard';
import { paramsAt, MatchedRoute } from '../matching/matched-route';

/** The services that a check works with. */
export interface CheckServices {
  readonly router: Router;
  readonly decider: Decider;
  readonly redirects: DenialRedirects;
  readonly checkedRoutes: CheckedRoutes;
}

/** Answers the router's guard calls while it matches the URL of one navigation. */
export class NavigationCheck {
  private readonly options = { scope: new Subscription() };
  private readonly denials: HeldDenials;
  /** The routes that the router has entered, newest first. */
  private readonly entered: MatchedRoute[] = [];
  private readonly asked: [RouteRequest, Eventually<Evaluation>][] = [];
  private readonly granted = new Map<Route, readonly Evaluation[]>();

  /** What has let the navigation get this far, parents first. */
  grants: Evaluation[] = [];

  /** @param navigation `null` for a guard that is called by hand, as a unit test does. */
  constructor(
    private readonly services: CheckServices,
    readonly navigation: Navigation | null,
    private readonly url: string,
    routes: Routes,
  ) {
    this.services.checkedRoutes.attach(routes);
    this.denials = new HeldDenials(routes);
  }

  answer(call: GuardCall): MaybeAsync<GuardResult> {
    const { route, segments } = call;
    if (this.denials.isLastRoute(route)) {
      const denial = this.denials.standing(route, segments);
      return !!denial && this.redirect(denial);
    }
    const matched = this.visitFor(call);
    const entry = entryTo(matched, (request) => this.decideOnce(request));
    return after(entry, (result) => {
      if (!result) return false;
      if (result.kind === 'granted') return this.enter(matched, result.grants);
      if (result.kind === 'denied') return this.redirect(result.denial);
      const hold = () => this.denials.hold(matched, result.denial, result.literals);
      if (hasOtherGuards(route)) return observedRefusal(hold);
      hold();
      return false;
    });
  }

  /** Stops what is still under way, and leaves the router's routes as they were. */
  endMatching(): void {
    this.options.scope.unsubscribe();
    this.denials.release();
  }

  /** Keeps the grants of the routes that were matched in the end, and makes sure none is missing. */
  confirm(root: ActivatedRouteSnapshot): void {
    this.grants = [];
    this.confirmChildren(root);
  }

  private confirmChildren({ children }: ActivatedRouteSnapshot, parent?: Nested): void {
    for (const child of children) {
      const route = child.routeConfig as Route;
      const grants = this.granted.get(route);
      if (grants) {
        this.grants.push(...grants);
      } else if (this.services.checkedRoutes.has(route)) {
        const advice =
          ngDevMode &&
          'it was matched without being checked, so the navigation is stopped. ' +
            'Change routes with router.resetConfig(), not in place.';
        throw securityError('RS010', offender({ route, parent }), advice);
      }
      if (route.children ?? route.loadChildren) this.confirmChildren(child, { route, parent });
    }
  }

  private visitFor({ route, segments, snapshot, injector, explicit }: GuardCall): MatchedRoute {
    const parent = this.entered.find((matched) => childrenOf(matched.route)?.includes(route));
    const last = segments.at(-1);
    const place = last && this.navigation && findGroup(this.navigation.extractedUrl.root, last);
    const group = place?.group ?? new UrlSegmentGroup(segments, {});
    const match = matchRoute(route, segments, group) ?? { consumed: snapshot?.url ?? segments };
    const { params, overridden } = paramsAt(parent, match);

    // Only an empty path is tried for an outlet that is not its own. The router does not say which,
    // so that is read from the URL, where the segments of a redirect are not to be found.
    const isSameGroup = parent && parent.segments.at(-1) === last;
    const offered = isSameGroup ? childOutletOf(parent.route, parent.outlet) : place?.outlet;
    const own = outletOf(route);
    const outlet = route.path === '' && offered !== PRIMARY_OUTLET ? (offered ?? own) : own;
    return {
      route,
      parent,
      injector,
      checked: explicit || this.services.checkedRoutes.has(route),
      segments,
      group,
      outlet,
      match,
      overridden,
      url: this.url,
      params: Object.assign(params, snapshot?.params),
      queryParams: snapshot?.queryParams ?? {},
      fragment: snapshot?.fragment ?? null,
    };
  }

  /** The router comes to a layout once for each outlet, and again after a redirect. */
  private decideOnce(request: RouteRequest): Eventually<Evaluation> {
    const keyOf = (one: RouteRequest) =>
      JSON.stringify([one.params, one.queryParams, one.fragment]);
    const earlier = this.asked.find(
      ([other]) => other.route === request.route && keyOf(other) === keyOf(request),
    );
    if (earlier) return earlier[1];
    const evaluation = after(this.services.decider.decide(request, this.options), (result) => {
      this.services.decider.published.next(result);
      return result;
    });
    this.asked.push([request, evaluation]);
    return evaluation;
  }

  private enter(matched: MatchedRoute, grants: readonly Evaluation[]): true {
    if (grants.length) this.granted.set(matched.route, grants);
    this.grants.push(...grants);
    this.entered.unshift(matched);
    whenChildrenKnown(matched.route, (children) => {
      if (!children.length) return;
      this.services.checkedRoutes.attach(children, matched);
      this.denials.watch(children);
    });
    return true;
  }

  private redirect({ request, decision }: Evaluation): GuardResult {
    return this.services.redirects.redirectFor(
      request,
      decision,
      currentSecurityNavigation(this.services.router),
    );
  }
}
