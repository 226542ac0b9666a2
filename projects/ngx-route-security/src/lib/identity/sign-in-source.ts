import { inject, InjectionToken, untracked } from '@angular/core';
import { fieldFault, isRecord, kindOf, listFault } from './answer-faults';
import { IdentityState } from './identity';
import { IdentityStore, STORE_SIGN_OUTS } from './identity-store';
import { noteIfRounded } from './rounded-ids';
import { SignInEvent } from './sign-in-events';

/** An identity source, as the sign-in follows it. */
export interface SignInSource {
  /** What has happened since the last call. It is reactive, and throws where the source is broken. */
  read(): readonly SignInEvent[];
  /** Begins to fetch the user anew, if this kind of source can. */
  ask?(): void;
  /** Whether it knows only what it fetches, so that what it had before a doubt confirms nobody. */
  readonly needsFetch?: boolean;
  /** For one that goes on asking through an outage: resolves once it has an answer, or the doubt is over. */
  whenAnswered?(): Promise<void>;
  /** Whether it asks anew in a document that Back has restored, and acts on the answer. */
  readonly followsRestores?: boolean;
  /** Whether it asks the server that users sign in at, so that no login can work during its outage. */
  readonly isLoginServer?: boolean;
  /** How long its prompts stay by default, and whether one may be a lock, which must never give way to its page. */
  readonly prompts?: { readonly timeoutMs: number; readonly mayBeLocks: boolean };
  /** Whether a user has signed out whom a new document might find signed in. */
  hasUnconfirmedSignOut?(): boolean;
}

export const IDENTITY_SOURCE = new InjectionToken<SignInSource>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'IdentitySource' : '',
  { factory: storeSource },
);

export function storeSource(): SignInSource {
  const store = inject(IdentityStore);
  const signOuts = inject(STORE_SIGN_OUTS);
  let seen = untracked(signOuts);
  return {
    read() {
      const hasSignedOut = seen !== signOuts();
      seen = signOuts();
      const latest = answer(store.identity());
      return hasSignedOut ? [answer(null), latest] : [latest];
    },
  };
}

/** Throws if the user is no identity. */
export function answer(user: IdentityState): SignInEvent {
  return { kind: 'answered', user: checked(user) };
}

export function checked(user: IdentityState): IdentityState {
  if (user === null || user === undefined) return user;
  const fault = faultOf(user);
  if (fault) {
    const advice =
      ngDevMode && 'Expected null, or { id, roles?, authorities? } with lists of strings.';
    throw new TypeError(`Not an identity: ${fault}. ${advice || ''}`.trim());
  }
  // Named one by one, because spreading would miss the getters of a class.
  const { id, roles, authorities, claims } = user;
  if (typeof id === 'string') return user;
  // A rule compares it with a parameter of the URL, which is text.
  const withText = { ...user, id: String(id), roles, authorities, claims };
  noteIfRounded(id, withText);
  return withText;
}

function faultOf(user: unknown): string | undefined {
  if (!isRecord(user)) return `the answer is ${kindOf(user)}`;
  const { id } = user;
  // Database keys often arrive as numbers, whatever the type says.
  const hasId = (typeof id === 'string' && id !== '') || Number.isFinite(id);
  return hasId ? listFault(user) : fieldFault(user, 'id');
}
