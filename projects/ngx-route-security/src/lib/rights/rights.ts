import { isPlainObject } from '../decision/access-rules';
import { fieldFault, isRecord, kindOf, listFault } from '../identity/answer-faults';
import { warnOfLookAlikeFields } from '../identity/near-misses';

/** What a user may do in one project, tenant or object. */
export interface Rights {
  readonly roles?: readonly string[];
  readonly authorities?: readonly string[];
}

/** Gives a sorted copy, or `null` for no rights at all. Throws for any other value. */
export function checkedRights(value: unknown): Rights | null {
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
  return { roles: sorted(rights.roles), authorities: sorted(rights.authorities) };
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

/** For what `checkedRights()` has given. `undefined` stands for no answer. */
export function isSameRights(a?: Rights | null, b?: Rights | null): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function sorted(names?: readonly string[]): string[] {
  return [...new Set(names)].sort();
}
