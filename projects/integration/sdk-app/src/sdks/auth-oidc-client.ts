import { inject } from '@angular/core';
import {
  OidcSecurityService,
  provideAuth,
  withAppInitializerAuthCheck,
} from 'angular-auth-oidc-client';
import { withAuthOidcClient } from 'ngx-route-security/auth-oidc-client';
import { Integration, redirectUri, setup } from '../setup';

const config = {
  authority: setup.issuer.slice(0, -1),
  strictIssuerValidationOnWellKnownRetrievalOff: true,
  clientId: 'app',
  responseType: 'code',
  scope: 'openid profile',
  redirectUrl: redirectUri,
  postLogoutRedirectUri: document.baseURI,
  useRefreshToken: true,
  ignoreNonceAfterRefresh: true,
  autoUserInfo: false,
};

export default {
  providers: [provideAuth({ config }, ...(setup.startsSdk ? [withAppInitializerAuthCheck()] : []))],
  feature: withAuthOidcClient({ useAccessToken: true }),
  signOut: () => inject(OidcSecurityService).logoff().subscribe(),
} satisfies Integration;
