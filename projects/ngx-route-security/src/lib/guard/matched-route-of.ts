import { PRIMARY_OUTLET, UrlTree } from '@angular/router';
import { childOutletOf, findGroup, outletOf, tryToMatch } from '../matching/match-path';
import { MatchedRoute, paramsAt } from '../matching/matched-route';
import { GuardCall } from './route-security-guard';

/** Fills in what the router does not tell a guard, from the parent and the requested URL. */
export function matchedRouteOf(
  { route, segments, snapshot, injector }: GuardCall,
  parent: MatchedRoute | undefined,
  checked: boolean,
  url: string,
  tree?: UrlTree,
): MatchedRoute {
  const last = segments.at(-1);
  const place = last && tree && findGroup(tree.root, last);
  const group = place?.group;

  // The snapshot has the whole match, unless a matrix parameter may have overridden a part of it.
  const consumed = snapshot?.url ?? segments;
  const isWhole = snapshot && !Object.keys(consumed.at(-1)?.parameters ?? {}).length;
  const match = (!isWhole && tryToMatch(route, segments, group)) || { consumed };
  const { params, overridden } = paramsAt(parent, match);

  // Only an empty path is tried for an outlet that is not its own. The router does not say which,
  // so that is read from the URL, where the segments of a redirect are not to be found.
  const isSameGroup = parent && parent.segments.at(-1) === last;
  const offered = isSameGroup ? childOutletOf(parent.route, parent.outlet) : place?.outlet;
  const own = outletOf(route);
  return {
    route,
    parent,
    injector,
    checked,
    segments,
    group,
    consumed: match.consumed,
    outlet: route.path === '' && offered !== PRIMARY_OUTLET ? (offered ?? own) : own,
    overridden,
    url,
    params: Object.assign(params, snapshot?.params),
    queryParams: snapshot?.queryParams ?? {},
    fragment: snapshot?.fragment ?? null,
  };
}
