import { inject, Injector } from '@angular/core';
import { defaultIfEmpty, filter } from 'rxjs';
import { after, Eventually } from '../base/eventually';
import { EVALUATION_ERROR, isFailure, RouteAccessDecision } from '../decision/access-decision';
import { AccessRequest, AccessRules, rulesOf } from '../decision/access-rules';
import { Evaluation } from '../decision/evaluation';
import { InnerChain, InnerEvaluator } from '../decision/inner-evaluator';
import { LiveRequest } from '../decision/live-request';
import { RouteRequest } from '../decision/route-request';
import { StandingQuestion } from '../decision/standing-question';
import { outageAgainstLogin } from '../denial/futile-login';
import { IMPLIED_ROLES } from '../identity/route-security-context';
import { madeUpRights, RIGHTS_ORIGIN } from './made-up-users';
import { Answer, Failure, Outcome } from './outcome';
import { isSameRights, Rights } from './rights';
import { RightsCache } from './rights-cache';
import { scopedContext } from './scoped-context';
import {
  findMissingParam,
  keyOf,
  lookUp,
  Scope,
  ScopeParams,
  scopeParamsOf,
  SCOPES_BY_NAME,
} from './scopes';

/** A navigation is not refused on an answer that is older than this. */
const RECENT_MS = 1500;

interface Question {
  readonly scope: Scope;
  readonly params: ScopeParams;
  readonly evaluation: Evaluation;
}

/** What to decide with, or the denial for there being nothing. */
type Finding = { readonly rights: Rights | null; readonly status?: number } | RouteAccessDecision;

/** Decides the rule `rightsIn`, and hands the rights that it finds to the rest of the chain. */
export class RightsEvaluator implements InnerEvaluator {
  readonly #injector = inject(Injector);
  readonly #scopes = inject(SCOPES_BY_NAME);
  readonly #cache = inject(RightsCache);
  readonly #implied = inject(IMPLIED_ROLES, { optional: true });
  /** By the scope of a navigation or a check, so that its routes do not each ask a server that is down. */
  readonly #failures = new WeakMap<object, Map<string, Failure>>();

  /** After the gates, which have 3.5, and before `permitAll`, which has 4. */
  readonly priority = 3.75;
  readonly rule = 'rightsIn';
  readonly ɵgivesRights = true;

  validate(name: unknown): string | undefined {
    const scope = lookUp(this.#scopes, name);
    return typeof scope === 'string' ? scope : undefined;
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
    return missing && `"rightsIn": ${missing}`;
  }

  evaluate(request: AccessRequest, chain: InnerChain): Eventually<RouteAccessDecision> {
    const { ɵevaluation: evaluation } = chain;
    const { user } = evaluation.state;
    const { rules } = request;
    if (user === undefined || (!user && !rules.allowGuests))
      return RouteAccessDecision.denyAuthentication();
    const scope = this.#scopes.get(rules.rightsIn) as Scope;
    const params = scopeParamsOf(scope, request.params);
    const decide = (found: Finding) => {
      if ('granted' in found) return found;
      if (!found.rights) return notAMember(rules, found.status);
      const context = scopedContext(request.context, found.rights, this.#implied);
      return chain.ɵevaluateWith(new LiveRequest(request, context, evaluation));
    };
    const given = madeUpRights(inject(RIGHTS_ORIGIN), user, scope.name, params);
    if (given !== undefined) return decide({ rights: given });

    const question = { scope, params, evaluation };
    return this.#find(question, (first) => {
      // The time that the later rules take does not count, or a slow one would never be done.
      const foundAt = Date.now();
      return after(decide(first), (decision) => {
        if ('granted' in first || !evaluation.options.isNavigation) return decision;
        // A member who goes on to a route for their role is not refused.
        if (decision.granted || isFailure(decision) || (rules.fallThrough && first.rights))
          return decision;
        const decideAgain = (second: Finding) =>
          'rights' in second && second.rights && isSameRights(first.rights, second.rights)
            ? decision
            : decide(second);
        return this.#find(question, decideAgain, RECENT_MS + Date.now() - foundAt);
      });
    });
  }

  #find(
    question: Question,
    decide: (found: Finding) => Eventually<RouteAccessDecision>,
    maxAgeMs?: number,
  ): Eventually<RouteAccessDecision> {
    const { scope, params, evaluation } = question;
    const cache = this.#cache;
    const { user } = evaluation.state;
    // Nobody gets this denial: the supervisor asks anew for the next user.
    const isMoot = () => evaluation.aborted || !cache.isFor(user);
    if (isMoot()) return RouteAccessDecision.deny(EVALUATION_ERROR);

    const key = keyOf(scope, params);
    const attempt = JSON.stringify([user?.id, key]);
    const run = evaluation.options.scope ?? evaluation;
    const use = (outcome: Outcome) => {
      if (outcome.kind === 'failed') this.#reportOnce(outcome.error, evaluation);
      if (outcome.kind === 'dropped' || isMoot()) return this.#find(question, decide, maxAgeMs);
      if (outcome.kind === 'failed')
        this.#failures.set(run, new Map(this.#failures.get(run)).set(attempt, outcome));
      else cache.inUse.noteShown(key, user, outcome.rights);
      // A server that is down is no reason to throw away the user's work.
      const rights =
        outcome.kind === 'answered' ? outcome.rights : cache.inUse.formerRights(evaluation, key);
      if (rights) cache.inUse.noteBasis(evaluation, { key, rights });
      else if (outcome.kind === 'failed') return decide(this.#denialFor(outcome));
      evaluation.recovery = undefined;
      return decide(rights ? { rights } : (outcome as Answer));
    };
    if (run instanceof StandingQuestion) cache.inUse.show(key, run);
    // Set first, since the evaluation's own time may run out before the loader's.
    if (evaluation.options.isNavigation) evaluation.recovery = this.#recovery(question);
    const failure = this.#failures.get(run)?.get(attempt);
    return failure ? use(failure) : cache.get(scope, params, use, maxAgeMs);
  }

  /** While nobody knows who the user is, that is the cause to tell, and to wait for. */
  #denialFor({ reason }: Failure): RouteAccessDecision {
    return outageAgainstLogin(this.#injector)
      ? RouteAccessDecision.denyAuthentication()
      : RouteAccessDecision.deny(reason);
  }

  /** Answers that are dropped for the same user, as by `reevaluate()`, are worth another try too. */
  #recovery({ scope, params, evaluation }: Question): Evaluation['recovery'] {
    const { user } = evaluation.state;
    return this.#cache.recovery(scope, params).pipe(
      defaultIfEmpty(undefined),
      filter(() => this.#cache.isFor(user)),
    );
  }

  /** The panel and the preloader keep their errors to themselves. */
  #reportOnce(error: Error, { options }: Evaluation): void {
    if (options.report) options.report(error);
    else this.#cache.reportOnce(error);
  }
}

function notAMember(
  { reason = 'not_a_member' }: AccessRules,
  status?: number,
): RouteAccessDecision {
  // Not enumerable, so that the decision stays the same when it is logged or compared.
  const denial = { ...RouteAccessDecision.deny(reason) };
  return Object.freeze(Object.defineProperty(denial, 'status', { value: status }));
}
