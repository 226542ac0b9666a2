import { AccessRules, isPlainObject } from './access-rules';
import { expected, userRuleOf, validateFlag } from './built-in-evaluators';
import { RouteSecurityEvaluator } from './evaluator';
import { InnerEvaluator } from './inner-evaluator';

const OPTIONS = new Map<string, (value: unknown) => string | undefined>([
  ['fallThrough', validateFlag],
  ['stayOnDeny', validateFlag],
  ['allowGuests', validateFlag],
  ['remember', validateFlag],
  [
    'recheck',
    (value) => (value === 'paramsChange' ? undefined : expected(ngDevMode && "'paramsChange'")),
  ],
  [
    'reason',
    (value) => (typeof value === 'string' ? undefined : expected(ngDevMode && 'a string')),
  ],
  // A location is checked when it is followed, since a function decides it only then.
  ['denyLocation', () => undefined],
]);

const GRANTING_RULES: readonly unknown[] = ['anonymousAccess', 'guestOnly', 'permitAll'];

/** Finds a key that no evaluator claims, or a value that its evaluator cannot use. */
export function findInvalidRule(
  rules: AccessRules,
  evaluators: readonly InnerEvaluator[],
): string | undefined {
  if (!isPlainObject(rules)) return `data.security: ${expected(ngDevMode && 'an object literal')}`;
  let isScoped = false;
  for (const key in rules) {
    const value: unknown = rules[key as keyof AccessRules];
    const option = OPTIONS.get(key);
    let isClaimed = !!option;
    let problem = value === undefined ? undefined : option?.(value);
    for (const evaluator of evaluators) {
      if (evaluator.rule !== key) continue;
      isClaimed = true;
      isScoped ||= !!evaluator.ɵgivesRights;
      problem ??= evaluator.validate?.(value);
    }
    if (!isClaimed) problem = `unknown rule${ngDevMode ? adviceOnUnknown(key, evaluators) : ''}`;
    if (problem) return `"${key}": ${problem}`;
  }
  const userRule = rules.allowGuests ? userRuleOf(rules, isScoped) : undefined;
  return userRule && `"allowGuests": "${userRule}" needs a sign-in`;
}

/** Finds a rule that never runs, because a granting rule ends the chain before it. */
export function findUnreachableRule(steps: readonly RouteSecurityEvaluator[]): string | undefined {
  let granting: string | undefined;
  for (const { rule } of steps) {
    if (granting && rule && rule !== granting) {
      const advice = ngDevMode ? ', which then never runs. Remove one of the two.' : '';
      return `"${granting}" grants before "${rule}"${advice}`;
    }
    if (rule && GRANTING_RULES.includes(rule)) granting = rule;
  }
  return undefined;
}

function adviceOnUnknown(key: string, evaluators: readonly RouteSecurityEvaluator[]): string {
  if (key === 'expression') return ". Add withExpressions() from 'ngx-route-security/expressions'.";
  if (key === 'rightsIn') return '. Add withScopedRights().';
  const known = [...evaluators.flatMap(({ rule }) => rule ?? []), ...OPTIONS.keys()];
  return `. Register an evaluator that claims it, or use one of ${known.join(', ')}.`;
}
