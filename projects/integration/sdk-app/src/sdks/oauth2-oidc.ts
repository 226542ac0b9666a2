import { inject, provideAppInitializer } from '@angular/core';
import { OAuthService, provideOAuthClient } from 'angular-oauth2-oidc';
import { withOAuth2Oidc } from 'ngx-route-security/oauth2-oidc';
import { Integration, redirectUri, setup } from '../setup';

export default {
  providers: [
    provideOAuthClient(),
    provideAppInitializer(() => {
      const oauth = inject(OAuthService);
      oauth.configure({
        issuer: setup.issuer,
        requireHttps: false,
        clientId: 'app',
        responseType: 'code',
        redirectUri,
        postLogoutRedirectUri: document.baseURI,
      });
      if (setup.startsSdk) oauth.loadDiscoveryDocumentAndTryLogin().catch(() => undefined);
    }),
  ],
  feature: withOAuth2Oidc({ useAccessToken: true }),
  signOut: () => inject(OAuthService).logOut(),
} satisfies Integration;
