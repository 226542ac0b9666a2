// An app whose server holds the session. It is built once, and each test chooses its options.
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Routes } from '@angular/router';
import { accessRules, provideRouteSecurity, withReauthentication } from 'ngx-route-security';
import { dialog, sessionInterceptor } from 'ngx-route-security/session';
import { API, restApi } from './api';
import { loadBackEnd } from './back-ends';
import { failAtOnce } from './fail-at-once';
import { NotePage } from './note-page';
import { App, DeniedPage, Page } from './pages';
import { setup } from './setup';
import { LoginPage, SignInAgain } from './sign-in';

const signedIn = accessRules({ signedIn: true });
const routes: Routes = [
  { path: '', component: Page, data: setup.hasProtectedHome ? signedIn : {} },
  { path: 'login', component: LoginPage, data: accessRules({ guestOnly: true }) },
  { path: 'denied', component: DeniedPage },
  { path: 'account', component: Page, data: signedIn },
  { path: 'admin', component: Page, data: accessRules({ rolesAllowed: ['admin'] }) },
  { path: 'reports', loadComponent: () => import('./reports-page'), data: signedIn },
  {
    path: 'notes/:id',
    component: NotePage,
    data: signedIn,
    canDeactivate: [(page: NotePage) => !page.isUnsaved || confirm('Discard the note?')],
  },
];

void loadBackEnd().then(({ session, tokens, xsrf, logIn, providers = [] }) =>
  bootstrapApplication(App, {
    providers: [
      provideRouter(routes),
      provideRouteSecurity(
        { denyLocation: '/denied' },
        session,
        ...(tokens ? [tokens] : []),
        ...(setup.lacksPrompt ? [] : [withReauthentication({ prompt: dialog(SignInAgain) })]),
      ),
      provideHttpClient(
        withInterceptors([
          ...(setup.lacksInterceptor ? [] : [sessionInterceptor]),
          ...(setup.failuresAtOnce ? [failAtOnce(setup.failuresAtOnce)] : []),
        ]),
        ...(setup.backEnd === 'fetch' ? [withFetch()] : []),
        ...(xsrf ? [xsrf] : []),
      ),
      { provide: API, useFactory: () => restApi(logIn) },
      ...providers,
    ],
  }),
);
