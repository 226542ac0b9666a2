import { inject, Injector } from '@angular/core';
import { injectIsServer } from '../environment';
import { securityError } from '../errors';
import { SIGN_IN } from '../identity/current-sign-in';
import { isSameUser } from '../identity/identity';
import { SETTINGS } from '../settings';
import { EVALUATION_TIMEOUT, isFailure, RouteAccessDecision } from './access-decision';
import { rulesOf } from './access-rules';
import { Evaluation } from './evaluation';
import { Eventually, isPending } from './eventually';
import { offender } from './route-request';
import { decisionFrom } from './run-chain';
import { SecurityState } from './security-state';

/** Sees to it that an evaluation ends in time, with a decision that is about the present user. */
export class Supervisor {
  readonly #injector = inject(Injector);
  readonly #signIn = inject(SIGN_IN);
  readonly #isServer = injectIsServer();
  readonly #state = inject(SecurityState);

  /** Those that are waiting for an answer. */
  readonly pending = new Set<Evaluation>();

  /** @param ask Called again if the identity arrives, or the user changes, before its answer. */
  run(evaluation: Evaluation, ask: () => unknown): Eventually<Evaluation> {
    const attempt = () => {
      evaluation.state = this.#state.current();
      return decisionFrom(ask, evaluation);
    };
    const decision = attempt();
    if (isPending(decision) || this.#mayChange(evaluation, decision))
      return this.#wait(evaluation, decision, attempt);
    evaluation.decision = decision;
    return evaluation;
  }

  /** Whether the source is fetching a user for whom this denial may not hold. */
  #mayChange({ request, options }: Evaluation, decision: RouteAccessDecision): boolean {
    const isFinal = decision.granted || isFailure(decision) || rulesOf(request.route)?.denyAll;
    return !isFinal && !options.impatient && !this.#isServer && this.#signIn.peek().isFetching;
  }

  #wait(
    evaluation: Evaluation,
    first: Eventually<RouteAccessDecision>,
    attempt: () => Eventually<RouteAccessDecision>,
  ): Promise<Evaluation> {
    const { timeoutMs } = this.#injector.get(SETTINGS).config;
    const { scope } = evaluation.options;
    const state = this.#state;
    return new Promise((resolve) => {
      let latest: unknown;
      /** A denial that waits for the source, and stands if that takes too long. */
      let provisional: RouteAccessDecision | undefined;
      const follow = (answer: Eventually<RouteAccessDecision>) => {
        const turn = (latest = {});
        provisional = undefined;
        void Promise.resolve(answer).then((decision) => {
          if (latest !== turn || waiting.closed) return;
          // A slow answer is worthless once it is about somebody else.
          if (!isSameUser(evaluation.state.user, state.current().user)) follow(attempt());
          else if (this.#mayChange(evaluation, decision)) provisional = decision;
          else finish(decision);
        });
      };
      const finish = (decision: RouteAccessDecision) => {
        evaluation.decision = decision;
        waiting.unsubscribe();
        resolve(evaluation);
      };
      const timer = setTimeout(() => {
        if (provisional) return finish(provisional);
        evaluation.abort();
        finish(RouteAccessDecision.deny(EVALUATION_TIMEOUT));
        const advice = ngDevMode && adviceOnTimeout(evaluation, timeoutMs);
        evaluation.report(securityError('RS005', offender(evaluation.request), advice));
      }, timeoutMs);

      const waiting = state.changes().subscribe(() => {
        const before = evaluation.state;
        if (before !== state.current()) {
          if (before.user === undefined || provisional) follow(attempt());
        } else if (provisional) follow(provisional);
      });
      this.pending.add(evaluation);
      waiting.add(() => {
        this.pending.delete(evaluation);
        clearTimeout(timer);
        if (!evaluation.decision) evaluation.abort();
      });
      scope?.add(waiting);
      follow(first);
    });
  }
}

function adviceOnTimeout({ steps, state }: Evaluation, timeoutMs: number): string {
  return steps.length || state.user !== undefined
    ? `an evaluator gave no answer within ${timeoutMs} ms. Make it answer, or raise timeoutMs.`
    : `the identity was still unknown after ${timeoutMs} ms. Yield null for a signed-out user.`;
}
