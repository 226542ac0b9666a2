import { HttpRequest, HttpXsrfTokenExtractor } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';

/**
 * Angular's XSRF interceptor runs before the app's, so it does not see a request that is repeated,
 * and servers such as Django change the token at sign-in.
 */
@Injectable({ providedIn: 'root' })
export class XsrfHeader {
  readonly #tokens = inject(HttpXsrfTokenExtractor, { optional: true });
  /** Angular does not tell the header's name, so it is learnt from the requests that carry the token. */
  #name = 'X-XSRF-TOKEN';

  /** Call it when the request is sent. The result gives that request with the token of the moment. */
  watch(request: HttpRequest<unknown>): () => HttpRequest<unknown> {
    const { headers, method, url } = request;
    if (method === 'GET' || method === 'HEAD') return () => request;
    const sent = this.#tokens?.getToken();
    const carrying = sent ? headers.keys().filter((name) => headers.get(name) === sent) : [];
    this.#name = carrying[0] ?? this.#name;
    return () => {
      const token = this.#tokens?.getToken();
      // The cookie may have run out with the session. The token is for this origin alone.
      const names = sent || !isSameOrigin(url) ? carrying : [this.#name];
      return token
        ? request.clone({ setHeaders: Object.fromEntries(names.map((name) => [name, token])) })
        : request;
    };
  }
}

function isSameOrigin(url: string): boolean {
  return new URL(url, document.baseURI).origin === location.origin;
}
