import { InjectionToken } from '@angular/core';
import type { MaybeAsync, Route } from '@angular/router';
import type { Observable } from 'rxjs';
import { RouteAccessDecision } from './access-decision';
import { AccessRequest } from './access-rules';

/** The evaluators that come after the current one. */
export interface SecurityEvaluatorChain {
  /** Their decision. They run once, however often this is called. */
  evaluate(): RouteAccessDecision | Promise<RouteAccessDecision>;
}

/** One link of the chain: it grants, denies, or delegates with `chain.evaluate()`. */
export interface RouteSecurityEvaluator {
  /** Lower runs first, ties in registration order. Built-in rules use 1 to 6. Default: 10. */
  readonly priority?: number;
  /** The rule key that it claims. It then runs only where that key is declared. */
  readonly rule?: string;
  /** Its name in traces and errors. Default: its rule, else its class name. */
  readonly name?: string;
  /** Narrows where it runs. With neither this nor `rule`, it runs on every checked route. */
  supports?(route: Route): boolean;
  /** Says what is wrong with the value of its rule, if anything. That denies as `invalid_rules`. */
  validate?(value: unknown): string | undefined;
  /** Starts in the route's injection context. Anything but a decision denies. */
  evaluate(
    request: AccessRequest,
    chain: SecurityEvaluatorChain,
  ): MaybeAsync<RouteAccessDecision> | Observable<ReturnType<SecurityEvaluatorChain['evaluate']>>;
}

/**
 * Registers an evaluator, for the app or, in a route's `providers`, for that subtree.
 *
 * ```ts
 * { provide: ROUTE_SECURITY_EVALUATORS, useClass: PlanEvaluator, multi: true }
 * ```
 */
export const ROUTE_SECURITY_EVALUATORS = new InjectionToken<readonly RouteSecurityEvaluator[]>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ROUTE_SECURITY_EVALUATORS' : '',
);

export function nameOf(evaluator: RouteSecurityEvaluator): string {
  return evaluator.name ?? evaluator.rule ?? evaluator.constructor.name;
}
