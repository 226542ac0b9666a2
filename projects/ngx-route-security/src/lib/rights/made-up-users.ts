import { InjectionToken } from '@angular/core';
import { Identity } from '../identity/identity';
import { ScopeName } from '../identity/names';
import { checkedRights, LoadedRights, Rights } from './rights';
import { ScopeParams } from './scopes';

/**
 * A user of a test, the audit or the development panel, whom no server knows.
 *
 * ```ts
 * { id: 'ada', rights: { project: ({ projectId }) => (projectId === 'A' ? { roles: ['OWNER'] } : null) } }
 * ```
 */
export interface MadeUpUser extends Identity {
  /** By scope, what takes the place of its loader. */
  readonly rights?: Readonly<
    Partial<Record<ScopeName, (params: Readonly<Record<string, string>>) => Rights | null>>
  >;
}

/** Where the rights of the present user come from. */
export interface RightsOrigin {
  /** A real user's `rights` is whatever their server sent under that name, and is never read. */
  from: 'loaders' | 'the user, else loaders' | 'the user';
  /** Those of a made-up guest, who has no identity to carry them. */
  guestRights?: MadeUpUser['rights'];
}

export const RIGHTS_ORIGIN = new InjectionToken<RightsOrigin>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'RightsOrigin' : '',
  { factory: () => ({ from: 'loaders' }) },
);

/** The rights that a made-up user was given, or `undefined` if the loader has to be asked. */
export function madeUpRights(
  { from, guestRights }: RightsOrigin,
  user: MadeUpUser | null,
  scope: string,
  params: ScopeParams,
): LoadedRights | null | undefined {
  if (from === 'loaders') return undefined;
  const rights = user ? user.rights : guestRights;
  const given = rights && Object.hasOwn(rights, scope) ? rights[scope] : undefined;
  if (given !== undefined) return checkedRights(given(params));
  return from === 'the user' ? null : undefined;
}
