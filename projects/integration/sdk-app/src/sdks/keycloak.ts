import { inject, provideAppInitializer } from '@angular/core';
import { provideKeycloak } from 'keycloak-angular';
import Keycloak, { KeycloakInitOptions } from 'keycloak-js';
import { withKeycloak } from 'ngx-route-security/keycloak';
import { Integration, setup } from '../setup';

const config = { oidcProvider: setup.issuer, clientId: 'app' };
const initOptions: KeycloakInitOptions = {
  onLoad: 'check-sso',
  checkLoginIframe: false,
  silentCheckSsoRedirectUri: new URL('silent.html', document.baseURI).href,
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
    : [provideKeycloak({ config, initOptions })],
  feature: withKeycloak(),
  signOut: () => inject(Keycloak).logout({ redirectUri: document.baseURI }),
} satisfies Integration;
