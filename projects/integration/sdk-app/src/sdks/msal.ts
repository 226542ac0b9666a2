import { inject, provideAppInitializer } from '@angular/core';
import { MSAL_INSTANCE, MsalBroadcastService, MsalService } from '@azure/msal-angular';
import { ProtocolMode, PublicClientApplication } from '@azure/msal-browser';
import { withMsal } from 'ngx-route-security/msal';
import { Integration, redirectUri, setup } from '../setup';

const createClient = () =>
  new PublicClientApplication({
    auth: {
      clientId: 'app',
      authority: setup.issuer,
      knownAuthorities: [new URL(setup.issuer).host],
      redirectUri,
      postLogoutRedirectUri: document.baseURI,
    },
    system: { protocolMode: ProtocolMode.OIDC, iframeBridgeTimeout: 1000 },
  });

export default {
  providers: [
    { provide: MSAL_INSTANCE, useFactory: createClient },
    MsalService,
    MsalBroadcastService,
    provideAppInitializer(() => {
      if (setup.startsSdk)
        inject(MsalService)
          .handleRedirectObservable()
          .subscribe({ error: () => undefined });
    }),
  ],
  feature: withMsal(),
  signOut: () => inject(MsalService).logoutRedirect({ extraQueryParameters: { client_id: 'app' } }),
} satisfies Integration;
