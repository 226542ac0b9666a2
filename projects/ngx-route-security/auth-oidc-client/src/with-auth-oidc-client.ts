import { DOCUMENT, inject } from '@angular/core';
import { LoginResponse, OidcSecurityService } from 'angular-auth-oidc-client';
import { AuthSdkOptions, RouteSecurityFeature, withAuthSdk } from 'ngx-route-security';
import { firstValueFrom, merge, Observable } from 'rxjs';

type Claims = { exp?: number } | null;

/**
 * Connects angular-auth-oidc-client, with its first configuration. The app may call `checkAuth()`
 * itself or leave that to the adapter.
 */
export function withAuthOidcClient(options?: AuthSdkOptions): RouteSecurityFeature {
  return withAuthSdk((host) => {
    const oidc = inject(OidcSecurityService);
    const { location } = inject(DOCUMENT);
    const check = host.watchStartUp(
      oidc,
      'checkAuth',
      'checkAuthMultiple',
      'checkAuthIncludingServer',
    );
    const read = (claims: Observable<unknown>) => firstValueFrom(claims) as Promise<Claims>;
    return {
      async start() {
        // The SDK takes any "state" in the URL for a provider's, and fails on the app's own.
        if (!check.isMade) oidc.checkAuth(host.isCallback ? undefined : location.origin);
        const [response] = [await check.result].flat() as LoginResponse[];
        if (response?.errorMessage) throw new Error(response.errorMessage);
      },
      // isAuthenticated$ starts with "signed out" whatever the truth, so it is only a cue to look.
      changes: () => merge(oidc.isAuthenticated$, oidc.userData$),
      async session() {
        if (!(await firstValueFrom(oidc.isAuthenticated()))) return null;
        const idToken = await read(oidc.getPayloadFromIdToken());
        const userInfo = await read(oidc.getUserData());
        const { scope } = (await firstValueFrom(oidc.getAuthenticationResult())) ?? {};
        const isJwt = (await firstValueFrom(oidc.getAccessToken())).split('.').length === 3;
        const accessToken = isJwt ? await read(oidc.getPayloadFromAccessToken()) : null;
        const expiry = accessToken?.exp ?? idToken?.exp;
        return { claims: { scope, ...userInfo, ...idToken }, expiresAt: expiry && expiry * 1000 };
      },
      renew: async () =>
        (await firstValueFrom(oidc.getRefreshToken())) &&
        firstValueFrom(oidc.forceRefreshSession()),
      accessToken: () => firstValueFrom(oidc.getAccessToken()),
      async login() {
        // authorize() returns nothing, so an unreachable provider has to show here.
        await firstValueFrom(oidc.preloadAuthWellKnownDocument());
        oidc.authorize();
      },
    };
  }, options);
}
