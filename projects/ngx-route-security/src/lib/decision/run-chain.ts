import { Injector, runInInjectionContext } from '@angular/core';
import { securityError } from '../base/errors';
import { after, Eventually, isPending, settle } from '../base/eventually';
import { EVALUATION_ERROR, isDecision, RouteAccessDecision } from './access-decision';
import { AccessRequest } from './access-rules';
import { SELF_CONTAINED } from './built-in-evaluators';
import { Evaluation, Step } from './evaluation';
import { nameOf, RouteSecurityEvaluator } from './evaluator';
import { InnerChain } from './inner-evaluator';
import { offender } from './route-request';

/** The evaluation whose code of the app's is running at this moment. */
export let asking: Evaluation | undefined;

/** Runs the evaluators one after another, noting each in the steps. It never throws or rejects. */
export function runChain(
  evaluators: readonly RouteSecurityEvaluator[],
  first: AccessRequest,
  injector: Injector,
  evaluation: Evaluation,
): Eventually<RouteAccessDecision> {
  const steps: Step[] = (evaluation.steps = []);
  const next = (request: AccessRequest): Eventually<RouteAccessDecision> => {
    const evaluator = evaluators[steps.length];
    if (!evaluator || evaluation.aborted) return RouteAccessDecision.deny(EVALUATION_ERROR);
    const step: Step = { evaluator };
    const position = steps.push(step);
    let delegated: Eventually<RouteAccessDecision> | undefined;
    const chain: InnerChain = {
      evaluate: () => (delegated ??= next(request)),
      ɵevaluateWith: (handedOn) => {
        steps.length = position;
        return next(handedOn);
      },
      ɵevaluators: evaluators,
      ɵevaluation: evaluation,
    };
    const answer = SELF_CONTAINED.has(evaluator)
      ? (evaluator.evaluate(request, chain) as Eventually<RouteAccessDecision>)
      : decisionFrom(
          () => runInInjectionContext(injector, () => evaluator.evaluate(request, chain)),
          evaluation,
          evaluator,
        );
    step.hasWaited = isPending(answer);
    return isPending(answer)
      ? answer.then((given) => (step.decision = given))
      : (step.decision = answer);
  };
  return next(first);
}

/**
 * Calls the app's code for a decision. Anything else that comes of it is reported, and denies.
 *
 * @param evaluator Without it, the code is the app's manager.
 */
export function decisionFrom(
  ask: () => unknown,
  evaluation: Evaluation,
  evaluator?: RouteSecurityEvaluator,
): Eventually<RouteAccessDecision> {
  const fail = (cause: unknown) => {
    // Code that honours the signal rejects when it is aborted, which is no fault.
    if (!evaluation.aborted) {
      const advice = ngDevMode && adviceOnFailure(evaluator);
      evaluation.report(securityError('RS004', offender(evaluation.request), advice, cause));
    }
    return RouteAccessDecision.deny(EVALUATION_ERROR);
  };
  const outer = asking;
  try {
    asking = evaluation;
    const answer = ask();
    if (answer === RouteAccessDecision.grant()) return RouteAccessDecision.grant();
    const decision = after(settle(answer, evaluation), (value) =>
      isDecision(value) ? value : fail(new TypeError('Not a decision')),
    );
    return isPending(decision) ? decision.catch(fail) : decision;
  } catch (cause) {
    // Whatever the app's code throws is a denial.
    return fail(cause);
  } finally {
    asking = outer;
  }
}

function adviceOnFailure(evaluator?: RouteSecurityEvaluator): string {
  return evaluator
    ? `the evaluator "${nameOf(evaluator)}" failed, so access is denied. ` +
        'It must return a RouteAccessDecision or chain.evaluate().'
    : "the manager's evaluate() failed, so access is denied. It must return a RouteAccessDecision.";
}
