import { inject, Injector, untracked } from '@angular/core';
import { isPending } from '../base/eventually';
import { Evaluation } from '../decision/evaluation';
import { LiveRequest } from '../decision/live-request';
import { runChain } from '../decision/run-chain';
import { SIGN_IN } from '../identity/current-sign-in';
import { RouteSecurityContext } from '../identity/route-security-context';

/** Finds out whether the rules that let a user in would let a guest in too. In doubt they would not. */
export class GuestProbe {
  readonly #signIn = inject(SIGN_IN);
  readonly #whileSignedIn = new WeakMap<Evaluation, boolean>();
  readonly #afterwards = new WeakMap<Evaluation, boolean>();

  admits(grant: Evaluation): boolean {
    // Such a rule has asked a server, which answers for the cookie and not for a guest.
    if (grant.steps.some(({ hasWaited }) => hasWaited)) return false;
    const hasLeft = this.#signIn.peek().user === null;
    const answers = hasLeft ? this.#afterwards : this.#whileSignedIn;
    const answer = answers.get(grant) ?? untracked(() => askAsGuest(grant, hasLeft));
    answers.set(grant, answer);
    return answer;
  }
}

/** @param hasLeft Until then the app's services would answer for the user, so a rule gets none. */
function askAsGuest({ request, state, steps }: Evaluation, hasLeft: boolean): boolean {
  const injector = hasLeft
    ? request.injector
    : Injector.create({
        providers: [RouteSecurityContext, { provide: SIGN_IN, useValue: { user: () => null } }],
      });
  if ('destroyed' in injector && injector.destroyed) return false;
  const evaluation = new Evaluation(request, { impatient: true, report: () => undefined });
  evaluation.state = { ...state, user: null };
  const live = new LiveRequest(request, injector.get(RouteSecurityContext), evaluation);
  const evaluators = steps.map(({ evaluator }) => evaluator);
  const decision = runChain(evaluators, live, injector, evaluation);
  evaluation.abort();
  return !isPending(decision) && decision.granted;
}
