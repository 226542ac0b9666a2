import { isPlainObject } from '../decision/access-rules';
import { Identity, IdentityState, isSameUser } from '../identity/identity';

/** Tells news about the user from an answer that only looks new. Each new object has the rules asked again. */
export class UserChanges {
  /** The claims that differed in the previous answer, if only a refusal had asked for that. */
  #restless?: string;

  /** Gives the known object if the answer has no news. */
  pick(known: IdentityState, answer: Identity, isAfterRefusal: boolean): Identity {
    const differing = known && isSameUser(known, answer) ? differencesOf(known, answer) : undefined;
    // A claim such as a rolling expiry differs each time. A rule that gets a 403 would be asked
    // again for it, and its 403 would ask for the user again, for ever.
    const isRestless = isAfterRefusal && differing !== undefined && differing === this.#restless;
    this.#restless = isAfterRefusal ? differing : undefined;
    return known && (differing === '' || isRestless) ? known : answer;
  }
}

/** The paths of the values that differ, as one text. */
function differencesOf(a: unknown, b: unknown, path = '', depth = 0): string {
  if (Object.is(a, b)) return '';
  const areObjects = typeof a === 'object' && typeof b === 'object' && a && b;
  // The limit ends a cycle, which a `parse` may have made.
  if (!areObjects || depth > 8) return `${path};`;
  if (a instanceof Date && b instanceof Date) return +a === +b ? '' : `${path};`;
  if (!isPlainData(a) || !isPlainData(b)) return `${path};`;
  const [before, after] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...before, ...after })
    .map((key) => differencesOf(before[key], after[key], `${path}.${key}`, depth + 1))
    .join('');
}

function isPlainData(value: object): boolean {
  return Array.isArray(value) || isPlainObject(value);
}
