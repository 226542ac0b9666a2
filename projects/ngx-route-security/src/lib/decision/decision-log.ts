import { inject, linkedSignal } from '@angular/core';
import type { Route } from '@angular/router';
import { Subject } from 'rxjs';
import { SIGN_IN } from '../identity/current-sign-in';
import { AccessDenial } from '../settings/security-location';
import { RouteAccessDecision } from './access-decision';
import { Evaluation } from './evaluation';
import { RouteSecurityEvaluator } from './evaluator';
import { pathOf } from './route-request';

/** One decision of a navigation, for audit logs. */
export interface AccessDecisionEvent {
  readonly route: Route;
  /** The route's full path, such as `/users/:id`. */
  readonly path: string;
  readonly url: string;
  readonly decision: RouteAccessDecision;
  /** `null` where none decided: security is off, the rules are invalid, or time ran out. */
  readonly evaluator: RouteSecurityEvaluator | null;
  /** All that ran, in order. For a grant, those are the rules that were met. */
  readonly evaluators: readonly RouteSecurityEvaluator[];
}

/** What the app may know of past decisions. */
export class DecisionLog {
  readonly #signIn = inject(SIGN_IN);

  /** Those of navigations, and those that take the user off a page. */
  readonly published = new Subject<Evaluation>();

  /** A user's denial goes with them, since its URL is not for the next user to see. A guest's stays. */
  readonly lastDenial = linkedSignal<string | undefined, AccessDenial | null>({
    source: () => this.#signIn.user()?.id,
    computation: (id, before) =>
      before && (before.source === undefined || before.source === id) ? before.value : null,
  });
}

export function eventOf({ request, decision, steps }: Evaluation): AccessDecisionEvent {
  const { route, url } = request;
  // The last one whose decision all those before it passed on.
  let evaluator: RouteSecurityEvaluator | null = null;
  for (const step of steps) {
    if (step.decision !== decision) break;
    evaluator = step.evaluator;
  }
  const evaluators = steps.map((step) => step.evaluator);
  return { route, path: pathOf(request), url, decision, evaluator, evaluators };
}
