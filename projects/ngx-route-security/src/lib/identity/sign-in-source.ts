import { inject, InjectionToken } from '@angular/core';
import { IdentityState, isIdentity } from './identity';
import { IdentityStore } from './identity-store';
import { SignInEvent } from './sign-in';

/** An identity source, as the sign-in follows it. */
export interface SignInSource {
  /** What has happened since the last call. It is reactive, and throws where the source is broken. */
  read(): readonly SignInEvent[];
}

export const IDENTITY_SOURCE = new InjectionToken<SignInSource>('IdentitySource', {
  factory: () => sourceOf(inject(IdentityStore).identity),
});

export function sourceOf(identity: () => IdentityState): SignInSource {
  return { read: () => [{ kind: 'answered', user: checked(identity()) }] };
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
