import { DestroyRef, DOCUMENT, inject, Injector, Signal } from '@angular/core';
import { NavigationStart, Router } from '@angular/router';
import { DenialRedirects } from '../denial/denial-redirects';
import { RememberedLocation } from '../denial/remembered-location';
import {
  currentNavigation,
  currentSecurityNavigation,
  SecurityNavigation,
} from '../denial/security-navigation';
import { injectTabRecord } from '../denial/tab-storage';
import { failedLogin } from '../denial/with-external-login';
import { injectReporter } from '../environment';
import { IdentityState } from '../identity/identity';
import { RouteSecurityManager } from '../route-security-manager';
import { AuthSdk, AuthSdkHost, AuthSdkOptions } from './auth-sdk';
import { SdkSession } from './sdk-session';
import { watchStartUp } from './watch-start-up';

const TRIP_LIFETIME_MS = 1_800_000;
/** How long a provider's logout page gets to load before a login may interrupt it. */
const LOGOUT_GRACE_MS = 10_000;

/** The round trip to the provider's login page, and back to the requested URL. Browser only. */
export class SdkLogin {
  private readonly injector = inject(Injector);
  private readonly report = injectReporter();
  /** Present from leaving for the provider until the return. */
  private readonly trip = injectTabRecord<object>('login-trip', TRIP_LIFETIME_MS);

  private readonly isCallback: boolean;
  private readonly sdk: AuthSdk;
  private readonly session: SdkSession;
  private isStarted = false;
  private unloadingAt = 0;

  constructor(connect: (host: AuthSdkHost) => AuthSdk, options: AuthSdkOptions) {
    const { URL: address, defaultView: window } = inject(DOCUMENT);
    // Read now, since an SDK that starts in an initializer takes its parameters out of the URL.
    this.isCallback = /[?#&]state=/.test(address) && /[?#&](code|error|\w+_token)=/.test(address);
    this.sdk = connectOrDefer(() => connect({ isCallback: this.isCallback, watchStartUp }));
    this.session = new SdkSession(this.sdk, options);

    const onUnload = () => (this.unloadingAt = Date.now());
    window?.addEventListener('beforeunload', onUnload);
    inject(DestroyRef).onDestroy(() => window?.removeEventListener('beforeunload', onUnload));
  }

  /** Starts the SDK. Called when the identity is first needed. */
  start(): Signal<IdentityState> {
    this.isStarted = true;
    // Later, because the first to need the identity may be a template, or the router in mid-event.
    const started = Promise.resolve().then(() => this.session.start());
    if (this.trip.read()) this.comeBack(started).catch(this.report);
    return this.session.identity;
  }

  async login(): Promise<unknown> {
    // A test has put another identity source in the SDK's place.
    if (!this.isStarted) return;
    // Signing out clears the session and leaves for the provider. A login now would cancel that.
    const wait = this.session.hadUser ? this.unloadingAt + LOGOUT_GRACE_MS - Date.now() : 0;
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    this.trip.write({});
    return this.sdk.login();
  }

  private async comeBack(started: Promise<boolean>): Promise<unknown> {
    const { injector, session } = this;
    const [router, redirects] = [injector.get(Router), injector.get(DenialRedirects)];
    if (this.isCallback) await this.withoutPages(session.atMostTimeout(started));
    else await started;
    this.trip.write();

    if (session.identity() && (await started)) {
      return this.injector.get(RouteSecurityManager).resumeNavigation();
    }
    // Without an answer from the provider, the user came back by themselves.
    if (!this.isCallback) return;
    const url = injector.get(RememberedLocation).read()?.url ?? router.url;
    const request = {
      route: {},
      injector: this.injector,
      url,
      params: {},
      queryParams: {},
      fragment: null,
    };
    return redirects.navigate(redirects.redirectFor(failedLogin({ request }), true));
  }

  /**
   * Keeps the outlets empty and the address bar as it is for a while. The callback URL need not be
   * a route, the SDK has yet to read it, and some SDKs navigate by themselves once they have.
   */
  private async withoutPages(until: Promise<void>): Promise<void> {
    const [router, redirects] = [this.injector.get(Router), this.injector.get(DenialRedirects)];
    const divert = () => {
      if (!currentNavigation(router) || currentSecurityNavigation(router)) return;
      redirects.navigate(redirects.halt(new SecurityNavigation(true))).catch(this.report);
    };
    const events = router.events.subscribe((event) => event instanceof NavigationStart && divert());
    await Promise.resolve().then(divert);
    await until;
    events.unsubscribe();
  }
}

/** An SDK that is not provided must not stop the app from starting, nor a test that replaces it. */
function connectOrDefer(connect: () => AuthSdk): AuthSdk {
  try {
    return connect();
  } catch (cause) {
    const fail = () => {
      throw cause;
    };
    return { start: fail, changes: fail, session: fail, login: fail };
  }
}
