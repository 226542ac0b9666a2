import { isPlatformBrowser } from '@angular/common';
import {
  APP_BOOTSTRAP_LISTENER,
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  PLATFORM_ID,
  provideEnvironmentInitializer,
} from '@angular/core';
import { RouteSecurityFeature } from 'ngx-route-security';
import { Launcher } from './launcher';
import { SecurityDevtoolsOptions } from './options';

/**
 * Adds a button that opens a panel which shows who can open what, and why. It only looks. Production
 * builds drop it. It goes into `provideRouteSecurity()`, or beside it.
 *
 * A `RouteSecurityContext` that an evaluator injects answers for the column's user too. If it is
 * kept in a `#private` field or a closure, it answers for the real user after an `await`.
 *
 * ```ts
 * withSecurityDevtools({ users: { guest: null, clerk: { id: '1', roles: ['CLERK'] } } })
 * ```
 */
export function withSecurityDevtools(
  options: SecurityDevtoolsOptions = {},
): RouteSecurityFeature & EnvironmentProviders {
  // An app's providers are built while its modules load, which can be before Angular defines this.
  const providers = typeof ngDevMode === 'undefined' || ngDevMode ? providersFor(options) : [];
  return { ...makeEnvironmentProviders(providers), ɵproviders: providers };
}

function providersFor(options: SecurityDevtoolsOptions) {
  const create = () => (isPlatformBrowser(inject(PLATFORM_ID)) ? new Launcher(options) : null);
  const showAtBootstrap =
    (launcher = inject(Launcher, { optional: true })) =>
    () =>
      launcher?.show();
  return [
    { provide: Launcher, useFactory: create },
    // From the start, so that it has the first navigation's decisions.
    provideEnvironmentInitializer(() => inject(Launcher)),
    { provide: APP_BOOTSTRAP_LISTENER, multi: true, useFactory: showAtBootstrap },
  ];
}
