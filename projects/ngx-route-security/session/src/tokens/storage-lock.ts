import { DestroyRef, inject, NgZone } from '@angular/core';
import { ɵinjectTabLocks, ɵrequestLock, ɵSTORAGE_LAG_MS } from 'ngx-route-security';
import { Addresses } from '../addresses';

/**
 * A tab holds this while it changes the tokens, and until the other tabs can see the change.
 * Otherwise the next in turn would spend a refresh token that has been spent.
 */
export class StorageLock {
  readonly #zone = inject(NgZone);
  readonly #name = `tokens:${inject(Addresses).name()}`;
  readonly #locks = ɵinjectTabLocks(this.#name);
  #lock?: ReturnType<typeof ɵrequestLock>;
  #holders = 0;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.#lock?.release());
  }

  /** @param change Gets what resolves once the lock is this tab's. */
  async during<T>(change: (granted: Promise<unknown>) => T | Promise<T>): Promise<T> {
    this.#holders++;
    this.#lock ??= ɵrequestLock(this.#locks, this.#name);
    try {
      return await change(this.#lock.granted);
    } finally {
      this.#zone.runOutsideAngular(() => setTimeout(() => this.#letGo(), ɵSTORAGE_LAG_MS));
    }
  }

  #letGo(): void {
    if (--this.#holders === 0) this.#lock = void this.#lock?.release();
  }
}
