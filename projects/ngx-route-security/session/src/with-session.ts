import { inject } from '@angular/core';
import { RouteSecurityFeature, ɵprovideSession } from 'ngx-route-security';
import { Credentials } from './credentials';
import { HttpSessionServer } from './http-session-server';
import { OptionCalls } from './option-calls';
import { optionError, SESSION_OPTIONS, SessionOptions } from './options';

/**
 * Lets the library ask your server who the user is: at start-up, and whenever that may have changed.
 * It needs `sessionInterceptor`, and includes what `withReevaluation()` does.
 *
 * ```ts
 * provideRouteSecurity({ denyLocation: '/denied' }, withSession({ user: '/api/me', signOut: '/api/logout' }))
 * ```
 */
export function withSession<Body = unknown>(options: SessionOptions<Body>): RouteSecurityFeature {
  const given = { ...options };
  const { loginPage, loginPageIf } = given;
  const { ɵproviders } = ɵprovideSession(
    () => {
      const server = new HttpSessionServer();
      return inject(Credentials, { optional: true })?.wrap(server) ?? server;
    },
    loginPage ? (returnUrl) => addressOf(loginPage, returnUrl) : undefined,
    loginPageIf && (() => !!inject(OptionCalls).run('loginPageIf', 'boolean', loginPageIf)),
  );
  return { ɵproviders: [{ provide: SESSION_OPTIONS, useValue: given }, ...ɵproviders] };
}

function addressOf(loginPage: string | ((returnUrl: string) => string), returnUrl: string): string {
  if (typeof loginPage === 'function') {
    const address: unknown = loginPage(returnUrl);
    if (typeof address !== 'string' || !address) throw optionError('loginPage');
    return address;
  }
  const url = new URL(loginPage, document.baseURI);
  // Another origin would take a path for one of its own.
  const isElsewhere = url.origin !== location.origin;
  url.searchParams.set('next', isElsewhere ? location.origin + returnUrl : returnUrl);
  return url.href;
}
