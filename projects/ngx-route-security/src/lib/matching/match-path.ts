import {
  defaultUrlMatcher,
  PRIMARY_OUTLET,
  Route,
  UrlMatchResult,
  UrlSegment,
  UrlSegmentGroup,
} from '@angular/router';

export function outletOf(route: Route): string {
  return route.outlet || PRIMARY_OUTLET;
}

/** The outlet that the route's children are tried for, when the route is tried for `outlet`. */
export function childOutletOf(route: Route, outlet: string): string {
  return outletOf(route) === outlet ? PRIMARY_OUTLET : outlet;
}

/** Whether the router tries the route for this outlet. An empty-path parent serves named ones too. */
export function servesOutlet(route: Route, outlet: string): boolean {
  const isLayout = route.path === '' && !!(route.children ?? route.loadChildren);
  return outletOf(route) === outlet || (isLayout && outlet !== PRIMARY_OUTLET);
}

/** Matches the route's own path against the start of the segments, as the router does. */
export function matchPath(
  route: Route,
  segments: UrlSegment[],
  group = new UrlSegmentGroup(segments, {}),
): UrlMatchResult | null {
  const { path, matcher } = route;
  if (path === '') {
    const isLeftOver = segments.length > 0 || group.hasChildren();
    return route.pathMatch === 'full' && isLeftOver ? null : { consumed: [] };
  }
  if (matcher) return matcher(segments, group, route);
  // Most routes differ in their first segment, which shows without splitting the path.
  const mayMatch =
    path?.startsWith(segments[0]?.path ?? '') || path?.[0] === ':' || path?.[0] === '*';
  return mayMatch ? defaultUrlMatcher(segments, group, route) : null;
}

/** The segments that the match takes by name rather than as parameters. */
export function literalsOf(route: Route, { consumed, posParams = {} }: UrlMatchResult) {
  const params = Object.values(posParams);
  return route.path?.includes('**') ? [] : consumed.filter((one) => !params.includes(one));
}

/** Finds the group of the URL that ends in the segment, and its outlet. */
export function findGroup(
  parent: UrlSegmentGroup,
  last: UrlSegment,
): { outlet: string; group: UrlSegmentGroup } | undefined {
  for (const outlet in parent.children) {
    const group = parent.children[outlet] as UrlSegmentGroup;
    const found = group.segments.at(-1) === last ? { outlet, group } : findGroup(group, last);
    if (found) return found;
  }
  return undefined;
}

/**
 * Runs a custom matcher although the group may be unknown, as it is to a guard after a redirect.
 * Gives `undefined` if the matcher cannot do without it.
 */
export function tryToMatch(
  route: Route,
  segments: UrlSegment[],
  group: UrlSegmentGroup | undefined,
): UrlMatchResult | null | undefined {
  if (group || !route.matcher || route.path === '') return matchPath(route, segments, group);
  try {
    return route.matcher(segments, group as unknown as UrlSegmentGroup, route);
  } catch {
    // It read the missing group. A made-up one would have given a wrong answer instead.
    return undefined;
  }
}
