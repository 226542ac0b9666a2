import { HttpRequest } from '@angular/common/http';
import { DOCUMENT, inject, Injectable, Injector, runInInjectionContext } from '@angular/core';
import { pageOf } from './meanings';
import { findBadOption, SESSION_OPTIONS } from './options';

/** What is known of the server's URLs. */
@Injectable({ providedIn: 'root' })
export class Addresses {
  readonly #injector = inject(Injector);
  readonly #document = inject(DOCUMENT);
  readonly #options = inject(SESSION_OPTIONS);

  readonly badOption = findBadOption(this.#options);
  /** The `loginPage`, and wherever the request for the user has been redirected to. */
  readonly loginPages = new Set<string>();
  /** Where the request for the user has ended up when it named one. */
  userUrl?: URL;
  /** Whether that looked like a redirect, as it does if a later interceptor rewrites URLs. */
  areRewritten = false;

  constructor() {
    const { loginPage } = this.#options;
    if (!this.badOption && typeof loginPage === 'string')
      this.loginPages.add(pageOf(this.resolve(loginPage)));
  }

  get base(): string {
    return this.#document.baseURI;
  }

  resolve(url: string): URL {
    return new URL(url, this.base);
  }

  isOwnOrigin(url: URL): boolean {
    return url.origin === this.#document.location.origin;
  }

  /** The same in each tab of the apps that share the session. */
  name(): string {
    const { user, api } = this.#options;
    const url = [user, api].flat().find((one) => typeof one === 'string');
    return url === undefined || this.badOption ? 'the user' : pageOf(this.resolve(url));
  }

  isApi(request: HttpRequest<unknown>): boolean {
    const { api } = this.#options;
    if (this.badOption) return false;
    if (typeof api === 'function') return runInInjectionContext(this.#injector, () => api(request));
    const { href } = this.resolve(request.url);
    return [api ?? this.defaultApi]
      .flat()
      .some((start) => href.startsWith(this.resolve(start).href));
  }

  /** The folder of the `user` URL. That of `/api/me/` is `/api/`, as is that of `/api/me`. */
  get defaultApi(): string {
    return new URL('.', pageOf(this.resolve(this.#options.user as string))).href;
  }
}
