import { Observable, Subscription } from 'rxjs';
import { Report, reporterOf } from '../base/environment';
import { after, Eventually } from '../base/eventually';
import { LazyAbort } from '../base/lazy-abort';
import { RouteAccessDecision } from './access-decision';
import { RouteSecurityEvaluator } from './evaluator';
import { RouteRequest } from './route-request';
import { State } from './security-state';

/** What one evaluator answered. */
export interface Step {
  readonly evaluator: RouteSecurityEvaluator;
  decision?: RouteAccessDecision;
  /** Whether its answer was a promise. */
  hasWaited?: boolean;
}

export interface EvaluationOptions {
  /** Ending it aborts an evaluation that is still under way, which then never resolves. */
  readonly scope?: Subscription;
  /** Deny with `IDENTITY_UNKNOWN` instead of waiting for the identity. A server always does. */
  readonly impatient?: boolean;
  readonly report?: Report;
  /** Whether a denial would turn the user away, rather than hide a link. */
  readonly isNavigation?: boolean;
  /** Grants that may stand in for asking, on a route with `recheck: 'paramsChange'`. */
  readonly earlier?: readonly Evaluation[];
}

/** One request on its way to a decision, and afterwards the record of that. */
export class Evaluation extends LazyAbort {
  decision!: RouteAccessDecision;
  /** A decision that waits for the identity source, and stands if that takes too long. */
  provisional?: RouteAccessDecision;
  /** The state that the decision is about. */
  state!: State;
  /** The evaluators that ran, in order. */
  steps: readonly Step[] = [];
  /** Set on the grant of a `guestOnly` login page to a user who was sent there, until they sign in. */
  isExcused?: boolean;
  /** For a failure: emits once the answer that was missing is there. Subscribing has it asked for. */
  recovery?: Observable<unknown>;

  constructor(
    readonly request: RouteRequest,
    public options: EvaluationOptions = {},
  ) {
    super();
  }

  /** Lets go of the earlier grants, through which each page would hold all those before it. */
  conclude(decision: RouteAccessDecision): void {
    this.decision = decision;
    if (this.options.earlier) this.options = { ...this.options, earlier: undefined };
  }

  report(error: unknown): void {
    (this.options.report ?? reporterOf(this.request.injector))(error);
  }
}

/**
 * Under this key a request carries its evaluation through the manager, so that an override which
 * spreads the request into a new one hands it on too.
 */
export const EVALUATION = Symbol();

export interface EvaluationCarrier {
  [EVALUATION]?: Evaluation;
}

/** Asks in order, and stops after the first denial, which is then the last evaluation. */
export function evaluateInTurn<T>(
  items: readonly T[],
  evaluate: (item: T) => Eventually<Evaluation>,
  done: Evaluation[] = [],
): Eventually<Evaluation[]> {
  const item = items[done.length];
  if (!item) return done;
  return after(evaluate(item), (evaluation) => {
    done.push(evaluation);
    return evaluation.decision.granted ? evaluateInTurn(items, evaluate, done) : done;
  });
}

export function denialIn(evaluations: readonly Evaluation[]): Evaluation | undefined {
  return evaluations.find(({ decision }) => !decision.granted);
}
