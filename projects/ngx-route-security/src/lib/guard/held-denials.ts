import { defaultUrlMatcher, Route, Routes, UrlSegment } from '@angular/router';
import { Evaluation } from '../decision/route-request';
import { HeldRoutes } from '../matching/held-routes';
import { implicitGuard } from './route-security-guard';
import { MatchedRoute } from '../matching/matched-route';

const matchNothing = () => null;

/**
 * Makes the real router respect held denials while it matches one URL. A guard cannot do that: the
 * router calls none on a redirect, nor when it runs out of routes. So until `release()`, the routes
 * end in one that catches what nothing else took, and loose routes have a stricter matcher.
 */
export class HeldDenials {
  private isReleased = false;
  private held?: HeldRoutes<Evaluation>;
  private readonly levels: Routes[] = [];
  private ownMatchers?: Map<Route, Route['matcher']>;

  /** Matches nothing until it gets a path. With `''` and a child it is tried for every outlet. */
  private readonly lastRoute: Route = {
    matcher: matchNothing,
    canMatch: [implicitGuard],
    children: [{ path: '', children: [] }],
  };

  constructor(private readonly topLevel: Routes) {
    topLevel.push(this.lastRoute);
    this.watch(topLevel);
  }

  /** Notes a level of routes that the router is about to try. */
  watch(routes: Routes): void {
    this.levels.push(routes);
    if (this.held) this.tighten(routes, this.held);
  }

  hold(matched: MatchedRoute, denial: Evaluation, literals?: UrlSegment[]): void {
    const held = (this.held ??= new HeldRoutes());
    held.add(matched, denial, literals);
    this.lastRoute.path = '';
    for (const routes of this.levels) this.tighten(routes, held);
  }

  /** True for copies too, which an app makes if it calls `resetConfig` while a URL is matched. */
  isLastRoute(route: Route): boolean {
    return route.matcher === matchNothing;
  }

  standing(route: Route, segments: UrlSegment[]): Evaluation | undefined {
    return route === this.lastRoute ? this.held?.outcomeFor(segments) : undefined;
  }

  release(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    const index = this.topLevel.lastIndexOf(this.lastRoute);
    if (index >= 0) this.topLevel.splice(index, 1);
    this.ownMatchers?.forEach((matcher, route) => (route.matcher = matcher));
    this.held = undefined;
  }

  private tighten(routes: Routes, held: HeldRoutes<Evaluation>): void {
    this.ownMatchers ??= new Map();
    for (const route of routes) {
      const { path, matcher } = route;
      if (this.ownMatchers.has(route) || path === '' || !(matcher || /[:*]/.test(path ?? '')))
        continue;
      this.ownMatchers.set(route, matcher);
      route.matcher = (segments, group) => {
        const match = (matcher ?? defaultUrlMatcher)(segments, group, route);
        return match && held.blocks(route, segments, match) ? null : match;
      };
    }
  }
}
