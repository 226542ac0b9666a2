import { Location } from '@angular/common';
import { inject, InjectionToken, Injector, signal } from '@angular/core';
import {
  Event,
  EventType,
  NavigationBehaviorOptions,
  RedirectCommand,
  Router,
} from '@angular/router';
import { AccessDenial, RouteAccessDecision } from '../decision/access-decision';
import { rulesOf } from '../decision/access-rules';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { IDENTITY_UNKNOWN } from '../decision/decider';
import { offender, pathOf, RouteRequest } from '../decision/route-request';
import { injectIsServer, injectReporter } from '../environment';
import { securityError } from '../errors';
import { forgetMaskedUrl } from '../router-internals';
import { SETTINGS } from '../settings';
import { Locations, withQuery } from './locations';
import { RememberedLocation, RETURN_PARAM } from './remembered-location';
import {
  currentNavigation,
  currentSecurityNavigation,
  SecurityNavigation,
} from './security-navigation';

/** Takes the place of the login page. */
export const EXTERNAL_LOGIN = new InjectionToken<(request: RouteRequest) => void>('ExternalLogin');

/** Ends a loop even if each round brings new route objects, as `resetConfig` in a guard does. */
const MAX_DENIALS = 5;

/** Turns a denial into a redirect, and carries out its effects once the router follows that. */
export class DenialRedirects {
  private readonly injector = inject(Injector);
  private readonly router = inject(Router);
  private readonly location = inject(Location);
  private readonly locations = inject(Locations);
  private readonly remembered = inject(RememberedLocation);
  private readonly report = injectReporter();
  private readonly isServer = injectIsServer();

  readonly lastDenial = signal<AccessDenial | null>(null);

  /** Has no effect by itself: another guard's result may still win. */
  redirectFor(
    request: RouteRequest,
    decision: RouteAccessDecision,
    { removal, trail } = new SecurityNavigation(false),
  ): RedirectCommand {
    const { url, route } = request;
    const { reason, denialType } = decision as Pick<AccessDenial, 'reason' | 'denialType'>;
    const denial: AccessDenial = { reason, denialType, url, route };
    const info = new SecurityNavigation(removal, [...trail, request]);

    if (reason === IDENTITY_UNKNOWN && this.isServer) return this.halt(info, url);

    if (trail.length >= MAX_DENIALS || trail.some((earlier) => earlier.route === route)) {
      const advice = ngDevMode && adviceOnLoop(info.trail);
      return this.halt(info, url, () =>
        this.report(securityError('RS007', offender(request), advice)),
      );
    }

    const needsLogin = denialType === 'AUTHENTICATION_REQUIRED';
    const externalLogin = needsLogin && this.injector.get(EXTERNAL_LOGIN, null);
    if (externalLogin) {
      return this.halt(info, url, () => {
        this.lastDenial.set(denial);
        this.remembered.remember(denial);
        if (!this.isServer) externalLogin(request);
      });
    }

    const goesHome = reason === ALREADY_AUTHENTICATED && rulesOf(route)?.guestOnly;
    const hasOwnPage = needsLogin || goesHome;
    const keepUrl = !hasOwnPage && this.injector.get(SETTINGS).config.keepUrlOnDeny;
    const page = hasOwnPage
      ? this.locations.page(needsLogin ? 'authenticationLocation' : 'homeLocation', denial)
      : this.locations.denyPage(denial, request.injector);

    info.onStart = () => {
      this.lastDenial.set(denial);
      if (!goesHome) this.remembered.remember(denial, page);
    };
    if (keepUrl) info.onEnd = () => forgetMaskedUrl(this.location);
    const carriesUrl = this.isServer && !goesHome && !keepUrl;
    return new RedirectCommand(carriesUrl ? withQuery(page, { [RETURN_PARAM]: url }) : page, {
      info,
      browserUrl: keepUrl ? url : undefined,
    });
  }

  /**
   * Ends the navigation, which a `canMatch` guard cannot do by its result, and then calls `action`.
   * The user stays on the current page. Where there must be none (it is no longer theirs, or a
   * server has to answer with the app shell) the navigation ends on empty outlets instead.
   */
  halt(info: SecurityNavigation, url: string, action?: () => void): RedirectCommand {
    const blank = info.removal || this.isServer;
    info.onStart = (navigation) => {
      if (blank) {
        // This navigation already holds the array, so it alone sees no routes.
        this.router.config = this.router.config.splice(0);
        info.onEnd = action;
      } else {
        navigation.abort();
        action?.();
      }
    };
    return new RedirectCommand(this.router.parseUrl(blank ? '/' : url), {
      info,
      skipLocationChange: true,
      onSameUrlNavigation: 'reload',
    });
  }

  /** Follows a redirect outside a guard. */
  navigate(redirect: RedirectCommand, options?: NavigationBehaviorOptions): Promise<boolean> {
    const { redirectTo, navigationBehaviorOptions } = redirect;
    return this.router.navigateByUrl(redirectTo, { ...navigationBehaviorOptions, ...options });
  }

  /** Has to hear every event of the router. */
  follow(event: Event): void {
    const { type } = event;
    // A redirect to the page that is already open is skipped, but the denial has happened.
    if (type === EventType.NavigationStart || type === EventType.NavigationSkipped) {
      const navigation = currentNavigation(this.router);
      const info = currentSecurityNavigation(this.router);
      if (navigation?.id === 1) this.remembered.adopt(navigation.initialUrl);
      if (navigation && info) {
        const { onStart } = info;
        info.onStart = undefined;
        onStart?.(navigation);
      }
    } else if (type === EventType.NavigationEnd) {
      const info = currentSecurityNavigation(this.router);
      if (info) info.onEnd?.();
      else this.remembered.arrivedAt(event.url);
    }
  }
}

function adviceOnLoop(trail: readonly RouteRequest[]): string {
  return (
    `denials redirect in a loop (${trail.map(pathOf).join(' > ')}). The login, deny and home ` +
    'pages must be open to those who are sent there: give the page anonymousAccess: true, move ' +
    'it out of its protected parent, or point the location at another page.'
  );
}
