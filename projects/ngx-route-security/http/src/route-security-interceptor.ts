import { HttpErrorResponse, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { EnvironmentInjector, inject, runInInjectionContext } from '@angular/core';
import { ServerRefusals } from 'ngx-route-security';
import { defer, tap } from 'rxjs';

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
 * retries, so that it sees only the 401s which that could not mend.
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
    const response = next(request);
    // Deferred, because a retry by an outer interceptor may be for another user.
    return defer(() => {
      const sent = refusals.watchRequest();
      return response.pipe(
        tap({
          error(error: unknown) {
            const status = error instanceof HttpErrorResponse && error.status;
            if (status === 401) sent.unauthorized(() => runInInjectionContext(injector, signOut));
            if (status === 403 && deniesOnForbidden) sent.forbidden();
          },
        }),
      );
    });
  };
}
