// The built-in accounts. `npm run start:oidc` puts sign-in.oidc.ts in this file's place.
import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject } from '@angular/core';
import { withReauthentication } from 'ngx-route-security';
import { dialog, Session, sessionInterceptor, withSession } from 'ngx-route-security/session';
import { fakeServer, sessionUser } from '../server/fake-server';
import { Accounts } from './accounts';
import { SignInAgain } from './sign-in-again';
import { SIGN_OUT } from './sign-out';

export const signInFeatures = [
  withSession({ user: '/api/me', signOut: '/api/logout' }),
  withReauthentication({ prompt: dialog(SignInAgain) }),
];

export const signInProviders = [
  Accounts,
  // An app with a real server lists only the first.
  provideHttpClient(withInterceptors([sessionInterceptor, fakeServer(sessionUser)])),
  {
    provide: SIGN_OUT,
    useFactory:
      (session = inject(Session)) =>
      () =>
        session.signOut(),
  },
];
