import { inject, provideEnvironmentInitializer } from '@angular/core';
import { withExternalLogin } from '../denial/with-external-login';
import { injectIsServer } from '../environment';
import { feature, RouteSecurityFeature } from '../feature';
import { IDENTITY_SOURCE } from '../identity/current-user';
import { AuthSdk, AuthSdkHost, AuthSdkOptions } from './auth-sdk';
import { SdkLogin } from './sdk-login';

/**
 * Connects an auth SDK that has no ready-made adapter: its session becomes the identity, its login
 * replaces the login page, and the user returns to the requested URL. `connect` may `inject()`. It
 * is not called on a server, where the user stays unknown.
 */
export function withAuthSdk(
  connect: (host: AuthSdkHost) => AuthSdk,
  options: AuthSdkOptions = {},
): RouteSecurityFeature {
  return feature(
    { provide: SdkLogin, useFactory: () => new SdkLogin(connect, options) },
    {
      provide: IDENTITY_SOURCE,
      useFactory: () => (injectIsServer() ? () => undefined : inject(SdkLogin).start()),
    },
    provideEnvironmentInitializer(() => injectIsServer() || inject(SdkLogin)),
    ...withExternalLogin(() => inject(SdkLogin).login()).ɵproviders,
  );
}
