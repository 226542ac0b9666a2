import { HttpRequest, HttpResponseBase } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { ɵisWrite } from 'ngx-route-security/http';
import { Addresses } from './addresses';
import { Expectation, pageOf, refusedUrlOf, Suspicion, suspicionOf } from './meanings';
import { OptionCalls } from './option-calls';
import { isParsable, SESSION_OPTIONS } from './options';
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

  /** Whether what was refused is only the read that a write's own answer, such as a 303, has led to. */
  isRefusedAfterwards(
    request: HttpRequest<unknown>,
    response: HttpResponseBase,
    suspicion: Suspicion,
  ): boolean {
    const addresses = this.#addresses;
    const url = refusedUrlOf(this.replyOf(request, response), suspicion);
    if (!url || addresses.areRewritten || !isParsable(url)) return false;
    const isAnother = pageOf(addresses.resolve(url)) !== pageOf(addresses.resolve(request.url));
    return isAnother && addresses.isApi(request.clone({ url }));
  }

  suspicionOf(request: HttpRequest<unknown>, response: HttpResponseBase): Suspicion | undefined {
    return suspicionOf(this.replyOf(request, response), this.expectationOf(request));
  }
}
