import { InjectionToken, Injector } from '@angular/core';
import type { Route } from '@angular/router';
import { SETTINGS } from '../settings/settings';
import { AccessRules, rulesOf } from './access-rules';
import { needsSignIn } from './built-in-evaluators';

/** The keys of the features' rules that name a scope. They count as `signedIn`, unless they admit guests. */
export const SCOPED_RULES = new InjectionToken<readonly (keyof AccessRules)[]>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ScopedRules' : '',
);

export function isScopedRoute(route: Route, injector: Injector): boolean {
  return injector.get(SCOPED_RULES, []).some((key) => rulesOf(route)?.[key]);
}

/** Whether the library's rules, as this app has set them up, send every guest on the route to sign in. */
export function routeNeedsSignIn(route: Route, injector: Injector): boolean {
  const { secureByDefault } = injector.get(SETTINGS).config;
  return needsSignIn(route, secureByDefault, isScopedRoute(route, injector));
}
