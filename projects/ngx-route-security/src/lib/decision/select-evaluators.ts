import { Report } from '../environment';
import { securityError } from '../errors';
import { AccessRules } from './access-rules';
import { RouteSecurityEvaluator } from './evaluator';
import { EvaluatorRegistry } from './evaluator-registry';
import { offender, RouteRequest } from './route-request';
import { findInvalidRule, findUnreachableRule } from './validate-rules';

/** The evaluators that apply to the route, in order, or the reason why it cannot be decided. */
export function selectEvaluators(
  registry: EvaluatorRegistry,
  request: RouteRequest,
  rules: AccessRules,
  report: Report,
): RouteSecurityEvaluator[] | string {
  const { route, injector } = request;
  try {
    const all = registry.under(injector);
    const keys: string[] = [];
    for (const key in rules) keys.push(key);
    let problem = findInvalidRule(rules, all);
    if (!problem) {
      const applying = all.filter(
        (one) => (!one.rule || keys.includes(one.rule)) && (!one.supports || one.supports(route)),
      );
      problem = findUnreachableRule(applying);
      if (!problem) return applying;
    }
    report(securityError('RS003', offender(request), problem));
    return 'invalid_rules';
  } catch (cause) {
    // An evaluator's constructor, supports() and validate() are the app's code too.
    const advice = ngDevMode && 'an evaluator failed before it ran, so access is denied.';
    report(securityError('RS004', offender(request), advice, cause));
    return 'evaluation_error';
  }
}
