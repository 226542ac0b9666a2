// An app with a cookie sign-in of its own. The test chooses options, and listens for created pages.
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { computed, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import {
  accessRules,
  provideRouteSecurity,
  withGate,
  withIdentity,
  withReevaluation,
} from 'ngx-route-security';
import { routeSecurityInterceptor } from 'ngx-route-security/http';
import { Auth } from './auth';
import { App, Page } from './pages';

const { reloadOnUserChange, cachedUserId } = (
  window as unknown as { setup: { reloadOnUserChange?: boolean; cachedUserId?: string } }
).setup;

/** Starts from a stale user at every load, which is what could make reloads go round for ever. */
function cachedFirst(id: string) {
  const { me } = inject(Auth);
  return computed(() => (me.isLoading() ? { id } : null));
}

const signedIn = accessRules({ signedIn: true });
const routes = [
  { path: '', component: Page },
  {
    path: 'login',
    component: Page,
    data: { actions: ['login/ada', 'login/bo', 'login/new'], ...accessRules({ guestOnly: true }) },
  },
  { path: 'denied', component: Page },
  { path: 'terms', component: Page, data: { actions: ['accept'], ...signedIn } },
  { path: 'account', component: Page, data: { actions: ['login/bo'], ...signedIn } },
  {
    path: 'patients',
    component: Page,
    data: signedIn,
    resolve: { patients: () => inject(HttpClient).get('/api/patients') },
  },
];

void bootstrapApplication(App, {
  providers: [
    provideRouter(routes),
    provideHttpClient(
      withInterceptors([
        routeSecurityInterceptor({
          appliesTo: ({ url }) => url.startsWith('/api/'),
          signOut: () => inject(Auth).me.set(null),
        }),
      ]),
    ),
    provideRouteSecurity(
      { denyLocation: '/denied' },
      withIdentity(() => (cachedUserId ? cachedFirst(cachedUserId) : inject(Auth).me)),
      withGate({ isPassed: (user) => user.getAttribute('terms') === true, location: '/terms' }),
      withReevaluation({ reloadOnUserChange }),
    ),
  ],
});
