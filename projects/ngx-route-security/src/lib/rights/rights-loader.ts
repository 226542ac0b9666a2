import { Injector, runInInjectionContext } from '@angular/core';
import { Subscription } from 'rxjs';
import { securityError } from '../base/errors';
import { after, Eventually, isPending, settle } from '../base/eventually';
import { isUnanswered, statusOf } from '../base/network-failure';
import {
  EVALUATION_ERROR,
  EVALUATION_TIMEOUT,
  RouteAccessDecision,
} from '../decision/access-decision';
import { Evaluation } from '../decision/evaluation';
import { decisionFrom } from '../decision/run-chain';
import { Supervisor } from '../decision/supervisor';
import { Identity } from '../identity/identity';
import { RightsLoadContext } from './options';
import { checkedRights, Rights } from './rights';
import { Scope, ScopeParams } from './scopes';

/** What came of asking for the rights of one key. */
export type Outcome =
  | { readonly kind: 'answered'; readonly rights: Rights | null }
  /** All keys of one call share the error. */
  | {
      readonly kind: 'failed';
      readonly reason: string;
      readonly error: Error;
      readonly isPassing: boolean;
    }
  /** The user has changed meanwhile, or the app has called `reevaluate()`. */
  | { readonly kind: 'dropped' };

/** How one call of the app's loader ended. */
type Ending =
  | { readonly kind: 'gave'; readonly value: unknown }
  | { readonly kind: 'threw'; readonly cause: unknown }
  | { readonly kind: 'late' }
  | { readonly kind: 'dropped' };

interface Batch {
  readonly list: ScopeParams[];
  readonly outcomes: Eventually<Outcome[]>;
}

export const DROPPED = { kind: 'dropped' } as const;

const DEFAULT_MAX_BATCH = 200;

/** Calls the app's loaders for one user, until it is ended. */
export class RightsLoader {
  readonly #lifetime = new Subscription();
  /** Those that still take keys. */
  readonly #batches = new Map<Scope, Batch>();

  /** @param isCurrent Whether the user is still the app's. */
  constructor(
    private readonly injector: Injector,
    private readonly user: Identity | null,
    private readonly isCurrent: () => boolean,
  ) {}

  /** Never throws or rejects. */
  load(scope: Scope, params: ScopeParams): Eventually<Outcome> {
    const { load, maxBatch = DEFAULT_MAX_BATCH } = scope.options;
    if (load) {
      return after(
        this.#call((context) => load(params, context)),
        (ending) => outcomeOfOne(scope, ending, this.user ? [403, 404] : [401, 403, 404]),
      );
    }
    const { list, outcomes } = this.#batches.get(scope) ?? this.#openBatch(scope);
    const index = list.push(params) - 1;
    if (list.length >= maxBatch) this.#batches.delete(scope);
    return after(outcomes, (all) => all[index] ?? DROPPED);
  }

  /** Aborts what is under way, which then counts as dropped. */
  end(): void {
    this.#lifetime.unsubscribe();
  }

  #openBatch(scope: Scope): Batch {
    const list: ScopeParams[] = [];
    const closed = Promise.resolve().then(() => {
      if (this.#batches.get(scope)?.list === list) this.#batches.delete(scope);
    });
    const ending = this.#call((context) => scope.options.loadMany?.([...list], context), closed);
    const batch = { list, outcomes: after(ending, (end) => outcomesOfMany(scope, list, end)) };
    this.#batches.set(scope, batch);
    return batch;
  }

  /**
   * The call runs as an evaluation of its own, because it outlives those that asked for it. So it
   * has a rule's time limit, which a prompt lifts, and a 403 to its request moves nobody.
   */
  #call(
    loader: (context: RightsLoadContext<Identity | null>) => unknown,
    delay?: Promise<void>,
  ): Eventually<Ending> {
    const { injector, user } = this;
    const scope = new Subscription();
    const evaluation = new Evaluation(
      { route: {}, injector, url: '', params: {}, queryParams: {}, fragment: null },
      { scope, impatient: true, report: () => undefined },
    );
    let ending: Ending = { kind: 'late' };
    // Always a denial: a 403 counts as a rule's own if that rule then ends with one.
    const end = (how: Ending) => {
      if (!evaluation.aborted) ending = how;
      return RouteAccessDecision.deny(EVALUATION_ERROR);
    };
    const gave = (value: unknown) => end({ kind: 'gave', value });
    const threw = (cause: unknown) => end({ kind: 'threw', cause });
    const call = () => {
      if (!this.isCurrent()) return end(DROPPED);
      try {
        const context = { user, signal: evaluation.signal };
        const value = settle(
          runInInjectionContext(injector, () => loader(context)),
          context,
        );
        return isPending(value) ? Promise.resolve(value).then(gave, threw) : gave(value);
      } catch (cause) {
        // Whatever the app's code throws is a denial.
        return threw(cause);
      }
    };

    // The supervisor asks again if the user changes, and this call is for one user alone.
    let called: Eventually<RouteAccessDecision> | undefined;
    const finished = injector
      .get(Supervisor)
      .run(evaluation, () => (called ??= after(delay, () => decisionFrom(call, evaluation))));
    if (!isPending(finished)) return ending;
    return new Promise((resolve) => {
      scope.add(() => resolve(DROPPED));
      this.#lifetime.add(scope);
      void finished.then(() => {
        resolve(ending);
        scope.unsubscribe();
      });
    });
  }
}

function outcomeOfOne(scope: Scope, ending: Ending, refusals: number[]): Outcome {
  if (ending.kind === 'gave') return outcomeOfValue(ending.value, (cause) => failure(scope, cause));
  const isRefused = ending.kind === 'threw' && refusals.includes(statusOf(ending.cause) ?? 0);
  return isRefused ? { kind: 'answered', rights: null } : outcomeWithoutValue(scope, ending);
}

function outcomesOfMany(scope: Scope, list: readonly ScopeParams[], ending: Ending): Outcome[] {
  const forAll = (outcome: Outcome) => list.map(() => outcome);
  if (ending.kind !== 'gave') return forAll(outcomeWithoutValue(scope, ending));
  const { value } = ending;
  if (!Array.isArray(value) || value.length !== list.length) {
    return forAll(failure(scope, new TypeError(`Expected a list of ${list.length}.`)));
  }
  let first: Outcome | undefined;
  return list.map((_, at) =>
    outcomeOfValue(value[at], (cause) => (first ??= failure(scope, cause))),
  );
}

function outcomeOfValue(value: unknown, fail: (cause: unknown) => Outcome): Outcome {
  try {
    return { kind: 'answered', rights: checkedRights(value) };
  } catch (cause) {
    // One answer of the wrong shape leaves the others of its batch as they are.
    return fail(cause);
  }
}

function outcomeWithoutValue(scope: Scope, ending: Exclude<Ending, { kind: 'gave' }>): Outcome {
  if (ending.kind === 'dropped') return ending;
  if (ending.kind === 'threw') return failure(scope, ending.cause);
  const advice =
    ngDevMode && 'the loader gave no answer in time. Make it answer, or raise timeoutMs.';
  const error = securityError('RS005', `rights in "${scope.name}"`, advice);
  return { kind: 'failed', reason: EVALUATION_TIMEOUT, error, isPassing: true };
}

function failure({ name }: Scope, cause: unknown): Outcome {
  const status = statusOf(cause);
  const offender = `rights in "${name}"${status ? `, status ${status}` : ''}`;
  const advice = ngDevMode && 'the loader failed, so access is denied.';
  const error = securityError('RS004', offender, advice, cause);
  return { kind: 'failed', reason: EVALUATION_ERROR, error, isPassing: isUnanswered(cause) };
}
