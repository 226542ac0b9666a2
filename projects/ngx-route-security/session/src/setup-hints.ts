import { HttpEventType, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { ɵSessionAnswer, ɵwarnOnce } from 'ngx-route-security';
import { tap } from 'rxjs';
import { Addresses } from './addresses';
import { Credentials } from './credentials';
import { Interpreter } from './interpreter';
import { SESSION_OPTIONS } from './options';
import { Purpose } from './own-requests';

/** For development builds: warns of options that are valid, but seem not to fit the server. */
@Injectable({ providedIn: 'root' })
export class SetupHints {
  readonly #options = inject(SESSION_OPTIONS);
  readonly #addresses = inject(Addresses);
  readonly #interpreter = inject(Interpreter);
  readonly #hasTokens = !!inject(Credentials, { optional: true });
  /** The origin of a login that went without cookies, until the server has said what came of it. */
  #loginOrigin?: string;

  /** @param isOwn Whether it is part of signing in or out, which needs no protection. */
  noteOutsideApi(request: HttpRequest<unknown>, isOwn: boolean, purpose?: Purpose): void {
    const { api, user, xsrf, withCredentials } = this.#options;
    const addresses = this.#addresses;
    if (addresses.badOption || !this.#interpreter.isWrite(request)) return;
    const url = addresses.resolve(request.url);
    const name = `${request.method} ${request.url.replace(/[?#].*/, '')}`;
    const lacksCookies = withCredentials && purpose === 'login' && !addresses.isOwnOrigin(url);
    if (purpose && (xsrf || lacksCookies)) {
      const lack = xsrf ? 'the "xsrf" token' : 'cookies';
      ɵwarnOnce(
        this,
        `${name} goes without ${lack}. If it needs that, add it to the "api" of withSession().`,
      );
    }
    if (isOwn || api !== undefined || url.origin !== addresses.resolve(user as string).origin)
      return;
    ɵwarnOnce(
      this,
      `${name} could be stored as another user, and is lost if the session has ended. Only requests to ` +
        `${addresses.defaultApi} are protected. Set the "api" option of withSession().`,
      'api',
    );
  }

  watchLogin(next: HttpHandlerFn): HttpHandlerFn {
    return (request) => {
      const url = this.#addresses.resolve(request.url);
      const isDecided =
        this.#hasTokens ||
        this.#options.withCredentials !== undefined ||
        request.withCredentials ||
        request.credentials;
      if (isDecided || this.#addresses.isOwnOrigin(url)) return next(request);
      return next(request).pipe(
        tap({
          next: ({ type }) => type === HttpEventType.Response && (this.#loginOrigin = url.origin),
          error: () => this.#suggestCredentials(url.origin),
        }),
      );
    };
  }

  noteAnswer({ kind }: ɵSessionAnswer): void {
    if (this.#loginOrigin && kind === 'nobody') this.#suggestCredentials(this.#loginOrigin);
    this.#loginOrigin = undefined;
  }

  #suggestCredentials(origin: string): void {
    ɵwarnOnce(
      this,
      `a login at ${origin} has signed nobody in. If that server uses a cookie, give withSession() ` +
        '"withCredentials: true". If it does not, "withCredentials: false" turns this hint off.',
    );
  }
}
