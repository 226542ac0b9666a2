import { inject, provideEnvironmentInitializer } from '@angular/core';
import { RouteSecurityFeature, ɵmissingSession } from 'ngx-route-security';
import { Credentials } from '../credentials';
import { SESSION_OPTIONS } from '../options';
import { BearerCredentials } from './bearer-credentials';
import { TOKEN_OPTIONS, TokenOptions } from './token-options';
import { TokenStore } from './token-store';
import { TokensInUse } from './tokens-in-use';

/**
 * For a `withSession()` whose server answers a login with a bearer token. The library keeps the
 * tokens, sends the access token to the `api`, and refreshes it once for all requests and tabs.
 *
 * ```ts
 * withTokens({
 *   read: (answer) => ({ access: answer.accessToken, refresh: answer.refreshToken }),
 *   refresh: (token) => inject(HttpClient).post('/api/refresh', { refreshToken: token }),
 * })
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the app knows its server's bodies.
export function withTokens<Answer = any>(options: TokenOptions<Answer>): RouteSecurityFeature {
  return {
    ɵproviders: [
      { provide: TOKEN_OPTIONS, useValue: { ...options } },
      { provide: Credentials, useFactory: () => new BearerCredentials() },
      { provide: TokenStore, useFactory: () => new TokenStore() },
      { provide: TokensInUse, useFactory: () => new TokensInUse() },
      provideEnvironmentInitializer(
        () => inject(SESSION_OPTIONS, { optional: true }) ?? ɵmissingSession(),
      ),
    ],
  };
}
