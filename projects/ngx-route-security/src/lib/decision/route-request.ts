import { Injector } from '@angular/core';
import type { Route } from '@angular/router';
import { AccessRequest } from './access-rules';

/** A route and the routes above it. */
export interface NestedRoute {
  readonly route: Route;
  readonly parent?: NestedRoute;
}

/** The part of an `AccessRequest` that says which route is asked for, and where it stands. */
export interface RouteRequest
  extends NestedRoute, Pick<AccessRequest, 'url' | 'params' | 'queryParams' | 'fragment'> {
  readonly injector: Injector;
}

/** The route's full path, such as `/users/:id/edit`. */
export function pathOf({ route, parent }: NestedRoute): string {
  const own = route.path ?? (route.matcher ? '(matcher)' : '');
  return `${parent ? pathOf(parent) : ''}/${own}`.replace('//', '/').replace(/(.)\/$/, '$1');
}

/** Names the route in an error. */
export function offender(nested: NestedRoute): string {
  return `route "${pathOf(nested)}"`;
}
