import { Injector } from '@angular/core';
import type { Params, Route } from '@angular/router';
import { IdentityState } from '../identity/identity';
import { RouteAccessDecision } from './access-decision';
import { RouteSecurityEvaluator } from './evaluator';

/** May the current user open this route, at this URL? */
export interface RouteRequest {
  readonly route: Route;
  readonly parent?: RouteRequest;
  readonly injector: Injector;
  readonly url: string;
  readonly params: Params;
  readonly queryParams: Params;
  readonly fragment: string | null;
}

/** All that decisions depend on besides the request. A change makes a new object. */
export interface State {
  readonly enabled: boolean;
  readonly user: IdentityState;
}

/** What one evaluator answered. */
export interface Step {
  readonly evaluator: RouteSecurityEvaluator;
  decision?: RouteAccessDecision;
}

export interface Evaluation {
  readonly request: RouteRequest;
  readonly decision: RouteAccessDecision;
  /** The evaluators that ran, in order. */
  readonly steps: readonly Step[];
  /** Those under which the chain started. */
  readonly circumstances: State;
}

/** The evaluator whose decision the others passed on, or `null` if none made it. */
export function deciderOf({ steps, decision }: Evaluation): RouteSecurityEvaluator | null {
  let decider: RouteSecurityEvaluator | null = null;
  for (const step of steps) {
    if (step.decision !== decision) break;
    decider = step.evaluator;
  }
  return decider;
}

/** A route and the routes above it. */
export type Nested = Pick<RouteRequest, 'route'> & { readonly parent?: Nested };

/** The route's full path, such as `/users/:id/edit`. */
export function pathOf({ route, parent }: Nested): string {
  const own = route.path ?? (route.matcher ? '(matcher)' : '');
  return `${parent ? pathOf(parent) : ''}/${own}`.replace('//', '/').replace(/(.)\/$/, '$1');
}

/** Names the route in an error. */
export function offender(request: Nested): string {
  return `route "${pathOf(request)}"`;
}
