import { isPlainObject } from '../decision/access-rules';
import { fieldFault, isRecord, kindOf, listFault } from '../identity/answer-faults';
import { ScopeName } from '../identity/names';
import { warnOfLookAlikeFields } from '../identity/near-misses';

/** What a user may do in one project, tenant or object. */
export interface Rights {
  readonly roles?: readonly string[];
  readonly authorities?: readonly string[];
  /** Anything of the app's own, for `injectRights()`. It needs one of the two lists beside it. */
  readonly data?: unknown;
}

/**
 * Declare the type of each scope's `data` here. Otherwise it is `unknown`, and may be left out.
 *
 * ```ts
 * declare module 'ngx-route-security' {
 *   interface ScopeData { project: { name: string } }
 * }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ScopeData {}

/** A scope's `data`, as `ScopeData` declares it. */
export type DataOf<Name extends ScopeName> = Name extends keyof ScopeData
  ? ScopeData[Name]
  : unknown;

/** The rights that a scope's loader gives: with `data`, if `ScopeData` declares that. */
export type RightsFor<Name extends ScopeName> = Name extends keyof ScopeData
  ? Rights &
      (undefined extends ScopeData[Name]
        ? { readonly data?: ScopeData[Name] }
        : { readonly data: ScopeData[Name] })
  : Rights;

/** Rights as the library keeps them. The role hierarchy is not applied to these lists. */
export interface LoadedRights<Data = unknown> {
  readonly roles: readonly string[];
  readonly authorities: readonly string[];
  readonly data: Data;
}

/** Gives a sorted copy, or `null` for no rights at all. Throws for any other value. */
export function checkedRights(value: unknown): LoadedRights | null {
  if (value === null) return null;
  const fault = faultOf(value);
  if (fault) {
    const advice =
      ngDevMode &&
      'Expected null, or { roles?, authorities? } with lists of strings. For a member without roles, give "roles: []".';
    throw new TypeError(`Not rights: ${fault}. ${advice || ''}`.trim());
  }
  const rights = value as Rights;
  if (ngDevMode) warnOfLookAlikeFields(checkedRights, rights, 'an answer about rights');
  return {
    roles: sorted(rights.roles),
    authorities: sorted(rights.authorities),
    data: rights.data,
  };
}

/** Any rights make a member, so a `Response` or an error's body must not pass for them. */
function faultOf(value: unknown): string | undefined {
  if (!isRecord(value)) return `the answer is ${kindOf(value)}`;
  const fault = listFault(value);
  const { roles, authorities } = value as Rights;
  if (fault || roles?.length || authorities?.length) return fault;
  const error = ['error', 'errors'].find((field) => hasContent(value[field]));
  if (error) return `"${error}" is set`;
  // Go and .NET write an empty list as `null`, and do so in an error's body too.
  const isNullList = ([field, list]: [string, unknown]) =>
    list === null && (field === 'roles' || field === 'authorities');
  const isBare = isPlainObject(value) && Object.entries(value).every(isNullList);
  return roles || authorities || isBare ? undefined : fieldFault(value, 'roles');
}

function hasContent(value: unknown): boolean {
  return isPlainObject(value) || Array.isArray(value)
    ? !!Object.keys(value as object).length
    : !!value;
}

/** Whether a rule would see no difference. It does not see `data`. */
export function isSameRights(a: Rights | null, b: Rights | null): boolean {
  return a && b ? hasAllOf(a, b) && hasAllOf(b, a) : a === b;
}

/** Whether the first has each role and each authority of the second. */
export function hasAllOf(own: Rights, wanted: Rights): boolean {
  return (['roles', 'authorities'] as const).every((key) => {
    const names = new Set(own[key]);
    return (wanted[key] ?? []).every((name) => names.has(name));
  });
}

function sorted(names?: readonly string[]): string[] {
  return [...new Set(names)].sort();
}
