import { backOff } from '../base/back-off';
import { injectWindowEvents } from '../base/browser-events';
import { Timer } from '../base/timer';

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 30_000;

/** Loads again what a lost network or a busy server has denied. A menu would otherwise stay empty. */
export class RightsRetries {
  readonly #timer = new Timer();
  readonly #due = new Map<string, () => void>();
  #pauses = 0;

  constructor() {
    injectWindowEvents('online').subscribe(() => this.#run());
  }

  add(key: string, retry: () => void): void {
    this.#due.set(key, retry);
    if (this.#timer.isSet) return;
    this.#timer.set(backOff(this.#pauses++, FIRST_PAUSE_MS, LONGEST_PAUSE_MS), () => this.#run());
  }

  /** For a key that has had its answer. */
  remove(key: string): void {
    this.#due.delete(key);
    if (this.#due.size) return;
    this.#timer.clear();
    this.#pauses = 0;
  }

  /** All in one run, so that they share a `loadMany`. */
  #run(): void {
    this.#timer.clear();
    const retries = [...this.#due.values()];
    this.#due.clear();
    for (const retry of retries) retry();
  }
}
