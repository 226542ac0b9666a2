import { Location } from '@angular/common';
import { inject, InjectionToken, Injector, untracked } from '@angular/core';
import { NavigationBehaviorOptions, RedirectCommand, UrlTree } from '@angular/router';
import { APP_ROUTER } from '../app-router';
import { AccessDenialWithParams, IDENTITY_UNKNOWN } from '../decision/access-decision';
import { rulesOf } from '../decision/access-rules';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { DecisionLog } from '../decision/decision-log';
import { injectIsServer, injectReporter } from '../environment';
import { SIGN_IN } from '../identity/current-sign-in';
import { forgetMaskedUrl } from '../router-internals';
import { SETTINGS } from '../settings';
import { Locations, withQuery } from './locations';
import { loopError } from './redirect-loops';
import { RememberedLocation, RETURN_PARAM } from './remembered-location';
import { Resumption } from './resumption';
import { Denial, SecurityNavigation } from './security-navigation';
import { UserPlace } from './user-place';

/** Takes the place of the login page. */
export interface ExternalLogin {
  start(denial: Denial, returnUrl: string): void;
  /** Whether one was started a moment ago, so that the page is about to leave. */
  isUnderWay(): boolean;
}

export const EXTERNAL_LOGIN = new InjectionToken<ExternalLogin>('ExternalLogin');

/** Turns a denial into a redirect that carries the denial's effects. */
export class DenialRedirects {
  readonly #injector = inject(Injector);
  readonly #router = inject(APP_ROUTER);
  readonly #locations = inject(Locations);
  readonly #remembered = inject(RememberedLocation);
  readonly #place = inject(UserPlace);
  readonly #report = injectReporter();
  readonly #isServer = injectIsServer();

  /**
   * It has no effect by itself: another guard's result may still win.
   *
   * @param from The info of the navigation that was denied.
   */
  redirectFor(
    denial: Denial,
    replaceUrl: boolean,
    from = new SecurityNavigation(false),
  ): RedirectCommand {
    const injector = this.#injector;
    const locations = this.#locations;
    const { url, route, params } = denial.request;
    const { reason, denialType, location } = denial.decision;
    const details: AccessDenialWithParams = { reason, denialType, url, route, params };
    const { keepUrlOnDeny, stayOnDeny } = injector.get(SETTINGS).config;
    const info = new SecurityNavigation(from.removal, [...from.trail, denial]);
    const halt = () => this.halt(info, url, replaceUrl);
    const record = () =>
      injector.get(DecisionLog).lastDenial.set({ reason, denialType, url, route });
    const goTo = (page: UrlTree, options?: NavigationBehaviorOptions) => {
      info.page = this.#router.serializeUrl(page);
      return new RedirectCommand(page, { info, replaceUrl, browserUrl: undefined, ...options });
    };

    if (reason === IDENTITY_UNKNOWN && this.#isServer) return halt();
    info.denial = denial;
    info.effects = record;

    const isSignedInGuest = reason === ALREADY_AUTHENTICATED && rulesOf(route)?.guestOnly;
    const stored = isSignedInGuest ? this.#remembered.read() : undefined;
    // Not after an access denial. The login page may be serving as the deny page, and the
    // remembered URL is then the very one that was denied.
    if (stored && stored.url !== url && from.trail.every(isForLogin)) {
      info.trail = [...from.trail, { ...denial, isResumed: true }];
      info.onEnd = () => injector.get(Resumption).arrive();
      const state = stored.state as Record<string, unknown> | undefined;
      return goTo(this.#router.parseUrl(stored.url), { state });
    }

    const loop = loopError(denial, from.trail);
    if (loop) {
      info.effects = () => this.#report(loop);
      return halt();
    }
    if (isSignedInGuest) return goTo(locations.page('homeLocation', details));

    const needsLogin = isForLogin(denial);
    const external = needsLogin && injector.get(EXTERNAL_LOGIN, null);
    if (external) {
      info.effects = () => {
        if (denial.isFollowUp && external.isUnderWay()) return;
        record();
        this.#remembered.remember(url, denial);
        const home = () => this.#router.serializeUrl(locations.page('homeLocation', details));
        if (!this.#isServer) external.start(denial, denial.isForgotten ? home() : url);
      };
      return halt();
    }

    const isRefusal = !needsLogin && !location;
    const canStay = denial.mayStay && isRefusal && !from.removal && this.#place.open;
    if (canStay && (rulesOf(route)?.stayOnDeny ?? stayOnDeny) === true) return halt();

    const page = needsLogin
      ? locations.page('authenticationLocation', details)
      : (location ?? locations.denyPage(details, denial.request.injector));
    if (needsLogin) info.sentToLogin = untracked(injector.get(SIGN_IN).user);
    info.effects = () => {
      record();
      this.#remembered.remember(url, denial, isRefusal ? page : undefined);
    };
    if (keepUrlOnDeny && isRefusal) {
      info.onEnd = () => forgetMaskedUrl(injector.get(Location), this.#router.url);
      return goTo(page, { browserUrl: url });
    }
    const carriesUrl = this.#isServer && !denial.isForgotten;
    return goTo(carriesUrl ? withQuery(page, { [RETURN_PARAM]: url }) : page);
  }

  /**
   * Ends the navigation, which a `canMatch` guard cannot do by its result. The user stays on the
   * current page. Where there must be none (it is no longer theirs, or a server has to answer with
   * the app shell) the navigation ends on empty outlets instead.
   */
  halt(info: SecurityNavigation, url = '/', replaceUrl = false): RedirectCommand {
    const blank = info.removal || this.#isServer;
    info.ending = blank ? 'blank' : 'stay';
    return new RedirectCommand(this.#router.parseUrl(blank ? '/' : url), {
      info,
      replaceUrl,
      skipLocationChange: true,
      onSameUrlNavigation: 'reload',
    });
  }

  /** Follows a redirect outside a guard. */
  navigate(redirect: RedirectCommand, options?: NavigationBehaviorOptions): Promise<boolean> {
    const { redirectTo, navigationBehaviorOptions } = redirect;
    return this.#router.navigateByUrl(redirectTo, { ...navigationBehaviorOptions, ...options });
  }
}

function isForLogin({ decision }: Denial): boolean {
  return decision.denialType === 'AUTHENTICATION_REQUIRED';
}
