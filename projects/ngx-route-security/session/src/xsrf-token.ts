import { HttpRequest, HttpResponseBase } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { ɵisWrite } from 'ngx-route-security/http';
import { OptionCalls } from './option-calls';
import { SESSION_OPTIONS } from './options';
import { wholeAnswerOf } from './reply';

/**
 * The token of the `xsrf` option. A token belongs to the cookie that its request left with, so of
 * two answers, that to the later request counts, whichever arrives last. A login or a logout sets
 * the cookie as it arrives, so its token is as new as its answer.
 */
@Injectable({ providedIn: 'root' })
export class XsrfToken {
  readonly #xsrf = inject(SESSION_OPTIONS).xsrf;
  readonly #calls = inject(OptionCalls);
  #clock = 0;
  #latest?: { readonly token: string; readonly asOf: number };

  /** By the method alone, since a server's check does not know of `isRead`. */
  addTo(request: HttpRequest<unknown>): HttpRequest<unknown> {
    if (!this.#xsrf || !this.#latest || !ɵisWrite(request)) return request;
    return request.clone({ setHeaders: { [this.#xsrf.header]: this.#latest.token } });
  }

  /** Call it as a request leaves, and its result with the answer. */
  expect(changesSession: boolean): (response: HttpResponseBase) => void {
    const sentAt = ++this.#clock;
    return (response) => {
      const asOf = changesSession ? ++this.#clock : sentAt;
      const token = this.#tokenOf(response);
      if (token && asOf >= (this.#latest?.asOf ?? 0)) this.#latest = { token, asOf };
    };
  }

  #tokenOf(response: HttpResponseBase): string | null | undefined {
    if (!this.#xsrf) return undefined;
    const { header, read } = this.#xsrf;
    const answer = read && wholeAnswerOf(response);
    const found = answer && this.#calls.run('xsrf', 'string', () => read(answer));
    return found === undefined || found === '' ? response.headers.get(header) : found;
  }
}
