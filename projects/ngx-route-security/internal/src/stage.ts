import { Injector } from '@angular/core';
import { Params, Route, Routes, UrlTree } from '@angular/router';
import { RouteAccessDecision, RouteSecurityManager, ɵVerdict } from 'ngx-route-security';

/** Asks as one user. */
export interface Actor {
  evaluate(route: Route, injector: Injector, url: string, params: Params): Promise<ɵVerdict>;
  /** What a navigation through these routes would get. */
  check(routes: Routes, url: string | UrlTree): Promise<RouteAccessDecision>;
}

/** Where an audit runs: in a spec, or in the running app. */
export interface Stage {
  readonly security: RouteSecurityManager;
  /** By user name. */
  readonly actors: ReadonlyMap<string, Actor>;
  /** How many routes may be asked about at once. With 1, the users take turns as well. */
  readonly width: number;
}

export async function mapInBatches<T, R>(
  items: readonly T[],
  width: number,
  map: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += width) {
    results.push(...(await Promise.all(items.slice(start, start + width).map(map))));
  }
  return results;
}
