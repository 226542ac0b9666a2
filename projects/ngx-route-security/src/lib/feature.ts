import { EnvironmentProviders, Provider } from '@angular/core';

/** An optional part of the library, made by a `withX()` function for `provideRouteSecurity()`. */
export interface RouteSecurityFeature {
  readonly ɵproviders: readonly (Provider | EnvironmentProviders)[];
}

export function feature(...providers: (Provider | EnvironmentProviders)[]): RouteSecurityFeature {
  return { ɵproviders: providers };
}
