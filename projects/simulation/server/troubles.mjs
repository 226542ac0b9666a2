/** What may happen to a request. Those with a function take a number of milliseconds. */
const TROUBLES = {
  /** The server acts on it that much later. */
  late: (ms) => ({ upMs: ms }),
  /** The server acts on it, and its answer takes that long. */
  slow: (ms) => ({ downMs: ms }),
  fails: () => ({ status: 500 }),
  refused: () => ({ status: 403 }),
  /** It looks like a success, as a GraphQL answer with errors does. */
  ignored: () => ({ status: 200 }),
  offline: () => ({ isUnheard: true, isLost: true }),
  /** The server acts on it, and the connection breaks. */
  lost: () => ({ isLost: true }),
  hangs: () => ({ isUnheard: true, downMs: Infinity }),
  /** The server acts on it, and never answers. */
  unanswered: () => ({ downMs: Infinity }),
};

/** The troubles that a story has in store for requests, by their kind. */
export class Troubles {
  #next = [];
  #every = [];

  next(kind, name, ms) {
    this.#next.push(troubleFor(kind, name, ms));
  }

  every(kind, name, ms) {
    this.#every.unshift(troubleFor(kind, name, ms));
  }

  mend() {
    this.#next = [];
    this.#every = [];
  }

  take(kind) {
    const applies = (trouble) => trouble.kind === kind || trouble.kind === 'request';
    const index = this.#next.findIndex(applies);
    return index < 0 ? this.#every.find(applies) : this.#next.splice(index, 1)[0];
  }
}

function troubleFor(kind, name, ms) {
  if (!TROUBLES[name]) throw new Error(`There is no trouble "${name}"`);
  return { kind, name: ms ? `${name} ${ms}` : name, ...TROUBLES[name](Number(ms)) };
}
