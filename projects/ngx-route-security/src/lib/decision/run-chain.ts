import { runInInjectionContext } from '@angular/core';
import { Report } from '../environment';
import { securityError } from '../errors';
import { isDecision, RouteAccessDecision } from './access-decision';
import { AccessRequest } from './access-rules';
import { nameOf, RouteSecurityEvaluator } from './evaluator';
import { after, Eventually, isPending, settle } from './eventually';
import { offender, Question, Step } from './question';

/** Runs the evaluators one after another, noting each in `steps`. It never throws or rejects. */
export function runChain(
  [evaluator, ...rest]: readonly RouteSecurityEvaluator[],
  request: AccessRequest,
  question: Question,
  steps: Step[],
  report: Report,
): Eventually<RouteAccessDecision> {
  if (!evaluator || request.signal.aborted) return RouteAccessDecision.deny('evaluation_error');
  const step: Step = { evaluator };
  steps.push(step);

  const fail = (cause: unknown) => {
    // An evaluator that honours the signal rejects when it is aborted, which is no fault.
    if (!request.signal.aborted) {
      const advice =
        ngDevMode &&
        `the evaluator "${nameOf(evaluator)}" failed, so access is denied. ` +
          'It must return a RouteAccessDecision or chain.evaluate().';
      report(securityError('RS004', offender(question), advice, cause));
    }
    return (step.decision = RouteAccessDecision.deny('evaluation_error'));
  };
  const accept = (value: unknown) =>
    isDecision(value) ? (step.decision = value) : fail(new TypeError('Not a decision'));

  let delegated: Eventually<RouteAccessDecision> | undefined;
  const chain = {
    evaluate: () => (delegated ??= runChain(rest, request, question, steps, report)),
  };
  try {
    const answer = runInInjectionContext(question.injector, () =>
      evaluator.evaluate(request, chain),
    );
    const decision = after(settle<unknown>(answer, request.signal), accept);
    return isPending(decision) ? decision.catch(fail) : decision;
  } catch (cause) {
    // Whatever an evaluator throws is a denial.
    return fail(cause);
  }
}
