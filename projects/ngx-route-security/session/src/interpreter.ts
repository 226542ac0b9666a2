import { HttpRequest, HttpResponseBase } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { ɵisWrite } from 'ngx-route-security/http';
import { Addresses } from './addresses';
import { Expectation, Suspicion, suspicionOf } from './meanings';
import { OptionCalls } from './option-calls';
import { SESSION_OPTIONS } from './options';
import { Reply, replyOf, wholeAnswerOf } from './reply';

/** Says what a request and its answer mean on this server: by HTTP's rules, and by the app's options. */
@Injectable({ providedIn: 'root' })
export class Interpreter {
  readonly #options = inject(SESSION_OPTIONS);
  readonly #addresses = inject(Addresses);
  readonly #calls = inject(OptionCalls);

  isWrite(request: HttpRequest<unknown>): boolean {
    const { isRead } = this.#options;
    return ɵisWrite(request) && !this.#calls.run('isRead', 'boolean', () => isRead?.(request));
  }

  replyOf(request: HttpRequest<unknown>, response: HttpResponseBase): Reply {
    const { isRefusal } = this.#options;
    const answer = isRefusal && wholeAnswerOf(response);
    return {
      ...replyOf(request, response, this.#addresses.base),
      isRefusal: answer && this.#calls.run('isRefusal', 'boolean', () => isRefusal(answer)),
    };
  }

  expectationOf(request: HttpRequest<unknown>): Expectation {
    return {
      wantsJson: request.responseType === 'json',
      path: this.#addresses.resolve(request.url).pathname,
      loginPages: this.#addresses.loginPages,
    };
  }

  suspicionOf(request: HttpRequest<unknown>, response: HttpResponseBase): Suspicion | undefined {
    return suspicionOf(this.replyOf(request, response), this.expectationOf(request));
  }
}
