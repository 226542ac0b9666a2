import { Location } from '@angular/common';
import { inject, InjectionToken, Injector } from '@angular/core';
import { NavigationBehaviorOptions, RedirectCommand, Router } from '@angular/router';
import {
  AccessDenial,
  DeniedDecision,
  IDENTITY_UNKNOWN,
  RouteAccessDecision,
} from '../decision/access-decision';
import { rulesOf } from '../decision/access-rules';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { DecisionLog } from '../decision/decision-log';
import { offender, pathOf, RouteRequest } from '../decision/route-request';
import { injectIsServer, injectReporter } from '../environment';
import { securityError } from '../errors';
import { forgetMaskedUrl } from '../router-internals';
import { SETTINGS } from '../settings';
import { Locations, withQuery } from './locations';
import { RememberedLocation, RETURN_PARAM } from './remembered-location';
import {
  currentNavigation,
  Denial,
  securityInfoOf,
  SecurityNavigation,
  takesOverEntry,
} from './security-navigation';

/** Takes the place of the login page. */
export const EXTERNAL_LOGIN = new InjectionToken<(request: RouteRequest) => void>('ExternalLogin');

/** Ends a loop even if each round brings new route objects, as `resetConfig` in a guard does. */
const MAX_DENIALS = 5;

/** Turns a denial into a redirect that carries the denial's effects. */
export class DenialRedirects {
  readonly #injector = inject(Injector);
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #locations = inject(Locations);
  readonly #remembered = inject(RememberedLocation);
  readonly #log = inject(DecisionLog);
  readonly #report = injectReporter();
  readonly #isServer = injectIsServer();

  /** The denial whose redirect has started, while the manager is being asked about it. */
  offer?: { readonly decision: DeniedDecision; accept(): Promise<boolean> };

  /** The guard's answer. It has no effect by itself: another guard's result may still win. */
  fromGuard(request: RouteRequest, decision: RouteAccessDecision): RedirectCommand {
    const navigation = currentNavigation(this.#router);
    const replaceUrl = !!navigation && takesOverEntry(navigation, this.#location);
    return this.redirectFor(request, decision, securityInfoOf(navigation), { replaceUrl });
  }

  /** What the manager's `onAccessDenied()` does unless an app overrides it. */
  async follow(request: RouteRequest, decision: DeniedDecision): Promise<boolean> {
    const { offer } = this;
    if (offer && isSameDenial(offer.decision, decision)) return offer.accept();
    const redirect = this.fromGuard(request, decision);
    // The manager knows of this one already.
    (redirect.navigationBehaviorOptions?.info as SecurityNavigation).denial = undefined;
    return this.navigate(redirect);
  }

  redirectFor(
    request: RouteRequest,
    decision: RouteAccessDecision,
    { removal, trail } = new SecurityNavigation(false),
    options?: NavigationBehaviorOptions,
  ): RedirectCommand {
    const { url, route } = request;
    const denied: Denial = { request, decision: decision as DeniedDecision };
    const { reason, denialType } = denied.decision;
    const denial: AccessDenial = { reason, denialType, url, route };
    const info = new SecurityNavigation(removal, [...trail, denied]);

    if (reason === IDENTITY_UNKNOWN && this.#isServer) return this.halt(info, url);
    info.denial = denied;

    // The same route may well deny twice: a guest, and then the user whom the login page signed in.
    const isRepeated = ({ request: earlier, decision }: Denial) =>
      earlier.route === route && isSameDenial(decision, denied.decision);
    if (trail.length >= MAX_DENIALS || trail.some(isRepeated)) {
      const advice = ngDevMode && adviceOnLoop(info.trail);
      info.effects = () => this.#report(securityError('RS007', offender(request), advice));
      return this.halt(info, url);
    }

    const needsLogin = denialType === 'AUTHENTICATION_REQUIRED';
    const externalLogin = needsLogin && this.#injector.get(EXTERNAL_LOGIN, null);
    if (externalLogin) {
      info.effects = () => {
        this.#log.lastDenial.set(denial);
        this.#remembered.remember(denial);
        if (!this.#isServer) externalLogin(request);
      };
      return this.halt(info, url);
    }

    const goesHome = reason === ALREADY_AUTHENTICATED && rulesOf(route)?.guestOnly;
    const hasOwnPage = needsLogin || goesHome;
    const keepUrl = !hasOwnPage && this.#injector.get(SETTINGS).config.keepUrlOnDeny;
    const page = hasOwnPage
      ? this.#locations.page(needsLogin ? 'authenticationLocation' : 'homeLocation', denial)
      : this.#locations.denyPage(denial, request.injector);

    info.effects = () => {
      this.#log.lastDenial.set(denial);
      if (!goesHome) this.#remembered.remember(denial, page);
    };
    if (keepUrl) info.onEnd = () => forgetMaskedUrl(this.#location);
    const carriesUrl = this.#isServer && !goesHome && !keepUrl;
    return new RedirectCommand(carriesUrl ? withQuery(page, { [RETURN_PARAM]: url }) : page, {
      ...options,
      info,
      browserUrl: keepUrl ? url : undefined,
    });
  }

  /**
   * Ends the navigation, which a `canMatch` guard cannot do by its result. The user stays on the
   * current page. Where there must be none (it is no longer theirs, or a server has to answer with
   * the app shell) the navigation ends on empty outlets instead.
   */
  halt(info: SecurityNavigation, url = '/'): RedirectCommand {
    const blank = info.removal || this.#isServer;
    info.ending = blank ? 'blank' : 'stay';
    return new RedirectCommand(this.#router.parseUrl(blank ? '/' : url), {
      info,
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

function isSameDenial(a: DeniedDecision, b: DeniedDecision): boolean {
  return a.reason === b.reason && a.denialType === b.denialType;
}

function adviceOnLoop(trail: readonly Denial[]): string {
  const paths = trail.map(({ request }) => pathOf(request));
  return (
    `denials redirect in a loop (${paths.join(' > ')}). The login, deny and home ` +
    'pages must be open to those who are sent there: give the page anonymousAccess: true, move ' +
    'it out of its protected parent, or point the location at another page.'
  );
}
