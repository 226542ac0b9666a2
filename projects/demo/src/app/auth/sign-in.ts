// The built-in accounts. `npm run start:oidc` puts sign-in.oidc.ts in this file's place.
import {
  HttpErrorResponse,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { inject } from '@angular/core';
import { withIdentity } from 'ngx-route-security';
import { routeSecurityInterceptor } from 'ngx-route-security/http';
import { throwError } from 'rxjs';
import { Accounts } from './accounts';
import { SIGN_OUT } from './sign-out';

/** Stands in for a server on which the session has ended. */
const expiredSession: HttpInterceptorFn = ({ url }) =>
  throwError(() => new HttpErrorResponse({ status: 401, url }));

export const signInFeature = withIdentity(() => inject(Accounts).identity);

export const signInProviders = [
  Accounts,
  provideHttpClient(
    withInterceptors([
      routeSecurityInterceptor({
        appliesTo: ({ url }) => url.startsWith('/api/'),
        signOut: () => inject(Accounts).become(null),
      }),
      expiredSession,
    ]),
  ),
  {
    provide: SIGN_OUT,
    useFactory:
      (accounts = inject(Accounts)) =>
      () =>
        accounts.become(null),
  },
];
