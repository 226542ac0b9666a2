import { DOCUMENT, inject } from '@angular/core';
import {
  AbstractSecurityStorage,
  AuthOptions,
  LoginResponse,
  OidcSecurityService,
} from 'angular-auth-oidc-client';
import { AuthSdkOptions, RouteSecurityFeature, withAuthSdk } from 'ngx-route-security';
import { firstValueFrom, merge, Observable } from 'rxjs';
import { watchHandedAnswers } from './handed-answers';
import { injectRenew } from './renewal';

type Claims = { exp?: number } | null;
type Stored = { access_token_expires_at?: number } | null;

/**
 * Connects angular-auth-oidc-client, with its first configuration. The app may call `checkAuth()`
 * itself or leave that to the adapter.
 *
 * With `silentRenew`, renewing is left to the SDK's timer. The SDK repeats an unanswered renewal
 * without telling the adapter, so while the device is online, a provider that is out of reach looks
 * like a renewal that hangs.
 */
export function withAuthOidcClient(options?: AuthSdkOptions<AuthOptions>): RouteSecurityFeature {
  return withAuthSdk((host) => {
    const oidc = inject(OidcSecurityService);
    const { location } = inject(DOCUMENT);
    const whenAnswerIsHandled = watchHandedAnswers(oidc);
    const check = host.watchStartUp(
      oidc,
      'checkAuth',
      'checkAuthMultiple',
      'checkAuthIncludingServer',
    );
    const read = (claims: Observable<unknown>) => firstValueFrom(claims) as Promise<Claims>;
    const storage = inject(AbstractSecurityStorage);
    const renew = injectRenew();
    let isTimerStarted = false;
    /** By the device's clock, from `expires_in`. The SDK goes by this, but has no getter for it. */
    const storedExpiry = async () => {
      const config = await firstValueFrom(oidc.getConfiguration());
      const record = JSON.parse(storage.read(config?.configId ?? '') ?? 'null') as Stored;
      return record?.access_token_expires_at;
    };
    return {
      async start() {
        // The SDK takes any "state" in the URL for a provider's, and fails on the app's own.
        if (!check.isMade) oidc.checkAuth(host.isCallback ? undefined : location.origin);
        const [response] = [await check.result].flat() as LoginResponse[];
        if (response?.errorMessage) throw new Error(response.errorMessage);
        isTimerStarted = !!response?.isAuthenticated;
      },
      // isAuthenticated$ starts with "signed out" whatever the truth, so it is only a cue to look.
      changes: () => merge(oidc.isAuthenticated$, oidc.userData$),
      async session() {
        await whenAnswerIsHandled();
        if (!(await firstValueFrom(oidc.isAuthenticated()))) return null;
        const idToken = await read(oidc.getPayloadFromIdToken());
        const userInfo = await read(oidc.getUserData());
        const { scope } = (await firstValueFrom(oidc.getAuthenticationResult())) ?? {};
        const expiresAt = (await storedExpiry()) ?? (idToken?.exp && idToken.exp * 1000);
        return { claims: { scope, ...userInfo, ...idToken }, expiresAt };
      },
      renew: () => renew(isTimerStarted),
      // On a refusal the SDK drops its tokens, and that is what ends the sign-in.
      isTransient: () => true,
      accessToken: () => firstValueFrom(oidc.getAccessToken()),
      async login(loginOptions) {
        // authorize() returns nothing, so an unreachable provider has to show here.
        await firstValueFrom(oidc.preloadAuthWellKnownDocument());
        oidc.authorize(undefined, loginOptions);
      },
    };
  }, options);
}
