import { inject, Injector } from '@angular/core';
import { Subject, Subscription } from 'rxjs';
import { injectIsServer, Report, reporterOf } from '../environment';
import { securityError } from '../errors';
import { isSameUser } from '../identity/identity';
import { RouteSecurityContext } from '../identity/route-security-context';
import { SETTINGS } from '../settings';
import { RouteAccessDecision } from './access-decision';
import { lastResort } from './built-in-evaluators';
import { EvaluatorRegistry } from './evaluator-registry';
import { after, Eventually, isPending, settle } from './eventually';
import { KnownGrants } from './known-grants';
import { LiveRequest } from './live-request';
import { Circumstances, offender, Question, Step, Verdict } from './route-request';
import { runChain } from './run-chain';
import { SecurityState } from './security-state';
import { selectEvaluators } from './select-evaluators';

/** The reason given in place of waiting for the identity, by a caller that cannot wait. */
export const IDENTITY_UNKNOWN = 'identity_unknown';

export interface DecideOptions {
  /** Ending it aborts a decision that is still under way, which then never resolves. */
  readonly scope?: Subscription;
  /** Deny with `IDENTITY_UNKNOWN` instead of waiting for the identity. A server always does. */
  readonly impatient?: boolean;
  readonly report?: Report;
}

/** Answers one question: checks the rules, waits for the user, runs the chain, keeps the time. */
export class Decider {
  private readonly injector = inject(Injector);
  private readonly context = inject(RouteSecurityContext);
  private readonly registry = inject(EvaluatorRegistry);
  private readonly state = inject(SecurityState);
  private readonly isServer = injectIsServer();
  private readonly knownGrants = new KnownGrants(this.registry);

  /** The verdicts that belong in an audit log. Those who ask decide which these are. */
  readonly published = new Subject<Verdict>();

  decide(question: Question, options: DecideOptions = {}): Eventually<Verdict> {
    const known = this.knownGrants.get(question, this.state.circumstances());
    if (known) return known;
    const verdict = this.decideAfresh(question, options);
    if (!isPending(verdict)) this.knownGrants.offer(verdict);
    return verdict;
  }

  private decideAfresh(question: Question, options: DecideOptions): Eventually<Verdict> {
    const { scope, impatient, report = reporterOf(question.injector) } = options;
    const { secureByDefault, timeoutMs } = this.injector.get(SETTINGS).config;
    const { state } = this;
    const request = new LiveRequest(question, this.context);
    const { rules } = request;

    let circumstances: Circumstances;
    let steps: Step[];
    const verdict = (decision: RouteAccessDecision) => ({
      question,
      decision,
      steps,
      circumstances,
    });

    const attempt = (): Eventually<RouteAccessDecision> => {
      circumstances = state.circumstances();
      steps = [];
      const { enabled, user } = circumstances;
      if (!enabled) return RouteAccessDecision.grant();

      const evaluators = selectEvaluators(this.registry, question, rules, report);
      if (typeof evaluators === 'string') return RouteAccessDecision.deny(evaluators);

      const needsUser =
        !rules.anonymousAccess && !rules.denyAll && (secureByDefault || evaluators.length > 0);
      if (needsUser && user === undefined) {
        return impatient || this.isServer
          ? RouteAccessDecision.deny(IDENTITY_UNKNOWN)
          : after(settle(state.changes(), request), attempt);
      }

      evaluators.push(lastResort(secureByDefault));
      const decision = runChain(evaluators, request, question, steps, report);
      // A slow answer is worthless once it is about somebody else.
      return isPending(decision)
        ? decision.then((late) => (isSameUser(user, state.circumstances().user) ? late : attempt()))
        : decision;
    };

    const decision = attempt();
    if (!isPending(decision)) return verdict(decision);

    return new Promise((resolve) => {
      const cancel = () => {
        clearTimeout(timer);
        request.abort();
      };
      const timer = setTimeout(() => {
        cancel();
        resolve(verdict(RouteAccessDecision.deny('evaluation_timeout')));
        const advice = ngDevMode && adviceOnTimeout(steps, timeoutMs);
        report(securityError('RS005', offender(question), advice));
      }, timeoutMs);
      scope?.add(cancel);
      void decision.then((late) => {
        clearTimeout(timer);
        scope?.remove(cancel);
        if (!request.aborted) resolve(verdict(late));
      });
    });
  }
}

/** Asks in order, and stops after the first denial, which is then the last verdict. */
export function decideInTurn(
  questions: readonly Question[],
  decide: (question: Question) => Eventually<Verdict>,
  verdicts: Verdict[] = [],
): Eventually<Verdict[]> {
  const question = questions[verdicts.length];
  if (!question) return verdicts;
  return after(decide(question), (verdict) => {
    verdicts.push(verdict);
    return verdict.decision.granted ? decideInTurn(questions, decide, verdicts) : verdicts;
  });
}

export function denialIn(verdicts: readonly Verdict[]): Verdict | undefined {
  return verdicts.find(({ decision }) => !decision.granted);
}

function adviceOnTimeout(steps: readonly Step[], timeoutMs: number): string {
  return steps.length
    ? `an evaluator gave no answer within ${timeoutMs} ms. Make it answer, or raise timeoutMs.`
    : `the identity was still unknown after ${timeoutMs} ms. Yield null for a signed-out user.`;
}
