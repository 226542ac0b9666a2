import { computed, inject, Injectable, InjectionToken } from '@angular/core';
import { warnOfMissingRoleClaim } from './claim-warnings';
import { SIGN_IN } from './current-sign-in';
import { Identity } from './identity';
import { AuthorityName, RoleName } from './names';

/** For each role, all the roles that it includes. */
export const IMPLIED_ROLES = new InjectionToken<ReadonlyMap<string, readonly string[]>>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ImpliedRoles' : '',
);

/** Answers questions about the current user. Reactive inside `computed` and templates. */
@Injectable({ providedIn: 'root' })
export class RouteSecurityContext {
  private readonly user = inject(SIGN_IN).user;
  private readonly implied = inject(IMPLIED_ROLES, { optional: true });
  private readonly authorities = computed(() => new Set(this.user()?.authorities));
  private readonly roles = computed(
    () => new Set(this.user()?.roles?.flatMap((role) => this.implied?.get(role) ?? role)),
  );

  /** Whether the identity source has answered, with a user or with "signed out". */
  isReady(): boolean {
    return this.user() !== undefined;
  }

  /** Whether a user is signed in. */
  isAuthenticated(): boolean {
    return !!this.user();
  }

  /** The signed-in user, or `null`. */
  getPrincipal(): Identity | null {
    return this.user() ?? null;
  }

  /** Whether the user has exactly this role, directly or through the role hierarchy. */
  hasRole(role: RoleName): boolean {
    if (ngDevMode) warnOfMissingRoleClaim(this, this.user());
    return this.roles().has(role);
  }

  /** Whether the user has exactly this authority. */
  hasAuthority(authority: AuthorityName): boolean {
    return this.authorities().has(authority);
  }

  /** The user's claim of this name, or `undefined`. */
  getAttribute(name: string): unknown {
    const claims = this.user()?.claims;
    return claims && Object.hasOwn(claims, name) ? claims[name] : undefined;
  }
}
