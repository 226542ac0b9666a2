import { Subject } from 'rxjs';
import { after, Eventually, isPending } from '../base/eventually';
import { Answer, DROPPED, Failure, Outcome } from './outcome';
import { Scope, ScopeParams } from './scopes';

const DEFAULT_MAX_AGE_MS = 5 * 60_000;
/** The 403 that outdates a load may be the loader's own, and would then outdate the next as well. */
const MAX_REPEATS = 2;

interface Attempt {
  outcome?: Eventually<Outcome>;
  drop?: () => void;
  /** Whether the server has refused a request since the loader was called. */
  isOutdated?: boolean;
}

/** What is known of one key. Only the newest word counts: a load that was overtaken is dropped. */
export class RightsEntry {
  /** It outlasts a load that fails, until it is too old or forgotten. */
  #kept?: { readonly answer: Answer; readonly arrivedAt: number };
  #attempt?: Attempt;

  /** What the links and values were last given, however old. */
  latest?: Answer | Failure;
  readonly answers = new Subject<Answer>();

  constructor(
    readonly key: string,
    readonly scope: Scope,
    readonly params: ScopeParams,
  ) {}

  /** The load that a further question shares. */
  get attempt(): Eventually<Outcome> | undefined {
    return this.#attempt?.outcome;
  }

  get isLoading(): boolean {
    return isPending(this.attempt);
  }

  answerWithin(maxAgeMs = this.scope.options.maxAgeMs ?? DEFAULT_MAX_AGE_MS): Answer | undefined {
    // The age is negative once the device's clock has been set back.
    const age = this.#kept ? Date.now() - this.#kept.arrivedAt : -1;
    return age >= 0 && age < maxAgeMs ? this.#kept?.answer : undefined;
  }

  /** @param onEnd Gets the outcome before those who wait for it, unless the load is dropped. */
  begin(
    load: () => Eventually<Outcome>,
    onEnd: (outcome: Answer | Failure) => void,
  ): Eventually<Outcome> {
    const attempt: Attempt = (this.#attempt = {});
    const end = (outcome: Outcome) => {
      if (this.#attempt !== attempt) return DROPPED;
      this.#attempt = undefined;
      if (outcome.kind !== 'dropped') onEnd(outcome);
      return outcome;
    };
    const loading = load();
    if (isPending(loading)) {
      return (attempt.outcome = new Promise((resolve) => {
        attempt.drop = () => resolve(DROPPED);
        const conclude = (outcome: Outcome, repeats = 0): void => {
          const isGrant = outcome.kind === 'answered' && !!outcome.rights;
          const isInDoubt = isGrant && attempt.isOutdated && this.#attempt === attempt;
          if (!isInDoubt || repeats === MAX_REPEATS) return resolve(end(outcome));
          attempt.isOutdated = false;
          void after(load(), (next) => conclude(next, repeats + 1));
        };
        void loading.then(conclude);
      }));
    }
    const outcome = end(loading);
    if (outcome.kind === 'failed') {
      // A loader that throws at once would otherwise do so for each row of a table.
      const failed = (this.#attempt = { outcome });
      queueMicrotask(() => this.#attempt === failed && (this.#attempt = undefined));
    }
    return outcome;
  }

  take(outcome: Answer | Failure): void {
    this.latest = outcome;
    if (outcome.kind === 'failed') return;
    this.#kept = { answer: outcome, arrivedAt: Date.now() };
    this.answers.next(outcome);
  }

  /** A load that is under way may bring rights that are lost by now, so it is repeated if it brings any. */
  outdateLoad(): void {
    if (this.#attempt) this.#attempt.isOutdated = true;
  }

  /** Whoever waits for a load has to look again. */
  forget(): void {
    this.#attempt?.drop?.();
    this.#kept = this.#attempt = undefined;
  }

  end(): void {
    this.forget();
    this.answers.complete();
  }
}
