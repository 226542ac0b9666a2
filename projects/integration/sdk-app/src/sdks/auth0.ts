import { inject, provideAppInitializer } from '@angular/core';
import { AuthService, provideAuth0 } from '@auth0/auth0-angular';
import { withAuth0 } from 'ngx-route-security/auth0';
import { Integration, redirectUri, setup } from '../setup';

export default {
  providers: [
    provideAuth0({
      domain: setup.issuer.slice(0, -1),
      clientId: 'app',
      authorizationParams: { redirect_uri: redirectUri },
      cacheLocation: 'localstorage',
      useRefreshTokens: true,
    }),
    provideAppInitializer(() => void (setup.startsSdk && inject(AuthService))),
  ],
  feature: withAuth0({ useAccessToken: true }),
  signOut: () =>
    inject(AuthService).logout({ logoutParams: { post_logout_redirect_uri: document.baseURI } }),
} satisfies Integration;
