import { InjectionToken } from '@angular/core';
import type { Params, Route } from '@angular/router';

/** Gives the parameters with which the user is most likely to open a route, such as the open project's id. */
export const PRELOAD_PARAMS = new InjectionToken<(route: Route) => Params | undefined>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'PreloadParams' : '',
);
