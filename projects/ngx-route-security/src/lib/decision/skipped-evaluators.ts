import { nameOf, RouteSecurityEvaluator } from './evaluator';
import { offender, RouteRequest } from './route-request';

/** The warnings that each app has had. */
const warned = new WeakMap<object, Set<string>>();

/** Warns once for a route on which `permitAll` ends the chain before an app-wide evaluator. */
export function warnOfSkippedEvaluators(
  app: object,
  request: RouteRequest,
  applying: readonly RouteSecurityEvaluator[],
): void {
  const index = applying.findIndex(({ rule }) => rule === 'permitAll');
  const skipped = index < 0 ? [] : applying.slice(index).filter(({ rule }) => !rule);
  if (!skipped.length) return;
  const message =
    `ngx-route-security: on the ${offender(request)}, permitAll grants before the evaluator ` +
    `"${skipped.map(nameOf).join('", "')}" runs. Write signedIn: true to run it, or use withGate().`;
  const messages = warned.get(app) ?? new Set();
  if (!messages.has(message)) console.warn(message);
  warned.set(app, messages.add(message));
}
