import {
  HttpClient,
  HttpContext,
  HttpErrorResponse,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject, Injectable, Injector } from '@angular/core';
import { SEND_AT_ONCE } from 'ngx-route-security/http';
import { catchError, last, map, Observable, of } from 'rxjs';
import { fromFetch } from 'rxjs/fetch';
import { Addresses } from './addresses';
import { LIBRARY_REQUEST, Purpose } from './own-requests';

/** With this, ASP.NET Core, Spring Security and others answer 401 where they would start a login. */
const SCRIPT_MARK = { 'X-Requested-With': 'XMLHttpRequest' };

export function contextFor(purpose: Purpose): HttpContext {
  return new HttpContext().set(LIBRARY_REQUEST, { purpose }).set(SEND_AT_ONCE, true);
}

/** Sends the library's own requests. */
@Injectable({ providedIn: 'root' })
export class OwnClient {
  readonly #injector = inject(Injector);
  readonly #addresses = inject(Addresses);
  /** Whether a later interceptor leads to another origin, which may not allow the mark. */
  #isLedElsewhere = false;

  /**
   * A later interceptor may lead to another origin, and that may refuse the preflight which a
   * header or a JSON body causes. The request is then sent as it was given.
   */
  send(
    plain: HttpRequest<unknown>,
    { isMarked = true, body = plain.body } = {},
  ): Observable<HttpResponse<unknown>> {
    const addresses = this.#addresses;
    const hasMark =
      isMarked && !this.#isLedElsewhere && addresses.isOwnOrigin(addresses.resolve(plain.url));
    if (!hasMark && body === plain.body) return this.#send(plain);
    return this.#send(plain.clone({ body, setHeaders: hasMark ? SCRIPT_MARK : {} })).pipe(
      catchError((error: unknown) => {
        const url = error instanceof HttpErrorResponse && error.status === 0 && error.url;
        if (!url || addresses.isOwnOrigin(addresses.resolve(url))) throw error;
        this.#isLedElsewhere ||= hasMark;
        return this.#send(plain);
      }),
    );
  }

  /** Whether the URL answers with a redirect, which is not followed. Only `fetch` can do that. */
  isRedirect(url: URL, isMarked = true): Observable<boolean> {
    const hasMark = isMarked && this.#addresses.isOwnOrigin(url);
    return fromFetch(url.href, {
      redirect: 'manual',
      credentials: 'include',
      cache: 'no-store',
      headers: { accept: 'application/json, text/plain, */*', ...(hasMark && SCRIPT_MARK) },
    }).pipe(
      map(({ type }) => type === 'opaqueredirect'),
      catchError(() => of(false)),
    );
  }

  #send(request: HttpRequest<unknown>): Observable<HttpResponse<unknown>> {
    const events = this.#injector.get(HttpClient).request(request);
    return events.pipe(last()) as Observable<HttpResponse<unknown>>;
  }
}
