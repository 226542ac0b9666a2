// Refreshes a token on a 401 and repeats the request, in an app without `withSession()`. Requests
// that fail together share one refresh, and tabs take turns, which needs https or localhost.
// A refresh that is refused with 400, 401 or 403 ends the sign-in. Any other failure goes to the caller.
import {
  HttpBackend,
  HttpClient,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { IdentityStore } from 'ngx-route-security';
import { routeSecurityInterceptor } from 'ngx-route-security/http';
import { catchError, firstValueFrom, from, switchMap, throwError } from 'rxjs';

const isApi = ({ url }: { url: string }) => url.startsWith('/api/');

@Injectable({ providedIn: 'root' })
class Refresh {
  // On the bare backend, so that it passes no interceptor.
  private readonly http = new HttpClient(inject(HttpBackend));
  private pending?: Promise<unknown>;

  /** A promise, so that a request which is cancelled does not cancel the refresh. */
  async once(refusal: unknown) {
    this.pending ??= navigator.locks
      .request('refresh', () => firstValueFrom(this.http.post('/api/refresh', null)))
      .finally(() => (this.pending = undefined));
    await this.pending.catch((error) => {
      throw [400, 401, 403].includes(error.status) ? refusal : error;
    });
  }
}

const refreshAndRetry: HttpInterceptorFn = (request, next) => {
  const refresh = inject(Refresh);
  return next(request).pipe(
    catchError((error) =>
      error.status === 401 && isApi(request)
        ? from(refresh.once(error)).pipe(switchMap(() => next(request)))
        : throwError(() => error),
    ),
  );
};

export const providers = provideHttpClient(
  withInterceptors([
    routeSecurityInterceptor({ appliesTo: isApi, signOut: () => inject(IdentityStore).signOut() }),
    refreshAndRetry,
  ]),
);
