import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, provideAppInitializer } from '@angular/core';
import { OAuthService, provideOAuthClient } from 'angular-oauth2-oidc';
import { withOAuth2Oidc } from 'ngx-route-security/oauth2-oidc';
import { SIGN_OUT } from './sign-out';
import { fakeServer } from '../server/fake-server';
import { RouteSecurityContext, withReevaluation } from 'ngx-route-security';

export const signInFeatures = [withOAuth2Oidc(), withReevaluation()];

export const signInProviders = [
  provideHttpClient(
    withInterceptors([fakeServer(() => inject(RouteSecurityContext).getPrincipal())]),
  ),
  provideOAuthClient(),
  provideAppInitializer(() =>
    inject(OAuthService).configure({
      issuer: 'http://127.0.0.1:4299/',
      requireHttps: false,
      clientId: 'app',
      responseType: 'code',
      redirectUri: document.baseURI,
    }),
  ),
  {
    provide: SIGN_OUT,
    useFactory:
      (oauth = inject(OAuthService)) =>
      () =>
        oauth.logOut(),
  },
];
