import { Location } from '@angular/common';
import {
  ActivatedRouteSnapshot,
  GuardResult,
  Navigation,
  RedirectCommand,
  Route,
  Router,
  Routes,
  UrlSegment,
} from '@angular/router';
import { Subscription } from 'rxjs';
import { Report } from '../base/environment';
import { after, Eventually } from '../base/eventually';
import { childrenOf, observedRefusal, whenChildrenKnown } from '../base/router-internals';
import {
  DeniedDecision,
  IDENTITY_UNKNOWN,
  isFailure,
  RouteAccessDecision,
} from '../decision/access-decision';
import { dependsOnUser } from '../decision/await-source';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { DecisionLog } from '../decision/decision-log';
import { Evaluation, EvaluationOptions } from '../decision/evaluation';
import { RouteRequest } from '../decision/route-request';
import { SecurityState, State } from '../decision/security-state';
import { Denial, DenialSource, isForLogin } from '../denial/denial';
import { DenialRedirects } from '../denial/denial-redirects';
import { outageAgainstLogin } from '../denial/futile-login';
import { securityInfoOf, takesOverEntry } from '../denial/security-navigation';
import { hasSameClaims } from '../identity/identity';
import { Evaluations } from '../manager/evaluations';
import { CheckedRoutes } from '../matching/checked-routes';
import { entryTo } from '../matching/entry';
import { hasOtherGuards } from '../matching/guards';
import { MatchedRoute } from '../matching/matched-route';
import { enteredChildren } from '../matching/takes-url';
import { OpeningPage, Phase, UserPlace } from '../place/user-place';
import { attachGuards } from './attach-guards';
import { HeldDenials } from './held-denials';
import { matchedRouteOf } from './matched-route-of';
import { GuardCall } from './route-security-guard';

/** The services that a check works with. */
export interface CheckServices {
  readonly router: Router;
  readonly location: Location;
  readonly place: UserPlace;
  readonly state: SecurityState;
  readonly evaluations: Evaluations;
  readonly log: DecisionLog;
  readonly redirects: DenialRedirects;
  readonly checkedRoutes: CheckedRoutes;
  readonly report: Report;
  readonly isServer: boolean;
}

/** Answers the router's guard calls while it matches the URL of one navigation. */
export class NavigationCheck implements OpeningPage {
  readonly #services: CheckServices;
  readonly #options: EvaluationOptions & { scope: Subscription };
  readonly state: State;
  /** The levels of routes that the router has come to. */
  readonly #levels: Routes[] = [];
  /** The routes that the router has entered, newest first, with what let it in. */
  readonly #entered: [MatchedRoute, readonly Evaluation[]][] = [];
  #held?: HeldDenials;

  readonly asked: [RouteRequest, Eventually<Evaluation>][] = [];
  grants: Evaluation[] = [];
  phase = Phase.Matching;

  /**
   * @param navigation `null` for a guard that is called by hand, as a unit test does.
   * @param askedBy The id of the user who asked for the URL.
   */
  constructor(
    services: CheckServices,
    readonly navigation: Navigation | null,
    readonly url: string,
    routes: Routes,
    readonly askedBy?: string,
  ) {
    this.#services = services;
    this.state = services.state.current();
    this.#options = {
      scope: new Subscription(),
      isNavigation: true,
      earlier: services.place.open?.grants,
    };
    this.#comeTo(routes);
  }

  answer(call: GuardCall): Eventually<GuardResult> {
    const { checkedRoutes, state } = this.#services;
    const { route } = call;
    const matched = matchedRouteOf(
      call,
      this.#entered.find(([above]) => childrenOf(above.route)?.includes(route))?.[0],
      call.explicit || checkedRoutes.has(route),
      this.url,
      this.navigation?.extractedUrl,
    );
    const result = entryTo(matched, (request) => this.evaluateOnce(request), {
      isKnown: state.current().user !== undefined,
      isInOutage: () => !!outageAgainstLogin(matched.injector),
    });
    return after(result, (entry) => {
      if (!entry) return false;
      if (entry.kind === 'granted') return this.#enter(matched, entry.grants);
      if (entry.kind === 'denied') return this.#redirect(entry.denial);
      const hold = () => this.#hold(matched, entry.denial, entry.literals);
      if (hasOtherGuards(route)) return observedRefusal(hold);
      hold();
      return false;
    });
  }

  /** The router comes to a layout once for each outlet, and again after a redirect. */
  evaluateOnce(request: RouteRequest): Eventually<Evaluation> {
    const { evaluations, log } = this.#services;
    const earlier = this.asked.find(
      ([other]) => other.route === request.route && keyOf(other) === keyOf(request),
    );
    if (earlier) return earlier[1];
    const evaluation = after(evaluations.run(request, this.#options), (result) => {
      this.#excuse(result);
      this.#keepAsAtTheStart(result);
      log.published.next(result);
      return result;
    });
    this.asked.push([request, evaluation]);
    return evaluation;
  }

  isInAppGuard(): boolean {
    return this.phase === Phase.Matching
      ? this.#entered.some(([{ route }]) => hasOtherGuards(route))
      : this.phase < Phase.Resolving;
  }

  leavesLostPage(): boolean {
    const { place, state, evaluations } = this.#services;
    const now = state.current();
    // In doubt the page is not lost, since saying so throws away unsaved work.
    const isDenied = (grant: Evaluation) => {
      const decision = grant.state !== now && evaluations.recheckAtOnce(grant);
      return decision && !decision.granted && !isFailure(decision);
    };
    return !!securityInfoOf(this.navigation)?.isRemoval || !!place.open?.grants.some(isDenied);
  }

  /** How the router last entered the route, and what let it in. */
  entryOf(route: Route): [MatchedRoute, readonly Evaluation[]] | undefined {
    return this.#entered.find(([matched]) => matched.route === route);
  }

  /** Whether a held denial has to end the navigation, although the router has a result. */
  isDeniedAfterAll(root: ActivatedRouteSnapshot): boolean {
    return !!this.#held?.standsDespite(root);
  }

  /** Stops what is still under way, and leaves the router as it was. */
  endMatching(): void {
    this.#options.scope.unsubscribe();
    this.#held?.release();
    this.#held = undefined;
  }

  #comeTo(routes: Routes, parent?: MatchedRoute): void {
    attachGuards(routes, this.#services.report, parent);
    this.#levels.push(routes);
    this.#held?.tighten(routes);
  }

  #enter(matched: MatchedRoute, grants: readonly Evaluation[]): true {
    const { route } = matched;
    this.grants.push(...grants);
    this.#entered.unshift([matched, grants]);
    if (route.children ?? route.loadChildren) {
      whenChildrenKnown(route, (children) => {
        enteredChildren.add(children);
        this.#comeTo(children, matched);
      });
    }
    return true;
  }

  #hold(matched: MatchedRoute, denial: Evaluation, literals?: UrlSegment[]): void {
    if (!this.navigation || this.#options.scope.closed) return;
    const { router, report } = this.#services;
    const held = (this.#held ??= new HeldDenials(router, report, (standing) =>
      this.#redirect(standing),
    ));
    held.hold(matched, denial, literals);
    for (const routes of this.#levels) held.tighten(routes);
  }

  /** A user whom a denial sent to a `guestOnly` login page has to see it, or they go round for ever. */
  #excuse(evaluation: Evaluation): void {
    if (evaluation.decision.reason !== ALREADY_AUTHENTICATED) return;
    const step = securityInfoOf(this.navigation)?.trail.at(-1);
    evaluation.isExcused =
      !!step && isForLogin(step.denial) && hasSameClaims(step.signIn.user, evaluation.state.user);
    if (evaluation.isExcused) evaluation.decision = RouteAccessDecision.grant();
  }

  /** A server's redirect must not depend on whether the user arrives during a download. */
  #keepAsAtTheStart(evaluation: Evaluation): void {
    if (!this.#services.isServer || this.state.user !== undefined) return;
    if (dependsOnUser(evaluation.request, evaluation.decision))
      evaluation.decision = RouteAccessDecision.deny(IDENTITY_UNKNOWN);
  }

  #redirect({ request, decision }: Evaluation): RedirectCommand {
    const { redirects, location } = this.#services;
    const { navigation, askedBy } = this;
    const denial: Denial = {
      source: DenialSource.Guard,
      request,
      decision: decision as DeniedDecision,
      askedBy,
      state: navigation?.extras.state,
      replaceUrl: !!navigation && takesOverEntry(navigation, location),
    };
    return redirects.redirectFor(denial, securityInfoOf(navigation));
  }
}

function keyOf({ params, queryParams, fragment }: RouteRequest): string {
  return JSON.stringify([params, queryParams, fragment]);
}
