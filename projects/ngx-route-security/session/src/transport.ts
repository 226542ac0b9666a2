import {
  HttpErrorResponse,
  HttpEvent,
  HttpHandlerFn,
  HttpRequest,
  HttpResponseBase,
} from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { defer, tap } from 'rxjs';
import { Addresses } from './addresses';
import { Credentials } from './credentials';
import { LoginRedirects } from './login-redirects';
import { SESSION_OPTIONS } from './options';
import { Purpose } from './own-requests';
import { replyOf } from './reply';
import { XsrfToken } from './xsrf-token';

/** The last step of each request to the session's server. It comes after all waiting, and anew for a repeat. */
@Injectable({ providedIn: 'root' })
export class Transport {
  readonly #options = inject(SESSION_OPTIONS);
  readonly #addresses = inject(Addresses);
  readonly #redirects = inject(LoginRedirects);
  readonly #token = inject(XsrfToken);
  readonly #credentials = inject(Credentials, { optional: true });

  /** @param isApi The `user` and `signOut` URLs may be outside it. They need the cookie or the token all the same. */
  handlerFor(next: HttpHandlerFn, isApi: boolean, purpose?: Purpose): HttpHandlerFn {
    return (given) =>
      defer(() => {
        const plain = this.#withCookies(isApi ? this.#token.addTo(given) : given);
        const request = this.#credentials?.addTo(plain, purpose) ?? plain;
        const takeToken = this.#token.expect(purpose === 'login' || purpose === 'logout');
        const note = (event: unknown) => {
          if (!(event instanceof HttpResponseBase)) return;
          if (!this.#isFromElsewhere(request, event)) takeToken(event);
          if (purpose === 'login') this.#redirects.noteChange();
          if (!purpose && event instanceof HttpErrorResponse && event.status === 0)
            this.#redirects.noteUnanswered();
        };
        return next(request).pipe(tap<HttpEvent<unknown>>({ next: note, error: note }));
      });
  }

  #withCookies(request: HttpRequest<unknown>): HttpRequest<unknown> {
    // A request's own `credentials` is the app's word on that request.
    const isWanted = this.#options.withCredentials && !request.credentials;
    return isWanted ? request.clone({ withCredentials: true }) : request;
  }

  #isFromElsewhere(request: HttpRequest<unknown>, response: HttpResponseBase): boolean {
    return (
      !!replyOf(request, response, this.#addresses.base).isElsewhere &&
      !this.#addresses.areRewritten
    );
  }
}
