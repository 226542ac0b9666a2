import { inject, Injector, runInInjectionContext } from '@angular/core';
import { EventType, Router } from '@angular/router';
import { isObservable } from 'rxjs';
import { RouteAccessDecision } from '../decision/access-decision';
import { RouteRequest } from '../decision/route-request';
import { injectReporter } from '../environment';
import { securityError } from '../errors';
import { feature, onFirstNavigation, RouteSecurityFeature } from '../feature';
import { RouteSecurityContext } from '../identity/route-security-context';
import { DenialRedirects, EXTERNAL_LOGIN } from './denial-redirects';
import { currentSecurityNavigation } from './security-navigation';
import { injectTabRecord } from './tab-storage';

export const LOGIN_FAILED = 'login_failed';

const MAX_ATTEMPTS = 2;
const ATTEMPTS_LIFETIME_MS = 300_000;

interface Attempts {
  count: number;
  /** Where a user who was already signed in wanted to go. For them, only arriving is success. */
  stepUpUrl?: string;
}

/**
 * Sends a user who has to sign in to another site, instead of the login page. `start` may
 * `inject()`, and gets the requested URL, which is also remembered for `resumeNavigation()`. If it
 * fails, or the user keeps coming back signed out, they end on the deny page with `login_failed`.
 *
 * ```ts
 * withExternalLogin((returnUrl) => inject(Auth).startLogin(returnUrl))
 * ```
 */
export function withExternalLogin(start: (returnUrl: string) => unknown): RouteSecurityFeature {
  return feature(
    { provide: EXTERNAL_LOGIN, useFactory: () => createExternalLogin(start) },
    onFirstNavigation(() => inject(EXTERNAL_LOGIN)),
  );
}

function createExternalLogin(
  start: (returnUrl: string) => unknown,
): (request: RouteRequest) => void {
  const injector = inject(Injector);
  const router = inject(Router);
  const redirects = inject(DenialRedirects);
  const context = inject(RouteSecurityContext);
  const report = injectReporter();
  const attempts = injectTabRecord<Attempts>('login-attempts', ATTEMPTS_LIFETIME_MS);

  router.events.subscribe((event) => {
    if (event.type !== EventType.NavigationEnd || currentSecurityNavigation(router)) return;
    const record = attempts.read();
    if (record && context.isAuthenticated() && (record.stepUpUrl ?? event.url) === event.url) {
      attempts.write();
    }
  });

  return (request) => {
    const fail = (cause: unknown) => {
      // Forgotten, so that the user can try again from the deny page.
      attempts.write();
      const advice = ngDevMode && 'the user could not be signed in, and goes to the deny page.';
      report(securityError('RS008', 'external login', advice, cause));
      const redirect = redirects.redirectFor(request, RouteAccessDecision.deny(LOGIN_FAILED));
      // In a microtask, because the router may still be announcing the navigation that just ended.
      Promise.resolve()
        .then(() => redirects.navigate(redirect))
        .catch(report);
    };

    const count = Number(attempts.read()?.count) || 0;
    if (count >= MAX_ATTEMPTS) return fail(new Error(`Still denied after ${count} attempts`));
    const stepUpUrl = context.isAuthenticated() ? request.url : undefined;
    attempts.write({ count: count + 1, stepUpUrl });
    try {
      const started = runInInjectionContext(injector, () => start(request.url));
      if (isObservable(started)) started.subscribe({ error: fail });
      else Promise.resolve(started).catch(fail);
    } catch (cause) {
      // The navigation has ended, so without this the user would be left with nothing.
      fail(cause);
    }
  };
}
