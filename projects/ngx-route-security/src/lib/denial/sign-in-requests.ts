import { Location } from '@angular/common';
import { EnvironmentInjector, inject, Injectable, untracked } from '@angular/core';
import { UrlTree } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { injectIsServer } from '../base/environment';
import { DeniedDecision, RouteAccessDecision } from '../decision/access-decision';
import { rulesOf } from '../decision/access-rules';
import { whenKnown } from '../decision/when-fetched';
import { SIGN_IN } from '../identity/current-sign-in';
import { isNeverRememberedPage, UserPlace } from '../place/user-place';
import { DenialSource } from './denial';
import { DenialRedirects } from './denial-redirects';
import { EXTERNAL_LOGIN } from './external-login';
import { Locations, nominalDenial } from './locations';
import { RememberedLocation } from './remembered-location';
import { ReportedDenials } from './reported-denials';
import { Resumption } from './resumption';
import { currentNavigation, takesOverEntry } from './security-navigation';

/** Starts a sign-in that the user has asked for, as a denial of the URL to come back to would. */
@Injectable({ providedIn: 'root' })
export class SignInRequests {
  readonly #injector = inject(EnvironmentInjector);
  readonly #router = inject(APP_ROUTER);
  readonly #place = inject(UserPlace);
  readonly #signIn = inject(SIGN_IN);
  readonly #remembered = inject(RememberedLocation);
  readonly #isServer = injectIsServer();

  async start(given?: string | UrlTree): Promise<boolean> {
    const injector = this.#injector;
    const router = this.#router;
    const isUnknown = untracked(this.#signIn.user) === undefined && !this.#isServer;
    // An SDK cannot start a login before it is ready, and it may find that there is no need for one.
    if (isUnknown && injector.get(EXTERNAL_LOGIN, null)) {
      const isWithdrawn = this.#watchForLeaving();
      await whenKnown(injector);
      if (injector.destroyed || isWithdrawn()) return false;
    }
    const url = this.#rememberWayBack(given) ?? this.#home();
    if (isUnknown && this.#signIn.peek().user) return injector.get(Resumption).resume();

    const current = currentNavigation(router);
    return injector.get(DenialRedirects).navigate({
      source: DenialSource.Requested,
      request: { route: {}, injector, url, params: {}, queryParams: {}, fragment: null },
      decision: RouteAccessDecision.denyAuthentication() as DeniedDecision,
      replaceUrl: !!current && takesOverEntry(current, injector.get(Location)),
    });
  }

  /** Gives a function that tells whether the user has gone to another page since. */
  #watchForLeaving(): () => boolean {
    const url = () => this.#injector.get(ReportedDenials).whereabouts().url;
    const before = url();
    return () => !this.#injector.get(Locations).isSamePage(before, url());
  }

  #rememberWayBack(given?: string | UrlTree): string | undefined {
    const remembered = this.#remembered;
    if (given) {
      const url = given instanceof UrlTree ? this.#router.serializeUrl(given) : given;
      if (remembered.remember(url, { isRetry: true, wasOpen: false })) return url;
      if (ngDevMode) {
        console.warn(
          `ngx-route-security: requestSignIn() ignores ${JSON.stringify(url)}. Give it a URL of ` +
            'this app that starts with "/", other than the login page, or the deny page with a reason.',
        );
      }
    }
    const stored = remembered.read();
    const here = !stored || stored.wasOpen ? this.#pageToComeBackTo() : undefined;
    // A page that is still on the screen after its user's sign-in has ended is theirs alone.
    const owner = this.#signIn.peek().userId ? undefined : this.#place.ownerOf(this.#place.open);
    if (here && remembered.remember(here, { owner, wasOpen: true })) return here;
    if (stored) remembered.prolong(stored);
    return stored?.url;
  }

  #pageToComeBackTo(): string | undefined {
    const { open, opening } = this.#place;
    const page = opening ?? open;
    const isForGuests = page?.grants.some(({ request }) => rulesOf(request.route)?.guestOnly);
    if (isForGuests || isNeverRememberedPage(page)) return undefined;
    return (
      this.#injector.get(DenialRedirects).urlWrittenByPage() ??
      this.#injector.get(ReportedDenials).whereabouts().url
    );
  }

  #home(): string {
    const locations = this.#injector.get(Locations);
    return this.#router.serializeUrl(
      locations.page('homeLocation', nominalDenial(this.#router.url)),
    );
  }
}
