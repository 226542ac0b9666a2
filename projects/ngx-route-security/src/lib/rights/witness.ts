import { InjectionToken } from '@angular/core';
import { Eventually } from '../base/eventually';

/** Whose answer a loader has got. */
export type Testimony =
  /** That of the user whom it was asked for. */
  | 'theirs'
  /** They are signed in now, but may not have been when it was given. */
  | 'ask again'
  | 'unknown';

/** A server answers for whoever has the cookie, and that may no longer be the app's user. */
export interface Witness {
  /**
   * Call it as the loader is called, and its result once that has answered. An answer `isSuspect`
   * if a guest might have got it, or if it is for a guest.
   *
   * @param isRepeat Whether the last testimony was to ask again.
   */
  watch(isRepeat: boolean): (isSuspect: boolean) => Eventually<Testimony>;
  /** Resolves once the server has had its say on who has the cookie. For a load that can wait. */
  whenHeard(): Promise<unknown>;
}

/** Absent where a request carries the credentials that the app has given it. */
export const WITNESS = new InjectionToken<Witness | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'Witness' : '',
);
