import { InjectionToken } from '@angular/core';
import { rulesOf } from './access-rules';
import { Evaluation, EvaluationOptions } from './evaluation';
import { Eventually } from './eventually';
import { RouteRequest } from './route-request';
import { isMereRefresh, State } from './security-state';

/** Runs the gates alone. They depend on the URL, so no earlier answer can stand in for them. */
export const EVALUATE_GATES = new InjectionToken<
  (request: RouteRequest, options?: EvaluationOptions) => Eventually<Evaluation>
>('EvaluateGates');

/** The claims that differ from one token to the next, and say nothing about the user. */
const TOKEN_CLAIMS = /^(exp|iat|nbf|jti|nonce|at_hash|c_hash|uti|rh|aio)$/;

export function keepsItsAnswer({ route }: RouteRequest): boolean {
  return rulesOf(route)?.recheck === 'paramsChange';
}

/** Whether an answer under `recheck: 'paramsChange'` holds for another request. */
export function holdsFor(
  earlier: Pick<Evaluation, 'request' | 'state'>,
  request: RouteRequest,
  now: State,
): boolean {
  const essence = ({ params }: RouteRequest, { user }: State) =>
    JSON.stringify([
      params,
      Object.entries(user?.claims ?? {}).filter(([name]) => !TOKEN_CLAIMS.test(name)),
    ]);
  try {
    return (
      earlier.request.route === request.route &&
      isMereRefresh(earlier.state, now) &&
      essence(earlier.request, earlier.state) === essence(request, now)
    );
  } catch {
    // Claims that JSON cannot hold cannot be compared, so the route is asked again.
    return false;
  }
}
