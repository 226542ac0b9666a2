import { inject } from '@angular/core';
import { OAuthService } from 'angular-oauth2-oidc';
import { AuthSdkOptions, RouteSecurityFeature, withAuthSdk } from 'ngx-route-security';

/**
 * Connects angular-oauth2-oidc. The app calls `OAuthService.configure()` at start-up, and may or
 * may not go on to load the discovery document and try a login itself.
 */
export function withOAuth2Oidc(options?: AuthSdkOptions): RouteSecurityFeature {
  return withAuthSdk((host) => {
    const oauth = inject(OAuthService);
    const discovery = host.watchStartUp(oauth, 'loadDiscoveryDocument');
    const callback = host.watchStartUp(oauth, 'tryLogin');
    return {
      async start() {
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
      session() {
        const claims = oauth.getIdentityClaims() as object | null;
        if (!claims) return null;
        const scopes = oauth.getGrantedScopes() as unknown;
        return {
          claims: scopes ? { scope: scopes, ...claims } : claims,
          expiresAt: oauth.getAccessTokenExpiration() || oauth.getIdTokenExpiration(),
        };
      },
      renew: () => oauth.getRefreshToken() && oauth.refreshToken(),
      accessToken: () => oauth.getAccessToken(),
      async login() {
        // Without the document, initLoginFlow() waits for it for ever.
        if (!oauth.loginUrl) await oauth.loadDiscoveryDocument();
        oauth.initLoginFlow();
      },
    };
  }, options);
}
