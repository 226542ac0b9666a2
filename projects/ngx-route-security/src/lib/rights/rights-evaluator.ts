import { inject } from '@angular/core';
import { after, Eventually } from '../base/eventually';
import { EVALUATION_ERROR, RouteAccessDecision } from '../decision/access-decision';
import { AccessRequest, rulesOf } from '../decision/access-rules';
import { expected } from '../decision/built-in-evaluators';
import { Evaluation } from '../decision/evaluation';
import { InnerChain, InnerEvaluator } from '../decision/inner-evaluator';
import { LiveRequest } from '../decision/live-request';
import { RouteRequest } from '../decision/route-request';
import { IMPLIED_ROLES } from '../identity/route-security-context';
import { madeUpRights, RIGHTS_ORIGIN } from './made-up-users';
import { Rights } from './rights';
import { RightsCache } from './rights-cache';
import { Outcome } from './rights-loader';
import { scopedContext } from './scoped-context';
import { findMissingParam, injectScopes, keyOf, Scope, ScopeParams, scopeParamsOf } from './scopes';

/** Decides the rule `rightsIn`, and hands the rights that it finds to the rest of the chain. */
export class RightsEvaluator implements InnerEvaluator {
  readonly #scopes = injectScopes();
  readonly #cache = new RightsCache();
  readonly #implied = inject(IMPLIED_ROLES, { optional: true });
  /** By the scope of a navigation or a check, so that its routes do not each ask a server that is down. */
  readonly #failures = new WeakMap<object, Map<string, Outcome>>();

  /** After the gates, which have 3.5, and before `permitAll`, which has 4. */
  readonly priority = 3.75;
  readonly rule = 'rightsIn';
  readonly ɵgivesRights = true;

  validate(name: unknown): string | undefined {
    const scope = this.#scopes.get(name);
    if (typeof scope === 'string') return `scope "${String(name)}": ${scope}`;
    if (scope) return undefined;
    if (typeof name !== 'string') return expected(ngDevMode && 'the name of a scope');
    const advice = ngDevMode ? `. Use one of ${[...this.#scopes.keys()].join(', ')}.` : '';
    return `unknown scope "${name}"${advice}`;
  }

  ɵvalidateRequest({ route, params }: RouteRequest): string | undefined {
    const { rightsIn, recheck, allowGuests } = rulesOf(route);
    const scope = this.#scopes.get(rightsIn) as Scope;
    if (allowGuests && !scope.options.allowGuests) {
      const advice = ngDevMode ? '. Add "allowGuests: true" to its withScopedRights().' : '';
      return `"allowGuests": the scope "${scope.name}" needs a sign-in${advice}`;
    }
    if (recheck) {
      const advice = ngDevMode ? ', whose answers are shared already. Remove "recheck".' : '';
      return `"recheck": not beside "rightsIn"${advice}`;
    }
    const missing = findMissingParam(scope, params);
    const advice = ngDevMode ? '. It has to be in the path, or among the given params.' : '';
    return missing && `"rightsIn": missing parameter "${missing}"${advice}`;
  }

  evaluate(request: AccessRequest, chain: InnerChain): Eventually<RouteAccessDecision> {
    const { ɵevaluation: evaluation } = chain;
    const { user } = evaluation.state;
    if (user === undefined || (!user && !request.rules.allowGuests))
      return RouteAccessDecision.denyAuthentication();
    const scope = this.#scopes.get(request.rules.rightsIn) as Scope;
    const params = scopeParamsOf(scope, request.params);
    const decide = (rights: Rights | null) => {
      if (!rights) return RouteAccessDecision.deny(request.rules.reason ?? 'not_a_member');
      const context = scopedContext(request.context, rights, this.#implied);
      return chain.ɵevaluateWith(new LiveRequest(request, context, evaluation));
    };
    const given = madeUpRights(inject(RIGHTS_ORIGIN), user, scope.name, params);
    return given === undefined ? this.#load(scope, params, evaluation, decide) : decide(given);
  }

  #load(
    scope: Scope,
    params: ScopeParams,
    evaluation: Evaluation,
    decide: (rights: Rights | null) => Eventually<RouteAccessDecision>,
  ): Eventually<RouteAccessDecision> {
    const cache = this.#cache;
    const { user } = evaluation.state;
    // Nobody gets this denial: the supervisor asks anew for the next user.
    const isMoot = () => evaluation.aborted || !cache.isFor(user);
    if (isMoot()) return RouteAccessDecision.deny(EVALUATION_ERROR);

    const key = keyOf(scope, params);
    const attempt = JSON.stringify([user?.id, key]);
    const run = evaluation.options.scope ?? evaluation;
    const answer = this.#failures.get(run)?.get(attempt) ?? cache.get(scope, params, evaluation);
    return after(answer, (outcome) => {
      if (outcome.kind === 'failed') this.#reportOnce(outcome.error, evaluation);
      if (outcome.kind === 'dropped' || isMoot()) {
        return this.#load(scope, params, evaluation, decide);
      }
      if (outcome.kind === 'failed') {
        this.#failures.set(run, new Map(this.#failures.get(run)).set(attempt, outcome));
      }
      // A server that is down is no reason to throw away the user's work.
      const rights =
        outcome.kind === 'answered' ? outcome.rights : cache.inUse.formerRights(evaluation, key);
      if (rights) cache.inUse.noteBasis(evaluation, { key, rights });
      else if (outcome.kind === 'failed') return RouteAccessDecision.deny(outcome.reason);
      return decide(rights ?? null);
    });
  }

  /** The panel and the preloader keep their errors to themselves. */
  #reportOnce(error: Error, { options }: Evaluation): void {
    if (options.report) options.report(error);
    else this.#cache.reportOnce(error);
  }
}
