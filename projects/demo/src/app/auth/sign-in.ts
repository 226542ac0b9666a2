// The built-in accounts. `npm run start:oidc` puts sign-in.oidc.ts in this file's place.
import { inject } from '@angular/core';
import { withIdentity } from 'ngx-route-security';
import { Accounts } from './accounts';
import { SIGN_OUT } from './sign-out';

export const signInFeature = withIdentity(() => inject(Accounts).identity);

export const signInProviders = [
  Accounts,
  {
    provide: SIGN_OUT,
    useFactory:
      (accounts = inject(Accounts)) =>
      () =>
        accounts.become(null),
  },
];
