import { Location } from '@angular/common';
import { DOCUMENT, inject, Injector } from '@angular/core';
import { injectIsServer } from './environment';

const VERSION = 1;

/** What is read back is whatever the storage holds, so every field needs checking. */
type Untrusted<T> = { readonly [K in keyof T]?: unknown };

export interface TabRecord<T> {
  read(): Untrusted<T> | undefined;
  /** Stores the value, or with none, forgets it. Gives whether that will outlive a reload. */
  write(value?: T): boolean;
}

/**
 * One expiring, versioned record in the browser's storage, or in memory where that does not work.
 *
 * @param scope What it belongs to. Default: the app, by its base href.
 */
export function injectTabRecord<T extends object>(
  name: string,
  lifetimeMs: number,
  scope?: () => string,
  storage: 'sessionStorage' | 'localStorage' = 'sessionStorage',
): TabRecord<T> {
  const injector = inject(Injector);
  // Apps under different base hrefs share an origin, and so a storage. The base href is read late,
  // since an initializer may be what provides it.
  const key = () =>
    `ngx-route-security:${name}:${scope?.() ?? injector.get(Location).prepareExternalUrl('/')}`;
  const window = injectIsServer() ? null : inject(DOCUMENT).defaultView;
  /** Set only while the storage lacks the latest write. */
  let memory: string | undefined;

  return {
    read() {
      try {
        const text = memory ?? window?.[storage].getItem(key()) ?? '{}';
        const record = JSON.parse(text) as Untrusted<T> & { version?: unknown; time: number };
        const isFresh = Math.abs(Date.now() - record.time) < lifetimeMs;
        return record.version === VERSION && isFresh ? record : undefined;
      } catch {
        // A blocked storage and a damaged record both mean that nothing is stored.
        return undefined;
      }
    },
    write(value) {
      memory = JSON.stringify(value ? { version: VERSION, time: Date.now(), ...value } : {});
      try {
        if (!window) return false;
        // Removed first, so that a full storage cannot keep an older record.
        window[storage].removeItem(key());
        if (value) window[storage].setItem(key(), memory);
        memory = undefined;
      } catch {
        // The storage is blocked or full: the record stays in memory.
      }
      return memory === undefined;
    },
  };
}
