import { inject, provideAppInitializer } from '@angular/core';
import { MSAL_INSTANCE, MsalBroadcastService, MsalService } from '@azure/msal-angular';
import { ProtocolMode, PublicClientApplication } from '@azure/msal-browser';
import { withMsal } from 'ngx-route-security/msal';
import { hintIn, Integration, redirectUri, setup } from '../setup';

const createClient = () =>
  new PublicClientApplication({
    auth: {
      clientId: 'app',
      authority: setup.issuer,
      knownAuthorities: [new URL(setup.issuer).host],
      redirectUri: setup.usesBridge ? '/app/redirect.html' : redirectUri,
      postLogoutRedirectUri: document.baseURI,
    },
    cache: { cacheLocation: setup.sharesTokens ? 'localStorage' : 'sessionStorage' },
    system: { protocolMode: ProtocolMode.OIDC },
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
    // MSAL has no timer. It renews when the app asks for a token, as its interceptor does.
    provideAppInitializer(() => {
      const { instance } = inject(MsalService);
      const ask = () => instance.acquireTokenSilent({ scopes: ['openid'] }).catch(() => undefined);
      const poll = () => setTimeout(() => void ask().then(poll), 3000);
      if (setup.sdkRenews) poll();
    }),
  ],
  feature: withMsal({ renew: setup.renew, loginOptions: (url) => ({ loginHint: hintIn(url) }) }),
  signOut: () => inject(MsalService).logoutRedirect({ extraQueryParameters: { client_id: 'app' } }),
} satisfies Integration;
