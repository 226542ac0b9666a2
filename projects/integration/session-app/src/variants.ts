// Set-ups that the manual does not print: for the servers that only the tests have, and for mistakes.
import { HttpClient } from '@angular/common/http';
import { inject, Injectable, provideAppInitializer } from '@angular/core';
import { withSession, withTokens } from 'ngx-route-security/session';
import { xsrf } from './set-ups/django-views';
import { logIn } from './set-ups/identity-cookie';
import { setup } from './setup';

export const plain = { session: withSession({ user: '/api/me', signOut: '/api/logout' }) };

export const gateway = {
  session: withSession({
    user: '/api/me',
    loginPage: (url) => `/accounts/start?to=${encodeURIComponent(url)}`,
    signOut: '/accounts/logout',
  }),
};

export const bearer = {
  ...plain,
  tokens: withTokens({
    read: ({ access, refresh }) => ({ access, refresh }),
    refresh: (refresh) => inject(HttpClient).post('/api/refresh', { refresh }),
  }),
};

/** A proxy that protects every URL starts a login for the URL itself. */
export const anyUrlIsALogin = {
  session: withSession({ user: '/api/me', loginPage: (url) => url }),
};

export const identityWithoutApi = {
  session: withSession({
    user: '/manage/info',
    parse: (me: { email: string }) => ({ id: me.email }),
  }),
  logIn,
};

export const expressWithoutCredentials = {
  session: withSession({
    user: `${setup.api}me`,
    parse: (answer: { user: { id: string } | null }) => answer.user,
    xsrf: { header: 'X-CSRF-Token', read: ({ body }) => body?.csrfToken },
  }),
};

@Injectable({ providedIn: 'root' })
class Settings {
  usesServerLogin = false;

  async load(): Promise<void> {
    Object.assign(this, await (await fetch('/settings.json')).json());
  }
}

export const eitherLogin = {
  session: withSession({
    user: '/api/me',
    parse: (me: { username: string }) => ({ id: me.username }),
    loginPage: '/accounts/login/',
    loginPageIf: () => inject(Settings).usesServerLogin,
  }),
  xsrf,
  providers: [provideAppInitializer(() => inject(Settings).load())],
};
