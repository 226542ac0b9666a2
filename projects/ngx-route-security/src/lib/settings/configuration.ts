import { inject, InjectionToken, Signal } from '@angular/core';
import { SecurityLocation } from './security-location';

/** The settings of route security. Whatever is left out gets its default. */
export interface SecurityConfiguration {
  /** `false` grants every route at once. Default: `true`. */
  readonly enabled?: boolean | Signal<boolean>;
  /** Whether a route that no evaluator decided needs a signed-in user. Default: `true`. */
  readonly secureByDefault?: boolean;
  /** Where a user who is not signed in goes. Default: `/login`. */
  readonly authenticationLocation?: SecurityLocation;
  /** Where a user without permission goes. Default: the authentication location with `?error`. */
  readonly denyLocation?: SecurityLocation;
  /** Where `guestOnly` sends a signed-in user, and `resumeNavigation` falls back. Default: `/`. */
  readonly homeLocation?: SecurityLocation;
  /** Show the deny page while the address bar keeps the requested URL. Default: `false`. */
  readonly keepUrlOnDeny?: boolean;
  /**
   * On an access denial, leave the user on their page, if they have one. Default: `false`.
   *
   * If that cancels a Back, the router's `canceledNavigationResolution` decides how the history is
   * restored.
   */
  readonly stayOnDeny?: boolean;
  /** The deny page's query parameter for the reason, or `null` for none. Default: `reason`. */
  readonly reasonParam?: string | null;
  /** The login page's query parameter that names the URL to return to. Default: none. */
  readonly returnUrlParam?: string | null;
  /** The longest one decision waits for the identity and the evaluators. Default: `10000`. */
  readonly timeoutMs?: number;
}

/** The configuration in force, with the defaults filled in. */
export type ResolvedSecurityConfiguration = Required<
  Omit<SecurityConfiguration, 'denyLocation' | 'stayOnDeny' | 'reasonParam' | 'returnUrlParam'>
> &
  Pick<SecurityConfiguration, 'denyLocation' | 'stayOnDeny' | 'reasonParam' | 'returnUrlParam'>;

export const DEFAULTS: ResolvedSecurityConfiguration = {
  enabled: true,
  secureByDefault: true,
  authenticationLocation: '/login',
  denyLocation: undefined,
  homeLocation: '/',
  keepUrlOnDeny: false,
  timeoutMs: 10_000,
};

/** The argument of `provideRouteSecurity()`, kept apart so that provider order does not matter. */
export const GIVEN_CONFIGURATION = new InjectionToken<SecurityConfiguration>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'GivenSecurityConfiguration' : '',
);

/**
 * Holds the settings. Provide it yourself for settings that are loaded at start-up:
 *
 * ```ts
 * { provide: SecurityConfiguration, useFactory: () => inject(AppSettings).security }
 * ```
 */
export const SecurityConfiguration = new InjectionToken<SecurityConfiguration>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SecurityConfiguration' : '',
  { factory: () => ({ ...DEFAULTS, ...inject(GIVEN_CONFIGURATION, { optional: true }) }) },
);
