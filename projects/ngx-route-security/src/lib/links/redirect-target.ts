import { runInInjectionContext } from '@angular/core';
import {
  convertToParamMap,
  Params,
  PartialMatchRouteSnapshot,
  Router,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import { after, Eventually, settle } from '../decision/eventually';
import { LazyAbort } from '../decision/live-request';
import { outletOf } from '../matching/match-path';
import { Visit } from '../matching/matched-route';

/** Where a redirect route leads: a whole new URL, or segments in place of those it matched. */
export function redirectTarget(
  router: Router,
  visit: Visit,
  abort: LazyAbort,
): Eventually<UrlTree | UrlSegment[]> {
  const { redirectTo = '' } = visit.route;
  const target =
    typeof redirectTo === 'function'
      ? settle(
          runInInjectionContext(visit.injector, () => redirectTo(snapshotOf(visit))),
          abort,
        )
      : redirectTo;
  return after(target, (url) => {
    if (url instanceof UrlTree) return url;
    const { root, queryParams, fragment } = router.parseUrl(url);
    const filled = fillGroup(root, visit);
    if (url.startsWith('/')) return new UrlTree(filled, fillQuery(queryParams, visit), fragment);
    return filled.children['primary']?.segments ?? [];
  });
}

function snapshotOf(visit: Visit): PartialMatchRouteSnapshot {
  const { route, params, queryParams, fragment } = visit;
  return {
    routeConfig: route,
    url: visit.segments,
    params,
    queryParams,
    fragment,
    data: dataOf(visit),
    outlet: outletOf(route),
    title: typeof route.title === 'string' ? route.title : undefined,
    paramMap: convertToParamMap(params),
    queryParamMap: convertToParamMap(queryParams),
  };
}

function dataOf({ route, parent }: Visit): Params {
  return { ...(parent && dataOf(parent)), ...route.data };
}

/** `:name` stands for a matched parameter, and a repeated segment keeps its matrix parameters. */
function fillGroup(group: UrlSegmentGroup, visit: Visit): UrlSegmentGroup {
  const { consumed, posParams } = visit.match;
  const segments = group.segments.map((segment) => {
    if (!segment.path.startsWith(':')) {
      return consumed.find(({ path }) => path === segment.path) ?? segment;
    }
    const param = posParams?.[segment.path.slice(1)];
    if (!param) throw new Error(`The redirect has no parameter "${segment.path}"`);
    return param;
  });
  const children = Object.entries(group.children).map(
    ([outlet, child]) => [outlet, fillGroup(child, visit)] as const,
  );
  return new UrlSegmentGroup(segments, Object.fromEntries(children));
}

function fillQuery(query: Params, { queryParams }: Visit): Params {
  return Object.fromEntries(
    Object.entries<unknown>(query).map(([name, value]) => [
      name,
      typeof value === 'string' && value.startsWith(':') ? queryParams[value.slice(1)] : value,
    ]),
  );
}
