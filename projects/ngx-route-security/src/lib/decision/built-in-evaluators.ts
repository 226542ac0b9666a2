import type { MaybeAsync, Route } from '@angular/router';
import { after, settle } from '../base/eventually';
import { isNameList } from '../identity/identity';
import { isFailure, RouteAccessDecision } from './access-decision';
import { AccessRequest, AccessRules, rulesOf } from './access-rules';
import { RouteSecurityEvaluator, SecurityEvaluatorChain } from './evaluator';
import { InnerChain } from './inner-evaluator';

export const ALREADY_AUTHENTICATED = 'already_authenticated';

const SIGN_IN_FLAGS = ['signedIn', 'permitAll'] as const;
const USER_RULES = [
  ...SIGN_IN_FLAGS,
  'rolesAllowed',
  'authoritiesRequired',
  'authoritiesAllowed',
] as const;

const deny = (rules: AccessRules, reason: string) =>
  RouteAccessDecision.deny(rules.reason ?? reason);

/** What is wrong with a rule's value. Pass `ngDevMode && '...'`, so that builds drop the text. */
export const expected = (what: string | false | null) => (what ? `expected ${what}` : 'invalid');

export const validateFlag = (value: unknown) =>
  typeof value === 'boolean' ? undefined : expected(ngDevMode && 'true or false');

const validateNames = (value: unknown) =>
  isNameList(value) ? undefined : expected(ngDevMode && 'a list of strings');

/** A rule that is switched on by `true`. */
function flag(
  priority: number,
  rule: keyof AccessRules,
  evaluate: RouteSecurityEvaluator['evaluate'],
): RouteSecurityEvaluator {
  const supports: RouteSecurityEvaluator['supports'] = (route) => rulesOf(route)[rule] === true;
  return { priority, rule, supports, validate: validateFlag, evaluate };
}

/** A rule that the user has to meet, after which the chain goes on. */
function condition(
  priority: number,
  rule: keyof AccessRules,
  reason: string,
  validate: RouteSecurityEvaluator['validate'],
  isMet: (request: AccessRequest) => MaybeAsync<boolean | undefined>,
): RouteSecurityEvaluator {
  return {
    priority,
    rule,
    validate,
    evaluate(request, chain) {
      const answer = isMet(request);
      if (answer === true) return chain.evaluate();
      return after(settle(answer, request), (met) =>
        met === true ? chain.evaluate() : deny(request.rules, reason),
      );
    },
  };
}

/**
 * The first of the route's rules that no guest can meet.
 *
 * @param isScoped Whether the rules see the rights in a scope, where a guest may have roles.
 */
export function userRuleOf(rules: AccessRules, isScoped = false): string | undefined {
  return (isScoped ? SIGN_IN_FLAGS : USER_RULES).find((key) => rules[key]);
}

const hasCondition = (rules: AccessRules) => !!(rules.allowIf ?? rules.expression);

/** Whether the built-in rules have the user signed in first. */
export const asksForUser = (rules: AccessRules) => !!userRuleOf(rules) || hasCondition(rules);

/** Whether the rules let some guests in, and send the others to sign in. */
export const admitsGuests = (rules: AccessRules, isScoped: boolean) =>
  !!rules.allowGuests && (isScoped || hasCondition(rules));

const isScopedChain = (chain: SecurityEvaluatorChain) =>
  !!(chain as Partial<InnerChain>).ɵevaluators?.some((one) => one.ɵgivesRights);

/** Whether the built-in rules would send every guest on this checked route to sign in. */
export function needsSignIn(route: Route, secureByDefault: boolean, isScoped: boolean): boolean {
  const rules = rulesOf(route) ?? {};
  if (rules.anonymousAccess || rules.guestOnly || admitsGuests(rules, isScoped)) return false;
  return secureByDefault || isScoped || asksForUser(rules);
}

export const AUTHENTICATION: RouteSecurityEvaluator = {
  priority: 3,
  name: 'authentication',
  supports: (route) => asksForUser(rulesOf(route)),
  evaluate({ rules, context }, chain) {
    if (context.isAuthenticated()) return chain.evaluate();
    const signIn = RouteAccessDecision.denyAuthentication();
    if (!admitsGuests(rules, isScopedChain(chain))) return signIn;
    return after(chain.evaluate(), (decision) =>
      decision.denialType === 'ACCESS_DENIED' && !isFailure(decision) ? signIn : decision,
    );
  },
};

/** It runs once "authentication" has let the user by, and is there to claim and check its key. */
const SIGNED_IN = flag(3, 'signedIn', (_, chain) => chain.evaluate());

const AUTHORITIES_ALLOWED = condition(
  5,
  'authoritiesAllowed',
  'insufficient_authorities',
  validateNames,
  ({ rules, context }) => rules.authoritiesAllowed?.some((name) => context.hasAuthority(name)),
);

/** Apps rely on the list of built-in evaluators that `getEvaluators()` gives, so it omits these. */
export const UNLISTED_EVALUATORS = [SIGNED_IN, AUTHORITIES_ALLOWED];

export const BUILT_IN_EVALUATORS: readonly RouteSecurityEvaluator[] = [
  flag(1, 'denyAll', ({ rules }) => deny(rules, 'access_forbidden')),
  flag(2, 'anonymousAccess', () => RouteAccessDecision.grant()),
  flag(2, 'guestOnly', ({ context }) =>
    context.isAuthenticated()
      ? RouteAccessDecision.deny(ALREADY_AUTHENTICATED)
      : RouteAccessDecision.grant(),
  ),
  AUTHENTICATION,
  SIGNED_IN,
  flag(4, 'permitAll', () => RouteAccessDecision.grant()),
  condition(5, 'rolesAllowed', 'insufficient_roles', validateNames, ({ rules, context }) =>
    rules.rolesAllowed?.some((role) => context.hasRole(role)),
  ),
  condition(
    5,
    'authoritiesRequired',
    'insufficient_authorities',
    validateNames,
    ({ rules: { authoritiesRequired: names }, context }) =>
      !!names?.length && names.every((name) => context.hasAuthority(name)),
  ),
  AUTHORITIES_ALLOWED,
  condition(
    6,
    'allowIf',
    'expression_denied',
    (value) => (typeof value === 'function' ? undefined : expected(ngDevMode && 'a function')),
    (request) => request.rules.allowIf?.(request) ?? false,
  ),
];

/** Ends a chain that nothing else decided. */
function lastResort(secureByDefault: boolean): RouteSecurityEvaluator {
  return {
    name: 'secureByDefault',
    evaluate: ({ rules, context }, chain) =>
      secureByDefault && !context.isAuthenticated() && !admitsGuests(rules, isScopedChain(chain))
        ? RouteAccessDecision.denyAuthentication()
        : RouteAccessDecision.grant(),
  };
}

export const SECURE_BY_DEFAULT = lastResort(true);
export const OPEN_BY_DEFAULT = lastResort(false);

/** Those that call none of the app's code, and so need no injection context and cannot fail. */
export const SELF_CONTAINED = new Set(
  [...BUILT_IN_EVALUATORS, SECURE_BY_DEFAULT, OPEN_BY_DEFAULT].filter(
    ({ rule }) => rule !== 'allowIf',
  ),
);
