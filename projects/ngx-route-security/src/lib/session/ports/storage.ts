import { DestroyRef, inject } from '@angular/core';
import { injectWindowEvents } from '../../base/browser-events';
import { navigationType } from '../../base/navigation-type';
import { injectTabRecord, TabRecord } from '../../base/tab-storage';
import { Handlers } from './port';

type RecordName = 'signing-out' | 'announced';

/** The session's two records, each of which names a user. */
export class Records {
  readonly #records: Record<RecordName, TabRecord<{ userId: string }>>;

  readonly handlers: Handlers<'store'> = {
    store: ({ record, userId }) => this.#records[record].write(userId ? { userId } : undefined),
  };

  /** @param name The session's. They are read before an initializer may have set the base href. */
  constructor(name: string) {
    this.#records = {
      // Carries a sign-out over a reload, which would cut off its request and bring the user back.
      'signing-out': injectTabRecord('signing-out', 30_000, () => name),
      // Spares the other tabs a question when one more opens.
      announced: injectTabRecord('announced', 24 * 60 * 60_000, () => name, 'localStorage'),
    };
    // No trace of the user stays once the app is closed.
    const forget = () => void this.#records.announced.write();
    injectWindowEvents('pagehide').subscribe(forget);
    inject(DestroyRef).onDestroy(forget);
  }

  read(record: RecordName): string | undefined {
    const userId = this.#records[record].read()?.userId;
    return typeof userId === 'string' ? userId : undefined;
  }

  /** Gives the user who was signing out, once. After a trip to another page, they may have signed in again. */
  takeSigningOut(): string | undefined {
    const userId = this.read('signing-out');
    this.#records['signing-out'].write();
    return navigationType() === 'reload' ? userId : undefined;
  }
}
