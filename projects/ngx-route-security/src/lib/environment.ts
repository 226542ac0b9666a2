import { isPlatformServer } from '@angular/common';
import { ErrorHandler, inject, Injector, PLATFORM_ID, untracked } from '@angular/core';

export type Report = (error: unknown) => void;

/** Reports to the `ErrorHandler`, looked up late because the app's handler may inject this library. */
export function reporterOf(injector: Injector): Report {
  return (error) => untracked(() => injector.get(ErrorHandler).handleError(error));
}

export function injectReporter(): Report {
  return reporterOf(inject(Injector));
}

export function injectIsServer(): boolean {
  return isPlatformServer(inject(PLATFORM_ID));
}
