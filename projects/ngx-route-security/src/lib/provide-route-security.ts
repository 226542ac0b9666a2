import {
  ApplicationRef,
  EnvironmentInjector,
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
} from '@angular/core';
import { GIVEN_CONFIGURATION, SecurityConfiguration } from './configuration';
import { Decider } from './decision/decider';
import { EvaluatorRegistry } from './decision/evaluator-registry';
import { SecurityState } from './decision/security-state';
import { DenialRedirects } from './denial/denial-redirects';
import { Locations } from './denial/locations';
import { RememberedLocation } from './denial/remembered-location';
import { missingProvider } from './errors';
import { RouteSecurityFeature } from './feature';
import { CheckedRoutes } from './matching/checked-routes';
import { NavigationTracker } from './guard/navigation-tracker';
import { GUARD_HANDLER } from './guard/route-security-guard';

/**
 * Turns on route security. It belongs in the application's providers, beside `provideRouter()`.
 *
 * ```ts
 * provideRouteSecurity({ denyLocation: '/denied' }, withIdentity(() => inject(Auth).identity))
 * ```
 */
export function provideRouteSecurity(...features: RouteSecurityFeature[]): EnvironmentProviders;
/** Turns on route security, with settings. */
export function provideRouteSecurity(
  config: SecurityConfiguration | undefined,
  ...features: RouteSecurityFeature[]
): EnvironmentProviders;
export function provideRouteSecurity(
  ...parts: (SecurityConfiguration | RouteSecurityFeature | undefined)[]
): EnvironmentProviders {
  return makeEnvironmentProviders([
    CheckedRoutes,
    Decider,
    DenialRedirects,
    EvaluatorRegistry,
    Locations,
    NavigationTracker,
    RememberedLocation,
    SecurityState,
    { provide: GUARD_HANDLER, useExisting: NavigationTracker },
    provideEnvironmentInitializer(start),
    ...parts.flatMap((part) => {
      if (!part) return [];
      return 'ɵproviders' in part
        ? part.ɵproviders
        : { provide: GIVEN_CONFIGURATION, useValue: part };
    }),
  ]);
}

function start(): void {
  // Below the root, the settings and the identity would silently be those of the root.
  if (inject(ApplicationRef).injector !== inject(EnvironmentInjector)) missingProvider();
  inject(NavigationTracker);
}
