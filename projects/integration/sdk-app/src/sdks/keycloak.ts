import { inject, provideAppInitializer } from '@angular/core';
import {
  AutoRefreshTokenService,
  provideKeycloak,
  UserActivityService,
  withAutoRefreshToken,
} from 'keycloak-angular';
import Keycloak, { KeycloakInitOptions } from 'keycloak-js';
import { withKeycloak } from 'ngx-route-security/keycloak';
import { hintIn, Integration, setup, silentUri } from '../setup';

const config = { oidcProvider: setup.issuer, clientId: 'app' };
const initOptions: KeycloakInitOptions = {
  onLoad: 'check-sso',
  checkLoginIframe: false,
  silentCheckSsoRedirectUri: setup.lacksSilentPage ? undefined : silentUri,
};

const ownRenewal = {
  features: [withAutoRefreshToken({ onInactivityTimeout: 'none' })],
  providers: [AutoRefreshTokenService, UserActivityService],
};

export default {
  providers: setup.startsSdk
    ? [
        provideKeycloak({ config }),
        provideAppInitializer(
          () =>
            void inject(Keycloak)
              .init(initOptions)
              .catch(() => undefined),
        ),
      ]
    : [provideKeycloak({ config, initOptions, ...(setup.sdkRenews && ownRenewal) })],
  feature: withKeycloak({
    renew: setup.renew,
    loginOptions: (url) => ({ loginHint: hintIn(url) }),
  }),
  signOut: () => inject(Keycloak).logout({ redirectUri: document.baseURI }),
} satisfies Integration;
