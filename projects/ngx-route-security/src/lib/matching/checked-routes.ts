import { inject, InjectionToken } from '@angular/core';
import { Route } from '@angular/router';
import { declaresRules } from '../decision/access-rules';
import { hasExplicitGuard } from './guards';

/** Says which routes are checked besides those that ask for it. */
export const ALSO_CHECKED = new InjectionToken<(route: Route) => boolean>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'AlsoChecked' : '',
);

/** Knows which routes are checked. */
export class CheckedRoutes {
  readonly #alsoChecked = inject(ALSO_CHECKED, { optional: true });

  has(route: Route): boolean {
    return (
      route.redirectTo === undefined &&
      (declaresRules(route) || hasExplicitGuard(route) || !!this.#alsoChecked?.(route))
    );
  }
}
