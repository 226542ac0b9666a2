import { inject, Injectable, PLATFORM_ID } from '@angular/core';
import { ɵIS_STAND_IN, ɵsecurityError } from 'ngx-route-security';
import { runningPurpose } from '../own-requests';
import { Held, TokenStore } from './token-store';
import { TokensInUse } from './tokens-in-use';

/**
 * The tokens of `withTokens()`, for a logout that wants one in its body, or for another client than
 * `HttpClient`. Read them when you send, and in `user`, `signOut` or `refresh` before any `await`.
 *
 * ```ts
 * signOut: () => inject(HttpClient).post('/api/logout', { refresh: inject(SessionTokens).refreshToken() })
 * ```
 */
@Injectable({ providedIn: 'root' })
export class SessionTokens {
  readonly #isStandIn =
    !!inject(ɵIS_STAND_IN, { optional: true }) || inject(PLATFORM_ID) === 'server';
  readonly #inUse = this.#isStandIn
    ? undefined
    : (inject(TokensInUse, { optional: true }) ?? missingTokens());
  readonly #store = this.#inUse && inject(TokenStore);

  /** The access token that a request to the `api` would carry now. */
  accessToken(): string | undefined {
    return this.#held()?.access;
  }

  /** The refresh token of that sign-in, unless it is a cookie. */
  refreshToken(): string | undefined {
    const held = this.#held();
    const stored = this.#store?.read();
    // Another tab may have replaced it.
    return (stored?.signIn === held?.signIn ? stored : held)?.refresh;
  }

  #held(): Held | undefined {
    const purpose = runningPurpose();
    return purpose === 'refresh' ? this.#store?.read() : this.#inUse?.for(purpose);
  }
}

function missingTokens(): never {
  const advice = ngDevMode && 'it goes into provideRouteSecurity(), beside withSession().';
  throw ɵsecurityError('RS001', 'add withTokens()', advice);
}
