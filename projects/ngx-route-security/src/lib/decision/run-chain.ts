import { runInInjectionContext } from '@angular/core';
import { Report } from '../environment';
import { securityError } from '../errors';
import { isDecision, RouteAccessDecision } from './access-decision';
import { nameOf, RouteSecurityEvaluator } from './evaluator';
import { after, Eventually, isPending, settle } from './eventually';
import { LiveRequest } from './live-request';
import { offender, RouteRequest, Step } from './route-request';

/** Runs the evaluators one after another, noting each in `steps`. It never throws or rejects. */
export function runChain(
  evaluators: readonly RouteSecurityEvaluator[],
  live: LiveRequest,
  request: RouteRequest,
  steps: Step[],
  report: Report,
): Eventually<RouteAccessDecision> {
  const evaluator = evaluators[steps.length];
  if (!evaluator || live.aborted) return RouteAccessDecision.deny('evaluation_error');
  const step: Step = { evaluator };
  steps.push(step);

  const fail = (cause: unknown) => {
    // An evaluator that honours the signal rejects when it is aborted, which is no fault.
    if (!live.aborted) {
      const advice =
        ngDevMode &&
        `the evaluator "${nameOf(evaluator)}" failed, so access is denied. ` +
          'It must return a RouteAccessDecision or chain.evaluate().';
      report(securityError('RS004', offender(request), advice, cause));
    }
    return (step.decision = RouteAccessDecision.deny('evaluation_error'));
  };
  const accept = (value: unknown) =>
    isDecision(value) ? (step.decision = value) : fail(new TypeError('Not a decision'));

  let delegated: Eventually<RouteAccessDecision> | undefined;
  const chain = {
    evaluate: () => (delegated ??= runChain(evaluators, live, request, steps, report)),
  };
  try {
    const answer = runInInjectionContext(request.injector, () => evaluator.evaluate(live, chain));
    const decision = after(settle<unknown>(answer, live), accept);
    return isPending(decision) ? decision.catch(fail) : decision;
  } catch (cause) {
    // Whatever an evaluator throws is a denial.
    return fail(cause);
  }
}
