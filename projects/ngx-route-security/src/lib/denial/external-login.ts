import { InjectionToken } from '@angular/core';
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
