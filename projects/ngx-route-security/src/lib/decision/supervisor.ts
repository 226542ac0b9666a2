import { inject, Injector } from '@angular/core';
import { Subscription } from 'rxjs';
import { securityError } from '../base/errors';
import { Eventually, isPending } from '../base/eventually';
import { isSameUser } from '../identity/identity';
import { IDENTITY_SOURCE } from '../identity/sign-in-source';
import { SETTINGS } from '../settings/settings';
import { EVALUATION_TIMEOUT, RouteAccessDecision } from './access-decision';
import { injectAwaitSource } from './await-source';
import { Evaluation } from './evaluation';
import { offender } from './route-request';
import { decisionFrom } from './run-chain';
import { SecurityState } from './security-state';

/** Sees to it that an evaluation ends in time, with a decision that is about the present user. */
export class Supervisor {
  readonly #injector = inject(Injector);
  readonly #state = inject(SecurityState);
  readonly #awaitSource = injectAwaitSource();

  /** Those that are waiting for an answer, each with a way to set its time limit anew, or lift it. */
  readonly pending = new Map<Evaluation, (ms?: number) => void>();

  /** @param ask Called again if the identity arrives, or the user changes, before its answer. */
  run(evaluation: Evaluation, ask: () => unknown): Eventually<Evaluation> {
    const { current } = this.#state;
    const attempt = () => {
      evaluation.state = current();
      return decisionFrom(ask, evaluation);
    };
    const decide = (): Eventually<RouteAccessDecision> => {
      const answer = this.#awaitSource(evaluation, attempt);
      if (!isPending(answer)) return answer;
      // A slow answer is worthless once it is about somebody else.
      return answer.then((decision) =>
        evaluation.aborted || isSameUser(evaluation.state.user, current().user)
          ? decision
          : decide(),
      );
    };
    const decision = decide();
    if (isPending(decision)) return this.#wait(evaluation, decision);
    evaluation.conclude(decision);
    return evaluation;
  }

  #wait(evaluation: Evaluation, answer: Promise<RouteAccessDecision>): Promise<Evaluation> {
    const { timeoutMs } = this.#injector.get(SETTINGS).config;
    return new Promise((resolve) => {
      const finish = (decision: RouteAccessDecision) => {
        if (waiting.closed) return;
        evaluation.conclude(decision);
        waiting.unsubscribe();
        resolve(evaluation);
      };
      const expire = () => {
        const { provisional, request } = evaluation;
        evaluation.abort();
        finish(provisional ?? RouteAccessDecision.deny(EVALUATION_TIMEOUT));
        const advice = ngDevMode && adviceOnTimeout(evaluation, timeoutMs, this.#injector);
        if (!provisional) evaluation.report(securityError('RS005', offender(request), advice));
      };
      let timer: ReturnType<typeof setTimeout> | undefined;
      const limit = (ms?: number) => {
        clearTimeout(timer);
        if (ms) timer = setTimeout(expire, ms);
      };
      const waiting = new Subscription(() => {
        this.pending.delete(evaluation);
        limit();
        if (!evaluation.decision) evaluation.abort();
      });
      limit(timeoutMs);
      this.pending.set(evaluation, limit);
      evaluation.options.scope?.add(waiting);
      void answer.then(finish);
    });
  }
}

function adviceOnTimeout({ steps, state }: Evaluation, ms: number, injector: Injector): string {
  if (steps.length || state.user !== undefined)
    return `an evaluator gave no answer within ${ms} ms. Make it answer, or raise timeoutMs.`;
  const source = injector.get(IDENTITY_SOURCE);
  return source.ask || source.needsFetch
    ? `the identity source was still asking for the user after ${ms} ms. Make it answer sooner, or raise timeoutMs.`
    : `the identity was still unknown after ${ms} ms. Yield null for a signed-out user. If it is only slow, raise timeoutMs.`;
}
