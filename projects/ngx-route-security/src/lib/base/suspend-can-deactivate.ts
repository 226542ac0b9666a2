import { ActivatedRouteSnapshot, Route, Router } from '@angular/router';

const suspended = new WeakMap<Route, { guards: Route['canDeactivate']; count: number }>();

export function routesBelow({ children }: ActivatedRouteSnapshot): Route[] {
  return children.flatMap((child) => [child.routeConfig ?? {}, ...routesBelow(child)]);
}

/**
 * Keeps the open page's `canDeactivate` guards from being asked, until the returned function is
 * called once. These are the router's copies of the routes: the app's objects stay as they are.
 */
export function suspendCanDeactivate(router: Router): () => void {
  const entries = routesBelow(router.routerState.snapshot.root).flatMap((route) => {
    const entry = suspended.get(route) ?? { guards: route.canDeactivate, count: 0 };
    if (!entry.guards) return [];
    entry.count++;
    suspended.set(route, entry);
    route.canDeactivate = undefined;
    return { route, entry };
  });
  return () => {
    for (const { route, entry } of entries) {
      if (--entry.count) continue;
      route.canDeactivate = entry.guards;
      suspended.delete(route);
    }
  };
}
