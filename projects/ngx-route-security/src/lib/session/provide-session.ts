import { inject, untracked } from '@angular/core';
import { injectIsServer, injectReporter } from '../base/environment';
import { feature, onFirstNavigation, RouteSecurityFeature } from '../base/feature';
import { SIGN_IN } from '../identity/current-sign-in';
import { IDENTITY_SOURCE, storeSource } from '../identity/sign-in-source';
import { LEFTOVERS } from '../open-page/page-remover';
import { withReevaluation } from '../open-page/with-reevaluation';
import { LeftDialogs } from '../session-page/left-dialogs';
import { Page } from './ports/page';
import { RefusedDownloads } from './refused-downloads';
import { provideServerLogin, ServerLogin } from './server-login';
import { SessionSource } from './session-source';
import { SessionRequests } from './session-requests';
import { HAS_SESSION, SESSION_SERVER, SessionServer } from './session-server';
import { SignInLink } from '../session-page/sign-in-link';
import { provideWitness } from './session-witness';
import { leaveSignedOutPageOnSignIn } from '../session-page/signed-out-page';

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
    Page,
    SessionSource,
    SessionRequests,
    SignInLink,
    provideWitness(),
    { provide: HAS_SESSION, useValue: true },
    { provide: LEFTOVERS, useExisting: LeftDialogs },
    { provide: SESSION_SERVER, useFactory: createServer },
    {
      provide: IDENTITY_SOURCE,
      // A server has no cookie of its own, and its answer must never reach the browser.
      useFactory: () => (injectIsServer() ? storeSource() : inject(SessionSource).start()),
    },
    onFirstNavigation(() => injectIsServer() || inject(LeftDialogs).start()),
    onFirstNavigation(() => injectIsServer() || inject(SignInLink).start()),
    onFirstNavigation(leaveSignedOutPageOnSignIn),
    ...withReevaluation().ɵproviders,
    ...(loginAddress ? provideServerLogin(loginAddress, isLoginUsed).ɵproviders : []),
    onFirstNavigation(() => {
      untracked(inject(SIGN_IN).user);
      const { runner } = inject(SessionSource);
      if (runner) new RefusedDownloads(runner);
      inject(ServerLogin).comeBack().catch(injectReporter());
    }),
  );
}
