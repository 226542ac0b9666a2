import { HttpErrorResponse, HttpEvent, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { EnvironmentInjector, inject, runInInjectionContext } from '@angular/core';
import { RepeatableRequest, ServerRefusals } from 'ngx-route-security';
import { catchError, defer, from, mergeMap, tap, throwError } from 'rxjs';
import { XsrfHeader } from './xsrf-header';

/** What `routeSecurityInterceptor()` needs from the app. Each function may `inject()`. */
export interface RouteSecurityInterceptorOptions {
  /** Picks the requests to the app's own API. Another site's 401 says nothing about the sign-in. */
  readonly appliesTo: (request: HttpRequest<unknown>) => boolean;
  /** Clears the app's identity. It need not navigate. */
  readonly signOut: () => unknown;
  /** Picks the requests whose 403 leads to the deny page. Default: none. */
  readonly denyOnForbidden?: (request: HttpRequest<unknown>) => boolean;
}

/**
 * On a 401, signs the user out and takes them from a page that needs a sign-in to the login page,
 * to resume later. The caller gets the error too. List it before an interceptor that refreshes and
 * retries, so that it sees only the 401s which that could not mend. With `withReauthentication()`,
 * the request waits for the prompt instead, and is repeated for the same user.
 *
 * ```ts
 * routeSecurityInterceptor({
 *   appliesTo: ({ url }) => url.startsWith('/api/'),
 *   signOut: () => inject(Auth).clear(),
 * })
 * ```
 */
export function routeSecurityInterceptor({
  appliesTo,
  signOut,
  denyOnForbidden,
}: RouteSecurityInterceptorOptions): HttpInterceptorFn {
  return (request, next) => {
    if (!appliesTo(request)) return next(request);
    const injector = inject(EnvironmentInjector);
    const refusals = inject(ServerRefusals);
    const deniesOnForbidden = denyOnForbidden?.(request) === true;
    const xsrf = inject(XsrfHeader);
    const response = next(request);
    // Deferred, because a retry by an outer interceptor may be for another user.
    return defer(() => {
      const watch = () =>
        refusals.watchRepeatableRequest(() => runInInjectionContext(injector, signOut));
      const noteForbidden = (sent: RepeatableRequest) =>
        tap<HttpEvent<unknown>>({
          error: (error) => deniesOnForbidden && hasStatus(error, 403) && sent.forbidden(),
        });
      const renewed = xsrf.watch(request);
      const sent = watch();
      return response.pipe(
        noteForbidden(sent),
        catchError((error: unknown) => {
          const mayRepeat = hasStatus(error, 401) && sent.unauthorized();
          const fail = throwError(() => error);
          if (!mayRepeat) return fail;
          // The source has just confirmed the user, so a second 401 is only the caller's answer.
          const repeat = () => next(renewed()).pipe(noteForbidden(watch()));
          return from(mayRepeat).pipe(mergeMap((may) => (may ? repeat() : fail)));
        }),
      );
    });
  };
}

function hasStatus(error: unknown, status: number): boolean {
  return error instanceof HttpErrorResponse && error.status === status;
}
