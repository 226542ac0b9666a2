import { InjectionToken, Injector, runInInjectionContext } from '@angular/core';
import { Denial } from './denial';

/** Takes the place of the login page. */
export interface ExternalLogin {
  /** @param record Called first, unless a login that is under way will do. */
  start(denial: Denial, record: () => void): void;
  /** Whether one was started a moment ago, so that the page is about to leave, or the user has declined to. */
  isUnderWay(): boolean;
}

export const EXTERNAL_LOGIN = new InjectionToken<ExternalLogin>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ExternalLogin' : '',
);

/** Provided by an app that chooses between the two logins at run time. It may `inject()`. */
export const USES_EXTERNAL_LOGIN = new InjectionToken<() => boolean>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'UsesExternalLogin' : '',
);

/** Whether a login that began now would be the external one. */
export function usesExternalLogin(injector: Injector): boolean {
  if (!injector.get(EXTERNAL_LOGIN, null)) return false;
  const isUsed = injector.get(USES_EXTERNAL_LOGIN, null);
  return !isUsed || runInInjectionContext(injector, isUsed);
}
