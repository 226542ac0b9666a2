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
import { State, offender, RouteRequest, Step, Evaluation } from './route-request';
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

/** Answers one request: checks the rules, waits for the user, runs the chain, keeps the time. */
export class Decider {
  private readonly injector = inject(Injector);
  private readonly context = inject(RouteSecurityContext);
  private readonly registry = inject(EvaluatorRegistry);
  private readonly state = inject(SecurityState);
  private readonly isServer = injectIsServer();
  private readonly knownGrants = new KnownGrants(this.registry);

  /** The evaluations that belong in an audit log. Those who ask decide which these are. */
  readonly published = new Subject<Evaluation>();

  decide(request: RouteRequest, options: DecideOptions = {}): Eventually<Evaluation> {
    const known = this.knownGrants.get(request, this.state.current());
    if (known) return known;
    const evaluation = this.decideAfresh(request, options);
    if (!isPending(evaluation)) this.knownGrants.offer(evaluation);
    return evaluation;
  }

  private decideAfresh(request: RouteRequest, options: DecideOptions): Eventually<Evaluation> {
    const { scope, impatient, report = reporterOf(request.injector) } = options;
    const { secureByDefault, timeoutMs } = this.injector.get(SETTINGS).config;
    const { state } = this;
    const live = new LiveRequest(request, this.context);
    const { rules } = live;

    let circumstances: State;
    let steps: Step[];
    const evaluation = (decision: RouteAccessDecision) => ({
      request,
      decision,
      steps,
      circumstances,
    });

    const attempt = (): Eventually<RouteAccessDecision> => {
      circumstances = state.current();
      steps = [];
      const { enabled, user } = circumstances;
      if (!enabled) return RouteAccessDecision.grant();

      const evaluators = selectEvaluators(this.registry, request, rules, report);
      if (typeof evaluators === 'string') return RouteAccessDecision.deny(evaluators);

      const needsUser =
        !rules.anonymousAccess && !rules.denyAll && (secureByDefault || evaluators.length > 0);
      if (needsUser && user === undefined) {
        return impatient || this.isServer
          ? RouteAccessDecision.deny(IDENTITY_UNKNOWN)
          : after(settle(state.changes(), live), attempt);
      }

      evaluators.push(lastResort(secureByDefault));
      const decision = runChain(evaluators, live, request, steps, report);
      // A slow answer is worthless once it is about somebody else.
      return isPending(decision)
        ? decision.then((late) => (isSameUser(user, state.current().user) ? late : attempt()))
        : decision;
    };

    const decision = attempt();
    if (!isPending(decision)) return evaluation(decision);

    return new Promise((resolve) => {
      const cancel = () => {
        clearTimeout(timer);
        live.abort();
      };
      const timer = setTimeout(() => {
        cancel();
        resolve(evaluation(RouteAccessDecision.deny('evaluation_timeout')));
        const advice = ngDevMode && adviceOnTimeout(steps, timeoutMs);
        report(securityError('RS005', offender(request), advice));
      }, timeoutMs);
      scope?.add(cancel);
      void decision.then((late) => {
        clearTimeout(timer);
        scope?.remove(cancel);
        if (!live.aborted) resolve(evaluation(late));
      });
    });
  }
}

/** Asks in order, and stops after the first denial, which is then the last evaluation. */
export function decideInTurn(
  requests: readonly RouteRequest[],
  decide: (request: RouteRequest) => Eventually<Evaluation>,
  evaluations: Evaluation[] = [],
): Eventually<Evaluation[]> {
  const request = requests[evaluations.length];
  if (!request) return evaluations;
  return after(decide(request), (evaluation) => {
    evaluations.push(evaluation);
    return evaluation.decision.granted ? decideInTurn(requests, decide, evaluations) : evaluations;
  });
}

export function denialIn(evaluations: readonly Evaluation[]): Evaluation | undefined {
  return evaluations.find(({ decision }) => !decision.granted);
}

function adviceOnTimeout(steps: readonly Step[], timeoutMs: number): string {
  return steps.length
    ? `an evaluator gave no answer within ${timeoutMs} ms. Make it answer, or raise timeoutMs.`
    : `the identity was still unknown after ${timeoutMs} ms. Yield null for a signed-out user.`;
}
