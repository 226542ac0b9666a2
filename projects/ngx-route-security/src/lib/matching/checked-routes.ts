import { inject, InjectionToken } from '@angular/core';
import { Route, Routes } from '@angular/router';
import { declaresRules } from '../decision/access-rules';
import { offender, RouteRequest } from '../decision/route-request';
import { injectReporter } from '../environment';
import { securityError } from '../errors';
import { isSameList } from '../is-same-list';
import { implicitGuard, routeSecurityGuard } from '../guard/route-security-guard';

/** Says which routes are checked besides those that ask for it. */
export const ALSO_CHECKED = new InjectionToken<(route: Route) => boolean>('AlsoChecked');

/** Knows which routes are checked, and sees to it that the router asks about each. */
export class CheckedRoutes {
  private readonly alsoChecked = inject(ALSO_CHECKED, { optional: true });
  private readonly report = injectReporter();
  /** Each level as it was when it got its guards. Comparing is much cheaper than looking inside. */
  private readonly attached = new WeakMap<Routes, Routes>();
  private readonly reported = new WeakSet<Route>();

  has(route: Route): boolean {
    return (
      route.redirectTo === undefined &&
      !!(
        declaresRules(route) ||
        route.canMatch?.includes(routeSecurityGuard) ||
        this.alsoChecked?.(route)
      )
    );
  }

  /**
   * Puts a guard on one level of routes, just before the router matches against it. These are the
   * router's copies, so the app's own objects stay as they are.
   */
  attach(routes: Routes, parent?: RouteRequest): void {
    const done = this.attached.get(routes);
    if (done && isSameList(done, routes)) return;
    routes.forEach((route, index) => {
      const guards = route.canMatch;
      if (guards?.includes(implicitGuard) || guards?.includes(routeSecurityGuard)) return;
      if (route.redirectTo !== undefined) return this.checkRedirect(route, parent);
      // Only a route pushed straight into `router.config` has not been copied, and can be frozen.
      if (!Object.isExtensible(route)) {
        route = routes[index] = { ...route, children: route.children?.slice() };
      }
      route.canMatch = guards ? [...guards, implicitGuard] : [implicitGuard];
    });
    this.attached.set(routes, routes.slice());
  }

  private checkRedirect(route: Route, parent?: RouteRequest): void {
    if (!declaresRules(route) || this.reported.has(route)) return;
    this.reported.add(route);
    const advice = ngDevMode && 'rules on a redirect have no effect. Move them to its target.';
    this.report(securityError('RS003', offender({ route, parent }), advice));
  }
}
