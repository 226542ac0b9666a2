import { inject, provideEnvironmentInitializer } from '@angular/core';
import { injectIsServer } from '../base/environment';
import { feature, onFirstNavigation, RouteSecurityFeature } from '../base/feature';
import { EXTERNAL_LOGIN } from '../denial/external-login';
import { createExternalLogin } from '../external-login/with-external-login';
import { IDENTITY_SOURCE } from '../identity/sign-in-source';
import { provideLateIdentity } from '../open-page/late-identity';
import { provideRestoredDocument } from '../open-page/restored-document';
import { AuthSdk, AuthSdkHost, AuthSdkOptions } from './auth-sdk';
import { SdkLogin } from './sdk-login';

/**
 * Connects an auth SDK that has no ready-made adapter: its session becomes the identity. Its login,
 * if it has one, replaces the login page, and the user returns to the requested URL. `connect` may
 * `inject()`. It is not called on a server, where the user stays unknown.
 *
 * At start-up, a renewal that hangs while the device is online gives way to the login after half of
 * `timeoutMs`. Without a `login`, a user whose provider is out of reach waits on the app's login
 * page, and not on the deny page.
 */
export function withAuthSdk<LoginOptions extends object = never>(
  connect: (host: AuthSdkHost) => AuthSdk<LoginOptions>,
  options: AuthSdkOptions<LoginOptions> = {},
): RouteSecurityFeature {
  return feature(
    provideLateIdentity(),
    provideRestoredDocument(),
    { provide: SdkLogin, useFactory: () => new SdkLogin(connect, options) },
    {
      provide: IDENTITY_SOURCE,
      useFactory: () => (injectIsServer() ? { read: () => [] } : inject(SdkLogin).start()),
    },
    provideEnvironmentInitializer(() => injectIsServer() || inject(SdkLogin)),
    {
      provide: EXTERNAL_LOGIN,
      useFactory: () =>
        injectIsServer() || inject(SdkLogin).isExternal
          ? createExternalLogin((returnUrl) => inject(SdkLogin).login(returnUrl))
          : null,
    },
    onFirstNavigation(() => inject(EXTERNAL_LOGIN)),
    onFirstNavigation(() => injectIsServer() || inject(SdkLogin).followRouter()),
  );
}
