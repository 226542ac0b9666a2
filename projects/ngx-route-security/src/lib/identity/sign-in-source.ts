import { inject, InjectionToken } from '@angular/core';
import { IdentityState, isIdentity } from './identity';
import { IdentityStore } from './identity-store';
import { settled, SignIn } from './sign-in';

/** What a source has to tell, as the change that it makes. */
export type Reading = (now: SignIn) => SignIn;

/** An identity source, as the sign-in follows it. */
export interface SignInSource {
  /** What has happened since the last call. It is reactive, and throws where the source is broken. */
  read(): Reading;
  /** Begins to fetch the user anew, if this kind of source can. */
  ask?(): void;
}

export const IDENTITY_SOURCE = new InjectionToken<SignInSource>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'IdentitySource' : '',
  {
    // The store only ever answers, which keeps all other events out of the core.
    factory: (store = inject(IdentityStore)) => ({ read: () => answer(checked(store.identity())) }),
  },
);

export function answer(user: IdentityState): Reading {
  return (now) => settled(now, user);
}

export function checked(user: IdentityState): IdentityState {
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
