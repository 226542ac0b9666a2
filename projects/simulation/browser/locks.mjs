const conflict = (a, b) => a.name === b.name && (a.mode === 'exclusive' || b.mode === 'exclusive');
const describe = ({ name, mode, page }) => ({ name, mode, clientId: String(page.id) });

/** Web Locks. A page learns of each step in a task of its own, as in a browser. */
export class Locks {
  #held = [];
  #pending = [];

  constructor({ loop, record }) {
    Object.assign(this, { loop, record });
  }

  /** That page's `navigator.locks`. */
  of(page) {
    return {
      request: (name, ...rest) =>
        new Promise((resolve, reject) => {
          const callback = rest.pop();
          const { mode = 'exclusive', ...options } = rest[0] ?? {};
          if (!page.isGone) this.#request({ page, name, mode, callback, resolve, reject }, options);
        }),
      query: () => {
        const state = { held: this.#held.map(describe), pending: this.#pending.map(describe) };
        return new Promise((resolve) => this.loop.schedule(page, 0, () => resolve(state)));
      },
    };
  }

  releaseAll(page) {
    this.#remove((lock) => lock.page === page);
  }

  #request(lock, { signal, ifAvailable, steal }) {
    const { page, name, mode, callback, resolve, reject } = lock;
    if ((steal && (ifAvailable || mode === 'shared')) || (signal && (steal || ifAvailable)))
      throw new DOMException('These options do not go together', 'NotSupportedError');
    signal?.throwIfAborted();
    if (ifAvailable && !this.#isFree(lock, this.#pending))
      return void this.loop.schedule(page, 0, () => resolve((async () => callback(null))()));
    signal?.addEventListener('abort', () => {
      if (lock.isEntered) return;
      reject(signal.reason);
      this.#remove((one) => one === lock);
    });
    const robbed = steal ? this.#held.filter((one) => one.name === name) : [];
    for (const one of robbed) {
      one.isRobbed = true;
      this.loop.schedule(one.page, 0, () => one.reject(new DOMException('Stolen', 'AbortError')));
    }
    this.#pending[steal ? 'unshift' : 'push'](lock);
    this.#remove((one) => robbed.includes(one));
  }

  #isFree(lock, earlier) {
    return (
      !this.#held.some((one) => conflict(one, lock)) &&
      !earlier.some(({ name }) => name === lock.name)
    );
  }

  /** Grants whatever that makes possible. */
  #remove(applies) {
    for (const lock of this.#held.filter(applies)) this.#say(lock, 'releases');
    this.#held = this.#held.filter((lock) => !applies(lock));
    const waiting = this.#pending.filter((lock) => !applies(lock));
    this.#pending = [];
    for (const lock of waiting) {
      if (!this.#isFree(lock, this.#pending)) {
        this.#pending.push(lock);
        continue;
      }
      this.#held.push(lock);
      this.#say(lock, 'holds');
      this.loop.schedule(lock.page, 0, () => this.#enter(lock));
    }
  }

  #enter(lock) {
    const { page, name, mode, callback } = lock;
    if (!this.#held.includes(lock) && !lock.isRobbed) return;
    lock.isEntered = true;
    const result = (async () => callback({ name, mode }))();
    const release = () => {
      this.#remove((one) => one === lock);
      this.loop.schedule(page, 0, () => lock.resolve(result));
    };
    result.then(release, release);
  }

  #say({ page, name, mode }, verb) {
    this.record.say(page, `${verb} the ${mode} lock ${name}`);
  }
}
