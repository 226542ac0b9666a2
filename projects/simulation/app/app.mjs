// The app that each tab runs. It uses only what the library exports for apps.
import '@angular/compiler';
import { APP_BASE_HREF, BrowserPlatformLocation, PlatformLocation } from '@angular/common';
import { HttpClient, provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { DOCUMENT, ErrorHandler, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Router } from '@angular/router';
import { accessRules, provideRouteSecurity, withReauthentication } from 'ngx-route-security';
import {
  dialog,
  Session,
  sessionInterceptor,
  withSession,
  withTokens,
} from 'ngx-route-security/session';
import { lastValueFrom } from 'rxjs';
import { DraftPage, PlainPage, Prompt, Root, SCREEN } from './pages.mjs';

const routes = () => [
  { path: 'work', component: DraftPage, data: accessRules({ signedIn: true }) },
  { path: 'login', component: PlainPage, data: accessRules({ guestOnly: true }) },
  { path: 'home', component: PlainPage, data: accessRules({ anonymousAccess: true }) },
  { path: 'denied', component: PlainPage, data: accessRules({ anonymousAccess: true }) },
];

const SIGN_OUTS = {
  url: '/api/logout',
  http: () => inject(HttpClient).post('/api/logout', null),
  // It resolves whatever the status is, and cannot be called off.
  fetch: () => {
    const token = /XSRF-TOKEN=([^;]*)/.exec(document.cookie)?.[1] ?? '';
    return fetch('/api/logout', { method: 'POST', headers: { 'X-XSRF-TOKEN': token } });
  },
};

const REFRESHES = {
  local: (refresh) => inject(HttpClient).post('/api/refresh', { refresh }),
  memory: () => inject(HttpClient).post('/api/refresh', null),
};
const tokensIn = (storage) =>
  withTokens({ read: (answer) => answer, refresh: REFRESHES[storage], storage });

/** Gives what a user can do with the app. */
export async function startApp({ prompt, signOut, timeoutMs, tokens }, screen) {
  const app = await bootstrapApplication(Root, {
    providers: [
      provideRouter(routes()),
      provideRouteSecurity(
        { homeLocation: '/home', denyLocation: '/denied', timeoutMs },
        withSession({ user: '/api/me', signOut: SIGN_OUTS[signOut] }),
        ...(tokens ? [tokensIn(tokens)] : []),
        ...(prompt ? [withReauthentication({ prompt: dialog(Prompt) })] : []),
      ),
      provideHttpClient(withFetch(), withInterceptors([sessionInterceptor])),
      { provide: SCREEN, useValue: screen },
      { provide: ErrorHandler, useValue: { handleError: (error) => screen.showError(error) } },
      // All apps share one platform, which would give each the document of the first.
      { provide: DOCUMENT, useValue: document },
      { provide: PlatformLocation, useFactory: () => new BrowserPlatformLocation() },
      { provide: APP_BASE_HREF, useValue: '/' },
    ],
  });
  const [session, http, router] = [Session, HttpClient, Router].map((one) => app.injector.get(one));
  return {
    who: () => session.user()?.id ?? session.status().replace('signedOut', 'guest'),
    save: (url, body) => lastValueFrom(http.post(url, body)),
    read: (id) => lastValueFrom(http.get('/api/report', { params: { id } })),
    signIn: async (body) => (await session.signIn(http.post('/api/login', body)))?.id ?? 'guest',
    signOut: () => session.signOut(),
    lock: () => session.lock(),
    go: (url) => void router.navigateByUrl(url),
    destroy: () => app.destroy(),
  };
}
