import { HttpRequest } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { ɵSessionServer } from 'ngx-route-security';
import { SEND_AT_ONCE } from 'ngx-route-security/http';
import { defer, Observable } from 'rxjs';
import { Credentials, Renewal } from '../credentials';
import { Purpose } from '../own-requests';
import { TokenServer } from './token-server';
import { TokensInUse } from './tokens-in-use';

/** Connects the tokens to the session. */
export class BearerCredentials implements Credentials {
  readonly #injector = inject(Injector);
  /** Absent in a spec with a stand-in and on a server, where the session never starts. */
  #server?: TokenServer;

  wrap(server: ɵSessionServer): ɵSessionServer {
    return (this.#server = new TokenServer(server));
  }

  follow(login: Observable<unknown>): Observable<unknown> {
    return defer(() => this.#server?.tokenChanges.follow(login) ?? login);
  }

  addTo(request: HttpRequest<unknown>, purpose?: Purpose): HttpRequest<unknown> {
    const inUse = this.#injector.get(TokensInUse);
    const isStep = !purpose && request.context.get(SEND_AT_ONCE);
    const access = (isStep ? inUse.forStep() : inUse.for(purpose))?.access;
    // A request's own header is the app's word on that request.
    if (!access || request.headers.has('Authorization')) return request;
    return request.clone({ setHeaders: { Authorization: `Bearer ${access}` } });
  }

  watch(): Renewal {
    return this.#injector.get(TokensInUse).watch();
  }
}
