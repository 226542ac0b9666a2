import { Location } from '@angular/common';
import {
  DOCUMENT,
  EnvironmentInjector,
  inject,
  Injectable,
  runInInjectionContext,
} from '@angular/core';
import { firstValueFrom } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectRestores } from '../base/browser-events';
import { feature, RouteSecurityFeature } from '../base/feature';
import { navigationType } from '../base/navigation-type';
import { EXTERNAL_LOGIN, USES_EXTERNAL_LOGIN } from '../denial/external-login';
import { RememberedLocation } from '../denial/remembered-location';
import { Resumption } from '../denial/resumption';
import { injectLoginTrip } from '../external-login/login-trip';
import { withExternalLogin } from '../external-login/with-external-login';
import { withoutPages } from '../external-login/without-pages';
import { SIGN_IN } from '../identity/current-sign-in';
import { UserPlace } from '../place/user-place';
import { mayBeLoggingOut } from './model/state';
import { SessionSource } from './session-source';

/** Puts the server's login page in the place of the app's, whenever `isUsed` says so. */
export function provideServerLogin(
  addressFor: (returnUrl: string) => string,
  isUsed?: () => boolean,
): RouteSecurityFeature {
  return feature(
    ...withExternalLogin((url) => inject(ServerLogin).leave(url, addressFor)).ɵproviders,
    ...(isUsed ? [{ provide: USES_EXTERNAL_LOGIN, useValue: isUsed }] : []),
  );
}

/** The round trip to a login page that the server owns, and back to the exact URL. */
@Injectable({ providedIn: 'root' })
export class ServerLogin {
  readonly #injector = inject(EnvironmentInjector);
  readonly #document = inject(DOCUMENT);
  readonly #source = inject(SessionSource);
  readonly #trip = injectLoginTrip();

  constructor() {
    // The user has come back without signing in, or their sign-in has loaded a document of its own.
    injectRestores().subscribe(() => this.#trip.write());
  }

  /** @param addressFor Gets the requested URL as the server knows it: with the base href. */
  leave(returnUrl: string, addressFor: (returnUrl: string) => string): void | Promise<void> {
    const { runner } = this.#source;
    // A spec has put another identity source in the session's place.
    if (!runner) return;
    const injector = this.#injector;
    const go = () => runInInjectionContext(injector, () => this.#go(returnUrl, addressFor));
    const goIfStillWanted = () => {
      if (!injector.destroyed && injector.get(EXTERNAL_LOGIN).isUnderWay()) go();
    };
    if (!mayBeLoggingOut(runner.state)) return go();
    return runner.until((state) => !mayBeLoggingOut(state)).then(goIfStillWanted);
  }

  #go(returnUrl: string, addressFor: (returnUrl: string) => string): void {
    const { baseURI, location } = this.#document;
    const external = this.#injector.get(Location).prepareExternalUrl(returnUrl);
    const { pathname, search, hash } = new URL(external, baseURI);
    const address = addressFor(pathname + search + hash);
    this.#trip.write({});
    const target = new URL(address, baseURI).href;
    // A proxy starts a login for the open URL itself. With a fragment, going there loads nothing.
    const isThisDocument = target.startsWith(`${location.href.split('#')[0]}#`);
    // Without a page to come back to, Back would only start the login again.
    if (this.#injector.get(UserPlace).open) location.assign(target);
    else location.replace(target);
    if (isThisDocument) location.reload();
  }

  /** Many servers ignore `?next=`, and end a login on a page of their own choice. */
  async comeBack(): Promise<unknown> {
    const injector = this.#injector;
    const { runner } = this.#source;
    if (!runner) return;
    const hasLeft = !!this.#trip.read();
    this.#trip.write();
    const { url: wanted, denyPage } = injector.get(RememberedLocation).peek() ?? {};
    // The app's own login page may have a link to the server's, which leaves no trace of the trip.
    const isBack = hasLeft || (!!wanted && !denyPage && this.#wasLedHere());
    const landing = injector.get(Location).path(true) || '/';
    if (!isBack || !wanted || wanted === landing) return;

    await withoutPages(injector, firstValueFrom(runner.server.answers));
    const signIn = injector.get(SIGN_IN).peek();
    if (signIn.user) return injector.get(Resumption).resume();
    // Without an answer, the deny page keeps the wanted URL until there is one.
    const url = signIn.user === null && !signIn.outage ? landing : wanted;
    const options = { replaceUrl: true, onSameUrlNavigation: 'reload' } as const;
    return injector.get(APP_ROUTER).navigateByUrl(url, options);
  }

  /** As against a URL that the user has typed or reloaded, and so wants. */
  #wasLedHere(): boolean {
    return navigationType() === 'navigate' && this.#document.referrer !== '';
  }
}
