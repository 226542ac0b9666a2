import { EnvironmentInjector } from '@angular/core';
import {
  PRIMARY_OUTLET,
  Route,
  Router,
  Routes,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import { Eventually, isPending } from '../base/eventually';
import { LazyAbort } from '../base/lazy-abort';
import { childrenOf, injectorOf } from '../base/router-internals';
import { EVALUATION_ERROR, RouteAccessDecision } from '../decision/access-decision';
import { Evaluation } from '../decision/evaluation';
import { NestedRoute, RouteRequest } from '../decision/route-request';
import { outageAgainstLogin } from '../denial/futile-login';
import { CheckedRoutes } from '../matching/checked-routes';
import { entryTo } from '../matching/entry';
import { hasOtherGuards } from '../matching/guards';
import { HeldRoutes } from '../matching/held-routes';
import { matchPath, outletOf, servesOutlet } from '../matching/match-path';
import { paramsAt } from '../matching/matched-route';
import { TakenRoute } from '../matching/taken-route';
import { redirectTarget } from './redirect-target';
import { RouteIndex } from './route-index';
import { WalkedRoute } from './walked-route';

export interface DryRunOptions {
  readonly router: Router;
  readonly injector: EnvironmentInjector;
  readonly checkedRoutes: CheckedRoutes;
  readonly evaluate: (request: RouteRequest) => Eventually<Evaluation>;
  readonly isUserKnown: boolean;
  readonly abort: LazyAbort;
  readonly index: RouteIndex;
  /** Downloads lazy children, and gives whether that worked. Without it, none are downloaded. */
  readonly load?: (route: NestedRoute, injector: EnvironmentInjector) => Promise<boolean>;
}

/** What a run notes on its way, besides the decision. */
export interface Findings {
  /** It came to lazy children that are not loaded. */
  metUnloaded?: boolean;
  /** The routes whose children it would have downloaded, with loading. */
  couldLoad?: Route[];
  /** `**` took the URL, or a part of it. */
  isCatchAll?: boolean;
}

export const ROUTE_NOT_FOUND = 'route_not_found';

/** `true` and `false` say whether the routes matched. The other two end the walk. */
type Result = boolean | RouteAccessDecision | UrlTree;

/** Written as a generator so that one walk serves synchronous and asynchronous evaluators. */
type Walk<T = Result> = Generator<Promise<unknown>, T, unknown>;

/** Where in the URL and in the routes the walk stands. */
interface Position {
  readonly routes: Routes;
  readonly parent?: WalkedRoute;
  readonly group: UrlSegmentGroup;
  /** Gets the routes of this level that take their part of the URL. */
  readonly taken: TakenRoute[];
}

/** The router's own limit on absolute redirects. */
const MAX_REDIRECTS = 31;

/**
 * Matches a URL the way the router does, without navigating. The router has no API for that. Guards
 * of the app's own are taken to pass: many of them navigate or start a login when they are called.
 */
export class DryRun {
  private readonly held = new HeldRoutes<RouteAccessDecision>();
  private readonly url: string;
  private tree: UrlTree;

  constructor(
    url: string,
    private readonly findings: Findings,
    private readonly options: DryRunOptions,
  ) {
    this.tree = options.router.parseUrl(url);
    this.url = options.router.serializeUrl(this.tree);
  }

  decide(): Eventually<RouteAccessDecision> {
    return drive(this.walk());
  }

  private *walk(): Walk<RouteAccessDecision> {
    const { router } = this.options;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const taken: TakenRoute[] = [];
      const root = { routeConfig: null, url: [], outlet: PRIMARY_OUTLET, children: taken };
      const position = { routes: router.config, group: this.tree.root, taken };
      // After an absolute redirect the router does not add the empty-path outlets at the root.
      const result = yield* this.outlets(position, [], redirects === 0);
      if (result === true) return this.held.outcomeDespite(root) ?? RouteAccessDecision.grant();
      if (result === false) return this.heldDenial() ?? RouteAccessDecision.deny(ROUTE_NOT_FOUND);
      if (!(result instanceof UrlTree)) return result;
      this.tree = result;
    }
    return RouteAccessDecision.deny(ROUTE_NOT_FOUND);
  }

  private heldDenial(): RouteAccessDecision | undefined {
    const outcome = this.held.outcomeFor();
    return outcome?.granted ? undefined : outcome;
  }

  /** Fills every outlet of one level: those that the URL names, and those with an empty path. */
  private *outlets(position: Position, rest: UrlSegment[], addEmpty = true): Walk {
    const { routes, group } = position;
    const groups = new Map<string, UrlSegmentGroup>(
      rest.length
        ? [[PRIMARY_OUTLET, new UrlSegmentGroup(rest, group.children)]]
        : Object.entries(group.children),
    );
    for (const route of addEmpty ? this.options.index.candidates(routes) : []) {
      if (route.path === '' && !groups.has(outletOf(route)) && matchPath(route, rest, group)) {
        groups.set(outletOf(route), new UrlSegmentGroup([], {}));
      }
    }
    if (!groups.size) groups.set(PRIMARY_OUTLET, new UrlSegmentGroup([], {}));

    const primaryFirst = [...groups].sort(
      ([a], [b]) => Number(b === PRIMARY_OUTLET) - Number(a === PRIMARY_OUTLET),
    );
    for (const [outlet, child] of primaryFirst) {
      // The router goes on in the parent's group, unless it has to split that among outlets.
      const inner = rest.length && groups.size === 1 ? group : child;
      const result = yield* this.firstMatch({ ...position, group: inner }, child.segments, outlet);
      if (result !== true) return result;
    }
    return true;
  }

  private *firstMatch(
    position: Position,
    segments: UrlSegment[],
    outlet: string,
    mayRedirect = true,
  ): Walk {
    const isExhausted = !segments.length && !position.group.hasChildren();
    const routes = this.options.index.candidates(position.routes, segments[0]);
    // Coming through a layout of another outlet, the router does not put the outlet's own first.
    if (!position.parent || outletOf(position.parent.route) === position.parent.outlet) {
      routes.sort((a, b) => Number(outletOf(b) === outlet) - Number(outletOf(a) === outlet));
    }
    for (const route of routes) {
      if (isExhausted ? outletOf(route) !== outlet : !servesOutlet(route, outlet)) continue;
      const redirects = route.redirectTo !== undefined;
      const matched = (mayRedirect || !redirects) && this.match(position, route, segments, outlet);
      // The router drops the nested outlets from the URL when it tries **, even if that fails.
      if (route.path === '**' && !redirects) position.group.children = {};
      if (!matched) continue;
      const children: TakenRoute[] = [];
      const result = yield* redirects
        ? this.redirect(position, matched)
        : this.enter(matched, children);
      if (result === false) continue;
      if (!redirects)
        position.taken.push({
          routeConfig: route,
          url: matched.consumed,
          outlet: outletOf(route),
          children,
        });
      if (route.path === '**' && segments.length) this.findings.isCatchAll = true;
      return result;
    }
    // Children that are not loaded may have taken it. A held denial waits for the end of the walk.
    const outcome = position.parent ? undefined : this.held.outcomeFor(segments);
    return outcome?.granted ? outcome : isExhausted;
  }

  private match(
    { parent, group }: Position,
    route: Route,
    segments: UrlSegment[],
    outlet: string,
  ): WalkedRoute | undefined {
    const match = matchPath(route, segments, group);
    if (!match || this.held.blocks(route, segments, group, match)) return undefined;
    const { params, overridden } = paramsAt(parent, match);
    return {
      route,
      parent,
      injector: injectorOf({ route, parent }, this.options.injector),
      checked: this.options.checkedRoutes.has(route),
      segments,
      group,
      outlet,
      match,
      consumed: match.consumed,
      url: this.url,
      queryParams: this.tree.queryParams,
      fragment: this.tree.fragment,
      params,
      overridden,
    };
  }

  private *redirect(position: Position, matched: WalkedRoute): Walk {
    const target = yield* wait(redirectTarget(this.options.router, matched, this.options.abort));
    if (target instanceof UrlTree) return target;
    const rest = matched.segments.slice(matched.consumed.length);
    return yield* this.firstMatch(position, [...target, ...rest], matched.outlet, false);
  }

  private *enter(matched: WalkedRoute, taken: TakenRoute[]): Walk {
    const { evaluate, load, isUserKnown, index } = this.options;
    const { route, injector, outlet } = matched;
    const isInOutage = () => !!outageAgainstLogin(this.options.injector);
    const entry = yield* wait(
      entryTo(matched, evaluate, { isKnown: isUserKnown, isInOutage }, index),
    );
    if (injector.destroyed) return yield* this.enterAgain(matched, taken);
    if (entry?.kind === 'denied') return entry.denial.decision;
    if (entry?.kind === 'held') {
      this.held.add(matched, entry.denial.decision, entry.literals);
    }
    if (entry?.kind !== 'granted') return false;

    if (!childrenOf(route) && !route.canLoad && !hasOtherGuards(route)) {
      if (!load) (this.findings.couldLoad ??= []).push(route);
      else if (!(yield* wait(load(matched, injector)))) {
        this.findings.metUnloaded = true;
        return RouteAccessDecision.deny(EVALUATION_ERROR);
      }
      if (injector.destroyed) return yield* this.enterAgain(matched, taken);
    }
    const routes = childrenOf(route);
    const rest = matched.segments.slice(matched.consumed.length);
    if (!routes) {
      this.findings.metUnloaded = true;
      // Unknown children may or may not take the rest, just as those of a denied route.
      if (rest.length) this.held.add(matched, RouteAccessDecision.grant(), []);
      return !rest.length;
    }
    // A copy, as in the router, so that a ** among the children leaves this level's group whole.
    const group = new UrlSegmentGroup(matched.group.segments, matched.group.children);
    const position = { routes, parent: matched, group, taken };
    return yield* outletOf(route) === outlet
      ? this.outlets(position, rest)
      : this.firstMatch(position, rest, outlet);
  }

  /** A navigation ended while the walk waited, and its cleanup destroyed the route's injector. */
  private enterAgain(matched: WalkedRoute, taken: TakenRoute[]): Walk {
    return this.enter({ ...matched, injector: injectorOf(matched, this.options.injector) }, taken);
  }
}

function* wait<T>(value: Eventually<T>): Walk<T> {
  return isPending(value) ? ((yield value) as T) : value;
}

function drive<T>(walk: Walk<T>, input?: unknown): Eventually<T> {
  const step = walk.next(input);
  return step.done ? step.value : step.value.then((value) => drive(walk, value));
}
