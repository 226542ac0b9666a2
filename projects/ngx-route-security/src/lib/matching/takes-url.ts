import { Route, Routes, UrlSegment, UrlSegmentGroup } from '@angular/router';
import { childrenOf } from '../router-internals';
import { childOutletOf, literalsOf, matchRoute, servesOutlet } from './match-path';
import { hasOtherGuards } from '../guard/route-security-guard';

/**
 * Whether a route would take the URL if it were let in, found without running any of its code.
 * An array means "perhaps": the answer lies behind lazy children, a redirect or the app's own
 * guards. It holds the segments that were matched literally on the way there.
 */
export type TakesUrl = boolean | UrlSegment[];

/**
 * @param rest The segments that the route's own path leaves for its children.
 * @param outlet Without it, outlets are disregarded, which never turns a takes into `false`.
 */
export function takesUrl(
  route: Route,
  rest: UrlSegment[],
  group: UrlSegmentGroup,
  outlet?: string,
): TakesUrl {
  const children = childrenOf(route);
  if (rest.length) {
    return children
      ? anyTakesUrl(children, rest, group, outlet && childOutletOf(route, outlet))
      : [];
  }
  if (!outlet || !children || route.path === '**') return true;
  return Object.entries(group.children).every(([name, child]) =>
    anyTakesUrl(children, child.segments, child, name),
  );
}

function anyTakesUrl(
  routes: Routes,
  segments: UrlSegment[],
  group: UrlSegmentGroup,
  outlet?: string,
): TakesUrl {
  if (!segments.length) return true;
  let best: false | UrlSegment[] = false;
  for (const route of routes) {
    const match = matchRoute(route, segments, group);
    if (!match || (outlet && !servesOutlet(route, outlet))) continue;
    const rest = segments.slice(match.consumed.length);
    const { redirectTo } = route;
    // Only an absolute redirect is sure to end the matching. A relative one may lead nowhere.
    const isAbsolute = typeof redirectTo === 'string' && redirectTo.startsWith('/');
    const takes =
      redirectTo === undefined ? takesUrl(route, rest, group, outlet) : isAbsolute || [];
    if (takes === true && !hasOtherGuards(route)) return true;
    if (takes) best = [best || [], literalsOf(route, match), takes === true ? rest : takes].flat();
  }
  return best;
}
