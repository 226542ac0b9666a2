import { Surroundings } from '../model/state';
import { Dispatch, Handlers } from './port';

/** A request of the app's that is on its way. */
export interface OpenRequest {
  readonly isWrite: boolean;
  /** Aborts it, so that its answer sets no cookie. A write then fails, and a read waits. */
  callOff(): void;
  /** For a read that has been called off. */
  sendAgain(): void;
}

/** `null` for a guest, and `undefined` before the server has said. */
type CookieOwner = string | null | undefined;

/** The app's requests that are on their way. The answer to any of them may set the cookie. */
export class OpenRequests {
  readonly #reads = new Set<OpenRequest>();
  readonly #calledOff = new Set<OpenRequest>();
  /** Each with the user whose cookie it has. The earlier ones were sent before a login or a logout. */
  readonly #writes = new Map<OpenRequest, CookieOwner>();
  readonly #earlier = new Map<OpenRequest, CookieOwner>();

  answersSoFar = 0;
  readonly handlers: Handlers<
    'call off reads' | 'send reads again' | 'outdate writes' | 'call off writes'
  > = {
    'call off reads': () => {
      for (const read of takeAll(this.#reads)) {
        this.#calledOff.add(read);
        read.callOff();
      }
    },
    'send reads again': () => takeAll(this.#calledOff).forEach((read) => read.sendAgain()),
    'outdate writes': () => {
      for (const [write, userId] of this.#writes) this.#earlier.set(write, userId);
      this.#writes.clear();
    },
    'call off writes': ({ exceptOf }) => {
      for (const writes of [this.#writes, this.#earlier])
        for (const [write, userId] of [...writes])
          if (userId && userId !== exceptOf && writes.delete(write)) write.callOff();
    },
  };

  constructor(private readonly dispatch: Dispatch) {}

  get writesUnderWay(): Surroundings['writesUnderWay'] {
    for (const userId of this.#earlier.values()) if (userId !== null) return 'earlier';
    return this.#writes.size || this.#earlier.size ? 'present' : 'none';
  }

  /** Gives the function that says that it has ended, or that its caller has gone. */
  add(request: OpenRequest, userId: CookieOwner): () => void {
    if (request.isWrite) this.#writes.set(request, userId);
    else this.#reads.add(request);
    return () => {
      this.#calledOff.delete(request);
      const isEarlier = this.#earlier.delete(request);
      if (!isEarlier && !this.#writes.delete(request) && !this.#reads.delete(request)) return;
      this.answersSoFar++;
      if (isEarlier) this.dispatch({ kind: 'earlier write ended', userId });
      else if (request.isWrite) this.dispatch({ kind: 'go on' });
    };
  }
}

function takeAll<T>(set: Set<T>): T[] {
  const all = [...set];
  set.clear();
  return all;
}
