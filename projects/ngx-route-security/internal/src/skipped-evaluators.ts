import { AccessRules, RouteSecurityManager } from 'ngx-route-security';
import { ListedRoute } from './list-routes';
import { AuditNote } from './route-audit';

/** The evaluators that claim no rule and would run on the route, were it not for its `permitAll`. */
export function findSkippedEvaluators(
  { route, injector, path }: ListedRoute,
  security: RouteSecurityManager,
): AuditNote[] {
  if ((route.data?.['security'] as AccessRules | null | undefined)?.permitAll !== true) return [];
  try {
    const all = security.getEvaluators(injector);
    return all
      .slice(all.findIndex(({ rule }) => rule === 'permitAll'))
      .filter((one) => !one.rule && (one.supports?.(route) ?? true))
      .map((one) => ({
        kind: 'skipped_evaluator',
        path,
        message: `permitAll skips the evaluator "${one.name ?? one.constructor.name}"`,
      }));
  } catch {
    // An evaluator that fails is among the problems, for the routes on which that matters.
    return [];
  }
}
