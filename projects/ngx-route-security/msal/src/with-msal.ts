import { DestroyRef, DOCUMENT, inject, Injector } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { MsalBroadcastService, MsalService } from '@azure/msal-angular';
import { InteractionStatus, RedirectRequest } from '@azure/msal-browser';
import {
  AuthSdkOptions,
  RouteSecurityContext,
  RouteSecurityFeature,
  withAuthSdk,
} from 'ngx-route-security';
import { BehaviorSubject, filter, firstValueFrom, fromEvent, map, merge } from 'rxjs';
import { hasStoredAnswer, repeatCacheMessages } from './msal-internals';
import { createRenew, isTransient, Renew } from './renewal';

/** How `withMsal()` signs the user in and reads the ID token. */
export interface MsalOptions extends Omit<
  AuthSdkOptions<Partial<RedirectRequest>>,
  'useAccessToken'
> {
  /** Asked for at login, besides the OpenID scopes. */
  readonly scopes?: readonly string[];
}

/**
 * Connects `@azure/msal-angular`. The app provides `MsalService` and `MsalBroadcastService`.
 *
 * If the provider refuses the refresh token, the adapter tries a hidden iframe for three seconds.
 * That works only if the redirect URI is MSAL's redirect bridge page.
 */
export function withMsal(options: MsalOptions = {}): RouteSecurityFeature {
  return withAuthSdk<Partial<RedirectRequest>>(() => {
    const injector = inject(Injector);
    // Late, because the instance is often made from settings that an initializer loads.
    const msal = () => injector.get(MsalService);
    const isLoggingOut = new BehaviorSubject(false);
    /** MSAL does not choose an active account by itself. A sole account is the obvious one. */
    const account = () => {
      const { instance } = msal();
      const all = instance.getAllAccounts();
      return instance.getActiveAccount() ?? (all.length === 1 ? all[0] : undefined);
    };
    let renew: Renew | undefined;
    return {
      hasAnswer: hasStoredAnswer(inject(DOCUMENT).defaultView),
      // Nothing in MSAL is ready until the redirect handler has run, callback or not.
      async start() {
        injector.get(MsalBroadcastService);
        const { cacheLocation } = msal().instance.getConfiguration().cache;
        if (!renew && cacheLocation === 'localStorage')
          repeatCacheMessages(injector.get(DestroyRef));
        renew ??= createRenew(msal().instance);
        const handled = msal().handleRedirectObservable({ navigateToLoginRequestUrl: false });
        const result = await firstValueFrom(handled);
        if (result) msal().instance.setActiveAccount(result.account);
      },
      changes() {
        const { inProgress$, msalSubject$ } = injector.get(MsalBroadcastService);
        merge(
          inProgress$.pipe(map((status) => status === InteractionStatus.Logout)),
          // A page that Back restores still has the status that it left with.
          fromEvent(injector.get(DOCUMENT).defaultView ?? [], 'pageshow', () => false),
        )
          .pipe(takeUntilDestroyed(injector.get(DestroyRef)))
          .subscribe((value) => isLoggingOut.next(value));
        return merge(inProgress$, msalSubject$);
      },
      async session() {
        // MSAL forgets the account well before it leaves for the provider, and a login in between
        // would cancel the logout. It sets the status only after it has sent the event.
        await Promise.resolve();
        await firstValueFrom(isLoggingOut.pipe(filter((value) => !value)));
        const claims = account()?.idTokenClaims;
        return claims ? { claims, expiresAt: claims.exp && claims.exp * 1000 } : null;
      },
      // With no page to lose, a login does all that an iframe could, and shows sooner.
      renew: () => renew?.(account(), injector.get(RouteSecurityContext).isAuthenticated()),
      isTransient,
      login(request) {
        // Where a bridge page goes on to. By default that would be the page that the user left.
        const redirectStartPage = injector.get(DOCUMENT).baseURI;
        const scopes = [...(options.scopes ?? []), ...(request?.scopes ?? [])];
        return firstValueFrom(msal().loginRedirect({ redirectStartPage, ...request, scopes }));
      },
    };
  }, options);
}
