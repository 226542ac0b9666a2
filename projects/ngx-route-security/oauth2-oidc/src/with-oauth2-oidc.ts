import { inject } from '@angular/core';
import { DateTimeProvider, OAuthEvent, OAuthService } from 'angular-oauth2-oidc';
import { AuthSdkOptions, RouteSecurityFeature, withAuthSdk, ɵtakeTurns } from 'ngx-route-security';
import { watchUserInfo } from './user-info';

/**
 * Connects angular-oauth2-oidc. The app calls `OAuthService.configure()` at start-up, and may or
 * may not go on to load the discovery document and try a login itself. `loginOptions` are the
 * `params` of `initLoginFlow()`.
 *
 * Without a refresh token, the adapter renews in the iframe of the SDK's silent refresh.
 */
export function withOAuth2Oidc(
  options?: AuthSdkOptions<Record<string, string>>,
): RouteSecurityFeature {
  return withAuthSdk((host) => {
    const oauth = inject(OAuthService);
    const discovery = host.watchStartUp(oauth, 'loadDiscoveryDocument');
    const callback = host.watchStartUp(oauth, 'tryLogin');
    const clock = inject(DateTimeProvider);
    const readClaims = watchUserInfo(oauth);
    // The SDK's timer calls these too.
    ɵtakeTurns(oauth, 'refreshToken');
    ɵtakeTurns(oauth, 'silentRefresh');
    const discover = async () => oauth.loginUrl || oauth.loadDiscoveryDocument();
    let starts = 0;
    return {
      async start() {
        // The first call, the app's or this one's, did not reach the provider.
        if (starts++) return void (await discover());
        if (discovery.isMade || !oauth.loginUrl) {
          // With no issuer yet, the app is still loading its settings, and makes the call itself.
          await (discovery.isMade || !oauth.issuer
            ? discovery.result
            : oauth.loadDiscoveryDocument());
        }
        // Only for a callback: tryLogin() strips "state" and "code" from any URL that has them.
        if (callback.isMade) await callback.result;
        else if (host.isCallback) await oauth.tryLogin();
      },
      changes: () => oauth.events,
      // Not hasValidAccessToken(), whose clock skew accepts a token ten minutes past its end.
      async session() {
        const isPlainOAuth = !oauth.oidc && options?.useAccessToken && oauth.getAccessToken();
        const claims = (await readClaims()) ?? (isPlainOAuth ? {} : null);
        if (!claims) return null;
        const scopes = oauth.getGrantedScopes() as unknown;
        const expiry = oauth.getAccessTokenExpiration() || oauth.getIdTokenExpiration();
        return {
          claims: scopes ? { scope: scopes, ...claims } : claims,
          // The SDK counts by its DateTimeProvider, which an app may have corrected.
          expiresAt: expiry && expiry - clock.now() + Date.now(),
        };
      },
      async renew() {
        await discover();
        if (oauth.getRefreshToken() && !oauth.useSilentRefresh) return oauth.refreshToken();
        if (oauth.useSilentRefresh || oauth.silentRefreshRedirectUri) return oauth.silentRefresh();
        return undefined;
      },
      isTransient: (error) => (error as OAuthEvent | null)?.type === 'silent_refresh_timeout',
      accessToken: () => oauth.getAccessToken(),
      async login(params) {
        // Without the document, initLoginFlow() waits for it for ever.
        await discover();
        oauth.initLoginFlow('', params);
      },
    };
  }, options);
}
