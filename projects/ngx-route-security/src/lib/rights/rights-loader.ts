import { Injector, runInInjectionContext } from '@angular/core';
import { Subscription } from 'rxjs';
import { asReads } from '../base/as-reads';
import { after, Eventually, isPending, settle } from '../base/eventually';
import { EVALUATION_ERROR, RouteAccessDecision } from '../decision/access-decision';
import { Evaluation } from '../decision/evaluation';
import { decisionFrom } from '../decision/run-chain';
import { Supervisor } from '../decision/supervisor';
import { Identity } from '../identity/identity';
import { DROPPED, Ending, isRefused, Outcome, outcomesOf, tooLate, unconfirmed } from './outcome';
import { hasAllOf, Rights } from './rights';
import { Scope, ScopeParams } from './scopes';
import { WITNESS } from './witness';

/** One key to load. */
export interface Wish {
  readonly params: ScopeParams;
  /** What the user was last known to have there. */
  readonly former?: Rights | null;
}

interface Batch {
  readonly wishes: Wish[];
  readonly outcomes: Eventually<Outcome[]>;
}

const DEFAULT_MAX_BATCH = 200;
/** How often a loader is called while it stays open whose answer it has got. */
const MAX_TRIES = 3;

/** Calls the app's loaders for one user, or for a guest, until it is ended. */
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
  load(scope: Scope, wish: Wish): Eventually<Outcome> {
    const { load, maxBatch = DEFAULT_MAX_BATCH } = scope.options;
    if (load) return after(this.#supervise(scope, [wish]), (all) => all[0] ?? DROPPED);
    const { wishes, outcomes } = this.#batches.get(scope) ?? this.#openBatch(scope);
    const index = wishes.push(wish) - 1;
    if (wishes.length >= maxBatch) this.#batches.delete(scope);
    return after(outcomes, (all) => all[index] ?? DROPPED);
  }

  /** Aborts what is under way, which then counts as dropped. */
  end(): void {
    this.#lifetime.unsubscribe();
  }

  #openBatch(scope: Scope): Batch {
    const wishes: Wish[] = [];
    const closed = Promise.resolve().then(() => {
      if (this.#batches.get(scope)?.wishes === wishes) this.#batches.delete(scope);
    });
    const batch = { wishes, outcomes: this.#supervise(scope, wishes, closed) };
    this.#batches.set(scope, batch);
    return batch;
  }

  /**
   * The call runs as an evaluation of its own, because it outlives those that asked for it. So it
   * has a rule's time limit, which a prompt lifts, and a 403 to its request moves nobody. It gives
   * no outcomes if it is dropped.
   */
  #supervise(scope: Scope, wishes: readonly Wish[], delay?: Promise<void>): Eventually<Outcome[]> {
    const { injector } = this;
    const running = new Subscription();
    const evaluation = new Evaluation(
      { route: {}, injector, url: '', params: {}, queryParams: {}, fragment: null },
      { scope: running, impatient: true, report: () => undefined },
    );
    let result: Outcome[] | undefined;
    const attempt = (tries: number): Eventually<RouteAccessDecision> =>
      decisionFrom(
        () =>
          after(this.#ask(scope, wishes, evaluation, tries), (outcomes) => {
            if (outcomes === 'ask again') return attempt(tries + 1);
            if (!evaluation.aborted) result = outcomes;
            // Always a denial: a 403 counts as a rule's own if that rule then ends with one.
            return RouteAccessDecision.deny(EVALUATION_ERROR);
          }),
        evaluation,
      );
    const outcomes = () => result ?? Array<Outcome>(wishes.length).fill(tooLate(scope));

    // The supervisor asks again if the user changes, and this call is for one user alone.
    let called: Eventually<RouteAccessDecision> | undefined;
    const finished = injector
      .get(Supervisor)
      .run(evaluation, () => (called ??= after(delay, () => attempt(1))));
    if (!isPending(finished)) return outcomes();
    return new Promise((resolve) => {
      running.add(() => resolve([]));
      this.#lifetime.add(running);
      void finished.then(() => {
        resolve(outcomes());
        running.unsubscribe();
      });
    });
  }

  /** Calls the loader once, and makes sure whose answer that is. */
  #ask(
    scope: Scope,
    wishes: readonly Wish[],
    evaluation: Evaluation,
    tries: number,
  ): Eventually<Outcome[] | 'ask again'> {
    const isMoot = () => evaluation.aborted || !this.isCurrent();
    if (isMoot()) return [];
    const testify = this.injector.get(WITNESS, null)?.watch(tries > 1);
    const called = this.#call(scope, wishes, evaluation.signal);
    return after(called, (ending) => {
      const outcomes = outcomesOf(ending, scope, wishes.length, !this.user);
      const hasFailed = !isRefused(ending) && outcomes.every(({ kind }) => kind === 'failed');
      // A loader that answers at once has asked no server.
      if (!testify || !isPending(called) || hasFailed || isMoot()) return outcomes;
      const isSuspect =
        !!scope.options.allowGuests ||
        outcomes.some((outcome, at) => mayBeAGuests(outcome, wishes[at]?.former));
      return after(testify(isSuspect), (testimony) => {
        if (testimony === 'theirs') return outcomes;
        if (testimony === 'ask again' && tries < MAX_TRIES) return testimony;
        return outcomes.fill(unconfirmed(scope));
      });
    });
  }

  #call({ options }: Scope, wishes: readonly Wish[], signal: AbortSignal): Eventually<Ending> {
    const list = wishes.map(({ params }) => params);
    const context = { user: this.user, signal };
    const { load, loadMany } = options;
    const call = (): unknown => (load ? load(list[0] ?? {}, context) : loadMany(list, context));
    const gave = (value: unknown): Ending => ({ kind: 'gave', value });
    const threw = (cause: unknown): Ending => ({ kind: 'threw', cause });
    try {
      const value = asReads(() => settle(runInInjectionContext(this.injector, call), context));
      return isPending(value) ? Promise.resolve(value).then(gave, threw) : gave(value);
    } catch (cause) {
      // Whatever the app's code throws is a denial.
      return threw(cause);
    }
  }
}

/** Servers tell a user whose session has ended that they have no rights, or fewer than before. */
function mayBeAGuests(outcome: Outcome, former?: Rights | null): boolean {
  const rights = outcome.kind === 'answered' && outcome.rights;
  return !rights || hasAllOf({}, rights) || !hasAllOf(rights, former ?? {});
}
