import { inject, Injector } from '@angular/core';
import { Auth0ClientService, AuthService } from '@auth0/auth0-angular';
import { AuthSdkOptions, RouteSecurityFeature, withAuthSdk } from 'ngx-route-security';
import { filter, firstValueFrom } from 'rxjs';

/** The part of the SDK's client that is read directly. */
interface Client {
  getIdTokenClaims(): Promise<{ exp?: number; __raw?: string } | undefined>;
  getTokenSilently(): Promise<string | undefined>;
}

/**
 * Connects `@auth0/auth0-angular`. Auth0 puts roles in a namespaced claim:
 *
 * ```ts
 * withAuth0({ namespace: 'https://example.com/' })
 * ```
 */
export function withAuth0(options?: AuthSdkOptions): RouteSecurityFeature {
  return withAuthSdk(() => {
    const injector = inject(Injector);
    // Late, because creating the service starts it, and an initializer may have to configure it.
    const auth = () => injector.get<AuthService>(AuthService);
    const client = () => injector.get<Client>(Auth0ClientService);
    return {
      async start() {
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
        return { claims, expiresAt: token.exp && token.exp * 1000 };
      },
      renew: () => firstValueFrom(auth().getAccessTokenSilently({ cacheMode: 'off' })),
      // Not through the service, which announces a change for each token that it renews on the way.
      accessToken: () => client().getTokenSilently(),
      login: () => firstValueFrom(auth().loginWithRedirect()),
    };
  }, options);
}
