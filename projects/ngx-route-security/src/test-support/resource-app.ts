/** The README's set-up: an `httpResource` as the source, the interceptor, and a `guestOnly` login. */
import {
  HttpBackend,
  HttpClient,
  httpResource,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Routes } from '@angular/router';
import { withIdentity, withReevaluation } from 'ngx-route-security';
import { routeSecurityInterceptor } from 'ngx-route-security/http';
import { firstValueFrom } from 'rxjs';
import { AppOptions, guarded, page, pause, startApp } from './app';
import { CookieServer } from './cookie-server';

interface Options extends AppOptions {
  resource?: object;
  httpFeatures?: any[];
  /** Leaves `withReevaluation()` out. */
  keepsPage?: boolean;
}

export function startResourceApp(routes: Routes = [], options: Options = {}) {
  const { user, resource, httpFeatures = [], keepsPage, features = [], providers = [] } = options;
  const server = new CookieServer(user);
  const ME = new InjectionToken('me', {
    factory: () => httpResource<any>(() => '/api/me', resource),
  });
  const signOut = jasmine.createSpy('signOut').and.callFake(() => inject(ME).set(undefined));
  const interceptor = routeSecurityInterceptor({
    appliesTo: ({ url }) => url.startsWith('/api/'),
    denyOnForbidden: ({ method }) => method === 'GET',
    signOut,
  });
  const common = [guarded('login', { guestOnly: true }), page('denied'), page('home')];
  const app = startApp([...common, ...routes, guarded('work', { signedIn: true })], {
    ...options,
    bare: true,
    user: null,
    config: { homeLocation: '/home', ...options.config },
    features: [
      withIdentity(() => inject(ME)),
      ...(keepsPage ? [] : [withReevaluation()]),
      ...features,
    ],
    providers: [
      provideHttpClient(withInterceptors([interceptor]), ...httpFeatures),
      { provide: HttpBackend, useValue: server },
      ...providers,
    ],
  });

  /** Like `settle()`, but does not wait for requests that are still open. */
  async function flush() {
    for (let round = 0; round < 4; round++) {
      TestBed.tick();
      await pause();
    }
    return app.router.url;
  }
  /** Answers the oldest open request for the URL, by default as the session was when it was sent. */
  async function answer(url: string, status?: number) {
    await flush();
    server.open(url)[0].answer(status);
    return flush();
  }
  return {
    ...app,
    server,
    signOut,
    flush,
    answer,
    me: () => TestBed.inject(ME),
    who: () => app.security.getSecurityContext().getPrincipal()?.id,
    /** Opens the URL as at a cold start. */
    enter: (url: string) => (void app.open(url), answer('/api/me')),
    /** Gives the status that the caller sees. */
    send: (url: string, method = 'GET') =>
      firstValueFrom(TestBed.inject(HttpClient).request(method, url)).then(
        () => 200,
        (error) => error.status,
      ),
  };
}
