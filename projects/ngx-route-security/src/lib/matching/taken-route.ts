import { reflectComponentType } from '@angular/core';
import { PRIMARY_OUTLET, Route, UrlSegment } from '@angular/router';
import { childrenOf } from '../base/router-internals';
import { outletOf } from './match-path';

/** A route that has ended up with its part of the URL. The router's snapshots have this shape. */
export interface TakenRoute {
  /** `null` for the root. */
  readonly routeConfig: Route | null;
  readonly url: readonly UrlSegment[];
  readonly outlet: string;
  readonly children: readonly TakenRoute[];
}

export function takerOf(segment: UrlSegment, taken: TakenRoute): TakenRoute | undefined {
  if (taken.url.includes(segment)) return taken;
  return taken.children.map((child) => takerOf(segment, child)).find(Boolean);
}

/**
 * Whether there is a page at or below the route. The router lets a parent take a URL for which it has
 * no child, and that leaves an empty outlet, perhaps with layouts and a side bar around it.
 *
 * @param isInLayout Whether a route above it, at the same place in the URL, has a component.
 */
export function hasPage(
  { routeConfig: route, url, children }: TakenRoute,
  isInLayout = false,
): boolean {
  const isShown = isInLayout || (!!route && hasComponent(route));
  // A list at a path of its own is a page even while none of its details is open.
  if (url.length && isShown) return true;
  const routes = route && childrenOf(route);
  // Children that a link has not loaded may have one.
  if (route && !routes) return true;
  // Rules, a guard or a resolver may be all that a route is for, as with a logout or a link to another site.
  if (route && !routes?.length)
    return isShown || !!route.canActivate?.length || !!(route.resolve ?? route.data);
  return children.some(
    (child) => (child.outlet === PRIMARY_OUTLET || isInUrl(child)) && hasPage(child, isShown),
  );
}

/** The router gives a parent in a named outlet a component without a selector, if it has none. */
function hasComponent(route: Route): boolean {
  const { component, loadComponent } = route;
  if (!component || outletOf(route) === PRIMARY_OUTLET) return !!(component ?? loadComponent);
  return reflectComponentType(component)?.selector !== 'ng-component';
}

function isInUrl({ url, children }: TakenRoute): boolean {
  return !!url.length || children.some(isInUrl);
}
