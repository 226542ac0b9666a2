import { firstValueFrom, Observable, Subject } from 'rxjs';
import { injectReporter } from '../../base/environment';
import { securityError } from '../../base/errors';
import { Unsent } from '../model/events';
import { Author } from '../model/state';
import { Dispatch, Handlers } from './port';

/** What becomes of a write that has waited. */
export type Turn = 'send' | 'send as login' | Unsent;

/** A write's place in the line. */
export interface LinePlace {
  /** Subscribe once the write is known to be wanted. It emits in the very moment in which the write may go. */
  readonly turn: Observable<Turn>;
  /** For when the write has its answer, or is cancelled. */
  leave(): void;
}

export interface WaitingWrite {
  readonly name: string;
  /** Counts the writes as they are made. */
  readonly order: number;
  readonly author?: Author;
  /** Whether the next one waits for its answer. */
  readonly goesAlone: boolean;
}

interface Entry extends WaitingWrite {
  give?: (turn: Turn) => void;
}

type Kinds =
  | 'send write'
  | 'fail write'
  | 'fail all writes'
  | 'stop waiting for write'
  | 'report waiting writes';

/** Keeps the waiting writes in the order in which they were made. The model sees only the first, so a long line costs it nothing. */
export class WriteLine {
  readonly #report = injectReporter();
  readonly #waiting = new Map<number, Entry>();
  readonly #moved = new Subject<void>();
  /** No waiting write has a lower `order`. */
  #lowest = 0;
  #alone?: Entry;
  /** The write that the running code has just made, if it waits. */
  #latest?: Entry;

  readonly handlers: Handlers<Kinds> = {
    'send write': () => {
      const { first } = this;
      if (first?.goesAlone) this.#alone = first;
      this.#give(first, 'send');
    },
    'fail write': ({ why }) => this.#give(this.first, why),
    'fail all writes': ({ why }) =>
      [...this.#waiting.values()].forEach((one) => this.#give(one, why)),
    'stop waiting for write': () => ((this.#alone = undefined), this.#moved.next()),
    'report waiting writes': ({ blocked }) => this.#reportDeadlock(blocked),
  };

  constructor(private readonly dispatch: Dispatch) {}

  get length(): number {
    return this.#waiting.size;
  }

  get first(): Readonly<Entry> | undefined {
    while (this.length && !this.#waiting.has(this.#lowest)) this.#lowest++;
    return this.#waiting.get(this.#lowest);
  }

  get isWriteAlone(): boolean {
    return !!this.#alone;
  }

  /** Resolves once no write is waiting, and the last one that went alone has its answer. */
  async whenEmpty(): Promise<void> {
    while (this.length || this.#alone) await firstValueFrom(this.#moved);
  }

  /** Takes that write out of the line, and gives what decides about it. */
  takeLatest(): ((turn: Turn) => void) | undefined {
    const entry = this.#latest;
    return entry?.give && this.#waiting.delete(entry.order) ? entry.give : undefined;
  }

  /** @param isNew Whether it has just been made, rather than refused. */
  hold(write: WaitingWrite, isNew = false): LinePlace {
    const entry: Entry = { ...write };
    if (isNew && !this.#latest) queueMicrotask(() => (this.#latest = undefined));
    if (isNew) this.#latest = entry;
    const { order } = entry;
    this.#lowest = this.length ? Math.min(this.#lowest, order) : order;
    this.#waiting.set(order, entry);
    return {
      turn: new Observable((observer) => {
        entry.give = (turn) => (observer.next(turn), observer.complete());
        this.dispatch({ kind: 'go on' });
      }),
      leave: () => {
        if (this.#waiting.get(order) === entry) this.#waiting.delete(order);
        if (this.#alone === entry) this.#alone = undefined;
        this.dispatch({ kind: 'go on' });
        this.#moved.next();
      },
    };
  }

  #give(entry: Entry | undefined, turn: Turn): void {
    if (!entry?.give) return;
    this.#waiting.delete(entry.order);
    entry.give(turn);
  }

  #reportDeadlock(blocked: string): void {
    if (!this.length) return;
    const names = [...new Set([...this.#waiting.values()].map(({ name }) => name))]
      .slice(0, 5)
      .join(', ');
    const advice =
      ngDevMode &&
      'if it needs one of them, such as a token refresh or a second step of the login, each is ' +
        'waiting for the other. Set that token in the HttpContext of such a request.';
    const offender = `${blocked} takes too long, while ${names} waits for it without SEND_AT_ONCE`;
    this.#report(securityError('RS012', offender, advice));
  }
}
