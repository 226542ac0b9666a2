import type { MaybeAsync, Params, Route } from '@angular/router';
import type { AuthorityName, RoleName, ScopeName } from '../identity/names';
import type { RouteSecurityContext } from '../identity/route-security-context';
import { SecurityLocation } from '../settings/security-location';

/** The rule of `withScopedRights()`. It is inherited, so that an app may declare the key itself. */
export interface ScopedRule {
  /**
   * Needs a signed-in user who has rights in this scope, such as the project that the URL names.
   * The other rules then see those rights in place of the user's own.
   */
  readonly rightsIn?: ScopeName;
}

/**
 * Who may open a route. Add your own keys by augmenting this interface:
 *
 * ```ts
 * declare module 'ngx-route-security' {
 *   interface AccessRules { plan?: 'pro' }
 * }
 * ```
 */
export interface AccessRules extends ScopedRule {
  /** Denies everyone. */
  readonly denyAll?: boolean;
  /** Grants everyone, signed in or not. */
  readonly anonymousAccess?: boolean;
  /** Grants signed-out users. Others go to the remembered URL, else home. */
  readonly guestOnly?: boolean;
  /** Needs a signed-in user, and then goes on down the chain. */
  readonly signedIn?: boolean;
  /** Grants any signed-in user. Evaluators of your own do not run, so prefer `signedIn`. */
  readonly permitAll?: boolean;
  /** Needs any one of these roles. */
  readonly rolesAllowed?: readonly RoleName[];
  /** Needs all of these authorities. */
  readonly authoritiesRequired?: readonly AuthorityName[];
  /** Needs any one of these authorities. */
  readonly authoritiesAllowed?: readonly AuthorityName[];
  /** Needs a signed-in user for whom this gives exactly `true`. It may `inject()`. */
  readonly allowIf?: (request: AccessRequest) => MaybeAsync<boolean>;
  /** Like `allowIf`, as text. Needs `withExpressions()`. */
  readonly expression?: string;
  /**
   * Lets `allowIf`, `expression` and `rightsIn` run for a guest too. A guest who fails is sent to
   * sign in. For `rightsIn`, the scope has to allow guests as well.
   */
  readonly allowGuests?: boolean;
  /** Replaces the reason of a built-in access denial. */
  readonly reason?: string;
  /** The deny page of this route. */
  readonly denyLocation?: SecurityLocation;
  /** On a denial, lets the router try the next route instead of redirecting. */
  readonly fallThrough?: boolean;
  /**
   * Declares that the answer depends only on the user and the route's parameters. It is then not
   * asked for again while the route stays active, and links share it.
   */
  readonly recheck?: 'paramsChange';
  /** Overrides the setting of this name, for a denial by this route. */
  readonly stayOnDeny?: boolean;
  /** `false` keeps the URL from being remembered for after sign-in. For a logout page. */
  readonly remember?: boolean;
}

/** What an evaluator is asked to decide. */
export interface AccessRequest {
  readonly route: Route;
  /** The route's own rules. Nothing is inherited. */
  readonly rules: AccessRules;
  /** The whole requested URL. */
  readonly url: string;
  /** The parameters of the route and of all its ancestors. */
  readonly params: Params;
  readonly queryParams: Params;
  readonly fragment: string | null;
  readonly context: RouteSecurityContext;
  /** Aborted when the decision is no longer needed. */
  readonly signal: AbortSignal;
}

/**
 * The typed way to write a route's `data.security`.
 *
 * ```ts
 * { path: 'admin', data: { icon: 'key', ...accessRules({ rolesAllowed: ['ADMIN'] }) } }
 * ```
 */
export function accessRules(rules: AccessRules): { security: AccessRules } {
  return { security: rules };
}

export function declaresRules(route: Route): boolean {
  const { data } = route;
  return typeof data === 'object' && !!data && 'security' in data;
}

const NO_RULES = Object.freeze({});

/** The route's own rules, not yet validated. */
export function rulesOf(route: Route): AccessRules {
  return declaresRules(route) ? (route.data?.['security'] as AccessRules) : NO_RULES;
}

export function isNeverRemembered(route: Route): boolean {
  return rulesOf(route)?.remember === false;
}

/** The route itself if those are its rules, and otherwise a copy that has them. */
export function withRules(route: Route, rules: AccessRules): Route {
  const isSame = declaresRules(route)
    ? rules === rulesOf(route)
    : isPlainObject(rules) && !Object.keys(rules).length;
  return isSame ? route : { ...route, data: { ...route.data, ...accessRules(rules) } };
}

/** A promise, a map or a class with getters would look like no rules at all. */
export function isPlainObject(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return false;
  // Compared by depth rather than with Object.prototype, which differs from realm to realm.
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}
