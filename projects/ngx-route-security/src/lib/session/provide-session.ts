import { inject, untracked } from '@angular/core';
import { injectIsServer, injectReporter } from '../base/environment';
import { feature, onFirstNavigation, RouteSecurityFeature } from '../base/feature';
import { SIGN_IN } from '../identity/current-sign-in';
import { IDENTITY_SOURCE, storeSource } from '../identity/sign-in-source';
import { LEFTOVERS } from '../open-page/page-remover';
import { withReevaluation } from '../open-page/with-reevaluation';
import { LeftDialogs } from '../session-page/left-dialogs';
import { Questions } from './questions';
import { RefusedDownloads } from './refused-downloads';
import { provideServerLogin, ServerLogin } from './server-login';
import { SessionEffects } from './session-effects';
import { SessionKeeper } from './session-keeper';
import { SessionRequests } from './session-requests';
import { HAS_SESSION, SESSION_SERVER, SessionServer } from './session-server';
import { SignInLink } from '../session-page/sign-in-link';
import { SignOutLock } from './sign-out-lock';
import { leaveSignedOutPageOnSignIn } from '../session-page/signed-out-page';
import { WriteLine } from './write-line';

/**
 * All of `withSession()` that does not depend on `HttpClient`.
 *
 * @param loginAddress Given if the server owns the login page. It may `inject()`.
 * @param isLoginUsed Given if the app decides at run time whether that page is used. It may `inject()`.
 */
export function provideSession(
  createServer: () => SessionServer,
  loginAddress?: (returnUrl: string) => string,
  isLoginUsed?: () => boolean,
): RouteSecurityFeature {
  return feature(
    LeftDialogs,
    Questions,
    SessionEffects,
    SessionKeeper,
    SessionRequests,
    SignInLink,
    SignOutLock,
    WriteLine,
    { provide: HAS_SESSION, useValue: true },
    { provide: LEFTOVERS, useExisting: LeftDialogs },
    { provide: SESSION_SERVER, useFactory: createServer },
    {
      provide: IDENTITY_SOURCE,
      // A server has no cookie of its own, and its answer must never reach the browser.
      useFactory: () => (injectIsServer() ? storeSource() : inject(SessionKeeper).start()),
    },
    onFirstNavigation(() => new RefusedDownloads()),
    onFirstNavigation(() => injectIsServer() || inject(LeftDialogs).start()),
    onFirstNavigation(() => injectIsServer() || inject(SignInLink).start()),
    onFirstNavigation(leaveSignedOutPageOnSignIn),
    ...withReevaluation().ɵproviders,
    ...(loginAddress ? provideServerLogin(loginAddress, isLoginUsed).ɵproviders : []),
    onFirstNavigation(() => {
      untracked(inject(SIGN_IN).user);
      inject(ServerLogin).comeBack().catch(injectReporter());
    }),
  );
}
