import { EnvironmentProviders, Provider } from '@angular/core';
import { RouteSecurityFeature } from 'ngx-route-security';

/** Put on `window` by the test. */
export interface Setup {
  readonly sdk: 'oauth2-oidc' | 'auth-oidc-client' | 'keycloak' | 'auth0' | 'msal';
  readonly issuer: string;
  /** Whether the app starts the SDK itself, as it did before it had the adapter. */
  readonly startsSdk: boolean;
}

export const setup = (window as unknown as { setup: Setup }).setup;

/** Not a route, which a redirect URI often is not. */
export const redirectUri = new URL('callback', document.baseURI).href;

export interface Integration {
  readonly providers: (Provider | EnvironmentProviders)[];
  readonly feature: RouteSecurityFeature;
  /** Runs in an injection context. */
  signOut(): unknown;
}
