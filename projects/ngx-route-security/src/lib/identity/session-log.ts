import { InjectionToken } from '@angular/core';

export interface LoggedEvent {
  readonly time: Date;
  readonly text: string;
}

/** The session's latest events, newest first, for the development panel. */
export const SESSION_LOG = new InjectionToken<LoggedEvent[]>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SessionLog' : '',
  { factory: () => [] },
);
