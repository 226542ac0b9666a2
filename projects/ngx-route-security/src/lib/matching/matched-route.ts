import { EnvironmentInjector } from '@angular/core';
import { Params, UrlMatchResult, UrlSegment, UrlSegmentGroup } from '@angular/router';
import { RouteRequest } from '../decision/route-request';

/** A route whose own path has matched. Whether it ends up with the URL is still open. */
export interface MatchedRoute extends RouteRequest {
  readonly parent?: MatchedRoute;
  readonly injector: EnvironmentInjector;
  readonly checked: boolean;
  /** The part of the URL that the route was offered, and its group, where that is known. */
  readonly segments: UrlSegment[];
  readonly group: UrlSegmentGroup | undefined;
  /** The segments that the route's own path took. */
  readonly consumed: UrlSegment[];
  /** The outlet being filled. */
  readonly outlet: string;
  /** The parameters as they were before each matrix parameter on the way overrode one. */
  readonly overridden: readonly Params[];
}

export function paramsAt(
  parent: MatchedRoute | undefined,
  { consumed, posParams }: UrlMatchResult,
): Pick<MatchedRoute, 'params' | 'overridden'> {
  const before: Params = parent ? { ...parent.params } : {};
  for (const name in posParams) before[name] = posParams[name]?.path;
  const earlier = parent?.overridden ?? [];
  const matrix = consumed.at(-1)?.parameters ?? {};
  const names = Object.keys(matrix);
  if (!names.length) return { params: before, overridden: earlier };
  const overrides = names.some(
    (name) => Object.hasOwn(before, name) && before[name] !== matrix[name],
  );
  return {
    params: { ...before, ...matrix },
    overridden: overrides ? [...earlier, before] : earlier,
  };
}

/**
 * What has to be granted for matching to go on: normally the route itself, if that is checked.
 * `/users/1/edit;id=2` shows `id=1` to some components and `id=2` to others, so where a matrix
 * parameter overrides another, every checked route on the way has to pass with both values.
 */
export function requestsAt(matched: MatchedRoute): RouteRequest[] {
  const { params, overridden, parent } = matched;
  const requests: RouteRequest[] = [];
  if (overridden.length > (parent?.overridden.length ?? 0)) {
    for (let above = parent; above; above = above.parent) {
      if (above.checked) requests.unshift({ ...above, params });
    }
  }
  if (matched.checked) {
    requests.push(matched);
    for (const old of overridden) requests.push({ ...matched, params: { ...params, ...old } });
  }
  return requests;
}
