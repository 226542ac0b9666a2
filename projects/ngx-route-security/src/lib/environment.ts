import { isPlatformServer } from '@angular/common';
import { ErrorHandler, inject, Injector, PLATFORM_ID, untracked } from '@angular/core';

export type Report = (error: unknown) => void;

/**
 * Reports to the `ErrorHandler`, looked up late because the app's handler may inject this library.
 * What fails under a destroyed injector, such as that of a route that was left, is no fault.
 */
export function reporterOf(injector: Injector & { readonly destroyed?: boolean }): Report {
  return (error) => {
    if (!injector.destroyed) untracked(() => injector.get(ErrorHandler).handleError(error));
  };
}

export function injectReporter(): Report {
  return reporterOf(inject(Injector));
}

export function injectIsServer(): boolean {
  return isPlatformServer(inject(PLATFORM_ID));
}
