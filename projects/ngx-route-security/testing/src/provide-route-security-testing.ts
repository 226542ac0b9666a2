import {
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
} from '@angular/core';
import {
  Identity,
  IdentityStore,
  MadeUpUser,
  provideRouteSecurity,
  RouteSecurityManager,
  withIdentity,
  ɵAPP_ROUTER,
  ɵRIGHTS_ORIGIN,
  ɵIS_STAND_IN,
} from 'ngx-route-security';
import { injectWholeRouter } from './whole-router';

/**
 * Lets a test act as any user. Put it after the app's providers, whose settings, features and
 * evaluators stay in force, or use it alone. `IdentityStore` changes the user during the test.
 * A user's `rights` take the place of the loaders of the scopes that they name. `guestRights` do that
 * while nobody is signed in.
 *
 * ```ts
 * providers: [appConfig.providers, provideRouteSecurityTesting({ id: 'ada', roles: ['ADMIN'] })]
 * ```
 */
export function provideRouteSecurityTesting(
  user: Identity | MadeUpUser | null = null,
  options: { readonly guestRights?: MadeUpUser['rights'] } = {},
): EnvironmentProviders {
  return makeEnvironmentProviders([
    provideRouteSecurity(withIdentity(() => inject(IdentityStore).identity)),
    { provide: ɵIS_STAND_IN, useValue: true },
    { provide: ɵAPP_ROUTER, useFactory: injectWholeRouter },
    {
      provide: ɵRIGHTS_ORIGIN,
      useValue: { from: 'the user, else loaders', guestRights: options.guestRights },
    },
    provideEnvironmentInitializer(() => {
      const store = inject(IdentityStore);
      const security = inject(RouteSecurityManager);
      security.clearPreAuthenticationLocation();

      // Otherwise the test would quietly run as whoever the app's own source yields.
      const probe = { id: 'probe' };
      store.signIn(probe);
      if (security.getSecurityContext().getPrincipal() !== probe) {
        throw new Error('Put provideRouteSecurityTesting() after provideRouteSecurity().');
      }
      if (user) store.signIn(user);
      else store.signOut();
    }),
  ]);
}
