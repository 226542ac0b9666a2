import { inject, Injector } from '@angular/core';
import {
  AppState,
  Auth0ClientService,
  AuthService,
  RedirectLoginOptions,
} from '@auth0/auth0-angular';
import { AuthSdkOptions, RouteSecurityFeature, withAuthSdk } from 'ngx-route-security';
import { filter, firstValueFrom, timer } from 'rxjs';

/** The part of the SDK's client that is read directly. */
interface Client {
  checkSession(): Promise<void>;
  getIdTokenClaims(): Promise<
    { iat?: number; exp?: number; sub?: string; __raw?: string } | undefined
  >;
  getTokenSilently(options: {
    cacheMode: 'on' | 'cache-only';
    detailedResponse: true;
  }): Promise<Tokens | undefined>;
}

interface Tokens {
  access_token: string;
  expires_in: number;
}

/** What goes with one ID token. */
interface Held {
  readonly idToken?: string;
  readonly sub?: string;
  /** Nothing in an access token's last minute. */
  readonly cached: Promise<Tokens | undefined>;
  accessToken?: string;
}

const STORAGE_LAG_MS = 250;

/**
 * The codes with which OAuth, OpenID and the SDK say no. The SDK drops the HTTP status, so any other
 * code may be that of a 429 or a 5xx. A failed `fetch` has no code at all.
 */
const REFUSALS =
  /^(invalid_|unauthorized|unsupported_|missing_|access_denied)|_(required|expired)$/;

/** The SDK's own checks of a new ID token fail without a code too. Asking again would not help. */
const REJECTED_TOKEN = /ID token/;

/**
 * Connects `@auth0/auth0-angular`. Auth0 puts roles in a namespaced claim:
 *
 * ```ts
 * withAuth0({ namespace: 'https://example.com/' })
 * ```
 *
 * The user stays signed in until both the ID token and the access token have expired. With the
 * SDK's default cache, a failed check at start-up looks like a guest, unless the device is offline.
 * To keep the SDK's `errorPath`, have `denyLocation` give it for the reason `login_failed`.
 */
export function withAuth0(
  options?: AuthSdkOptions<RedirectLoginOptions<AppState>>,
): RouteSecurityFeature {
  return withAuthSdk(() => {
    const injector = inject(Injector);
    // Late, because creating the service starts it, and an initializer may have to configure it.
    const auth = () => injector.get<AuthService>(AuthService);
    const client = () => injector.get<Client>(Auth0ClientService);
    const tokens = (cacheMode: 'on' | 'cache-only') =>
      client().getTokenSilently({ cacheMode, detailedResponse: true });
    let latest: Held | undefined;
    /**
     * Once for each ID token. Near a token's end the SDK writes its cache back as it reads, which
     * would undo a renewal that another tab is just storing.
     */
    const hold = (idToken?: string, sub?: string): Held => {
      if (latest && latest.idToken === idToken) return latest;
      const settled = latest ? firstValueFrom(timer(STORAGE_LAG_MS)) : Promise.resolve();
      const accessToken = latest?.sub === sub ? latest?.accessToken : undefined;
      return (latest = {
        idToken,
        sub,
        accessToken,
        cached: settled.then(() => tokens('cache-only')),
      });
    };
    let starts = 0;
    return {
      async start() {
        // Its first check was made offline. With tokens in memory, only another can find the user.
        if (starts++) {
          await client().checkSession();
          // Through the service, so that its own observables hear of them.
          if (await client().getIdTokenClaims())
            await firstValueFrom(auth().getAccessTokenSilently());
          return;
        }
        const errors: Error[] = [];
        const subscription = auth().error$.subscribe((error) => errors.push(error));
        await firstValueFrom(auth().isLoading$.pipe(filter((isLoading) => !isLoading)));
        subscription.unsubscribe();
        if (errors[0]) throw errors[0];
      },
      changes: () => auth().idTokenClaims$,
      // From the client in one step: user$ lags behind isAuthenticated$.
      async session() {
        const token = await client().getIdTokenClaims();
        if (!token) return null;
        const claims = { ...token };
        // The token itself is a credential, and identities get logged.
        delete claims.__raw;
        const { sub, iat = 0, exp = 0 } = token;
        const held = hold(token.__raw, sub);
        const cached = await held.cached;
        held.accessToken = cached?.access_token ?? held.accessToken;
        // The SDK renews for the access token only, which by default outlives the ID token.
        const expiry = Math.max(exp, cached ? iat + cached.expires_in : 0);
        return { claims, issuedAt: iat * 1000, expiresAt: expiry * 1000 };
      },
      async renew() {
        const before = latest;
        const accessToken = await firstValueFrom(
          auth().getAccessTokenSilently({ cacheMode: 'off' }),
        );
        if (latest && latest.sub === before?.sub) latest.accessToken = accessToken;
      },
      isTransient(error) {
        const { error: code = '', message = '' } = (error ?? {}) as Record<
          string,
          string | undefined
        >;
        return !REFUSALS.test(code) && !REJECTED_TOKEN.test(message);
      },
      // Not through the service, which announces a change for each token that it renews on the way.
      async accessToken() {
        const held = latest;
        return held && (held.accessToken ??= (await tokens('on'))?.access_token);
      },
      login: (loginOptions) => firstValueFrom(auth().loginWithRedirect(loginOptions)),
    };
  }, options);
}
