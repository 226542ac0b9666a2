import { DOCUMENT, inject, Injector, runInInjectionContext, untracked } from '@angular/core';
import { EventType } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { catchFailure } from '../base/catch-failure';
import { injectIsServer, injectReporter } from '../base/environment';
import { securityError } from '../base/errors';
import { feature, onFirstNavigation, RouteSecurityFeature } from '../base/feature';
import { DeniedDecision, RouteAccessDecision } from '../decision/access-decision';
import { Denial, DenialSource, detailsOf, isAskedFor, isForgotten } from '../denial/denial';
import { DenialRedirects } from '../denial/denial-redirects';
import { EXTERNAL_LOGIN, ExternalLogin } from '../denial/external-login';
import { Locations } from '../denial/locations';
import { RememberedLocation } from '../denial/remembered-location';
import { currentSecurityNavigation } from '../denial/security-navigation';
import { provideRestoredDocument } from '../open-page/restored-document';
import { Departure } from './departure';
import { LoginAttempts } from './login-attempts';
import { swallowedLogin, whenLoginIsSwallowed } from './swallowed-login';

/**
 * Sends a user who has to sign in to another site, instead of the login page. `start` may
 * `inject()`, and gets the requested URL, which is also remembered for `resumeNavigation()`. If it
 * fails, or the user keeps coming back signed out, they end on the deny page with `login_failed`.
 *
 * A page whose sign-in has ended is removed one second after `start` has finished, or after
 * `timeoutMs`, unless its user declines to leave. After a deliberate sign-out, it goes first.
 *
 * ```ts
 * withExternalLogin((returnUrl) => inject(Auth).startLogin(returnUrl))
 * ```
 */
export function withExternalLogin(start: (returnUrl: string) => unknown): RouteSecurityFeature {
  return feature(
    { provide: EXTERNAL_LOGIN, useFactory: () => createExternalLogin(start) },
    onFirstNavigation(() => inject(EXTERNAL_LOGIN)),
    provideRestoredDocument(),
  );
}

/** Runs `start` for each denial that needs a login, and ends one that fails or loops on the deny page. */
export function createExternalLogin(start: (returnUrl: string) => unknown): ExternalLogin {
  const injector = inject(Injector);
  const router = inject(APP_ROUTER);
  const redirects = inject(DenialRedirects);
  const document = inject(DOCUMENT);
  const { location } = document;
  const report = injectReporter();
  const attempts = new LoginAttempts();
  const departure = new Departure();

  router.events.subscribe((event) => {
    if (event.type !== EventType.NavigationEnd || currentSecurityNavigation(router)) return;
    departure.end();
    attempts.arrive(event.url);
  });

  const fail = (failure: Denial, cause: unknown) => {
    // Forgotten, so that the user can try again from the deny page.
    attempts.forget();
    departure.end();
    const advice = ngDevMode && 'the user could not be signed in, and goes to the deny page.';
    report(securityError('RS008', 'external login', advice, cause));
    // In a microtask, because the router may still be announcing the navigation that just ended.
    Promise.resolve()
      .then(() => redirects.navigate(failure))
      .catch(report);
  };

  const path = injectIsServer() ? '' : location.pathname;
  // A login at the app's own root, such as `/?login`, comes back to that very path.
  const isAtLoginPage = attempts.hasLeftFor(path) && path !== new URL(document.baseURI).pathname;
  if (isAtLoginPage)
    whenLoginIsSwallowed(router, () => fail(failedReturn(injector), swallowedLogin(path)));

  return {
    isUnderWay: () => departure.isUnderWay(),
    start(denial, record) {
      if (!isAskedFor(denial) && departure.coversRefusals()) return departure.join();
      // A wildcard route that needs a sign-in has taken the login page's address.
      if (isAtLoginPage && !untracked(router.lastSuccessfulNavigation))
        return fail(failedReturn(injector), swallowedLogin(path));
      record();
      const home = () =>
        router.serializeUrl(injector.get(Locations).page('homeLocation', detailsOf(denial)));
      const returnUrl = isForgotten(denial) ? home() : denial.request.url;
      // A login that the user declined to leave for was no attempt.
      if (departure.isDeclined()) attempts.forget();
      const loop = attempts.add(returnUrl);
      if (loop) return fail(failedLogin(denial), loop);
      const finished = departure.begin(
        ({ origin, pathname }) => origin === location.origin && attempts.noteLoginPath(pathname),
      );
      // The navigation has ended, so a failure that went unheard would leave the user with nothing.
      catchFailure(
        () => runInInjectionContext(injector, () => start(returnUrl)),
        (cause) => fail(failedLogin(denial), cause),
        finished,
      );
    },
  };
}

/** What a denial turns into when its login fails. The remembered location stays as it is. */
export function failedLogin({
  request,
  page,
  follows,
}: Omit<Denial, 'source' | 'decision'>): Denial {
  const decision = RouteAccessDecision.deny('login_failed') as DeniedDecision;
  return { source: DenialSource.FailedLogin, request, decision, page, follows };
}

/** A login that an earlier document began has failed. Its deny page takes the present history entry. */
export function failedReturn(injector: Injector): Denial {
  const url = injector.get(RememberedLocation).read()?.url ?? injector.get(APP_ROUTER).url;
  const request = { route: {}, injector, url, params: {}, queryParams: {}, fragment: null };
  return { ...failedLogin({ request }), replaceUrl: true };
}
