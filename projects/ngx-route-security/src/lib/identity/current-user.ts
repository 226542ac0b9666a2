import { computed, inject, InjectionToken, Injector, Signal, untracked } from '@angular/core';
import { injectReporter } from '../environment';
import { securityError } from '../errors';
import { IdentityState, isIdentity } from './identity';
import { IdentityStore } from './identity-store';

/** Reads the identity reactively, and throws where the source has failed. */
export const IDENTITY_SOURCE = new InjectionToken<() => IdentityState>('IdentitySource', {
  factory: () => inject(IdentityStore).identity,
});

export type CurrentUser = Signal<IdentityState> & {
  /** Whether the source has started, and is not being read at this moment. */
  isSettled?: boolean;
};

/** The identity, checked. The source starts at the first read, so it may inject this library. */
export const CURRENT_USER = new InjectionToken<CurrentUser>('CurrentUser', {
  factory: () => {
    const injector = inject(Injector);
    const report = injectReporter();
    const current: CurrentUser = computed(() => {
      current.isSettled = false;
      try {
        return checked(untracked(() => injector.get(IDENTITY_SOURCE))());
      } catch (cause) {
        // A broken source must deny, not break every template that asks about the user.
        const advice = ngDevMode && 'it failed, so the user counts as signed out.';
        report(securityError('RS006', 'identity source', advice, cause));
        return null;
      } finally {
        current.isSettled = true;
      }
    });
    return current;
  },
});

function checked(user: IdentityState): IdentityState {
  if (user === null || user === undefined) return user;
  if (isIdentity(user)) {
    // Named one by one, because spreading would miss the getters of a class.
    const { id, roles, authorities, claims } = user;
    // A rule compares it with a parameter of the URL, which is text.
    return typeof id === 'string' ? user : { ...user, id: String(id), roles, authorities, claims };
  }
  throw new TypeError(
    ngDevMode
      ? 'Expected null, undefined or { id, roles?, authorities? } with lists of strings.'
      : 'Not an identity',
  );
}
