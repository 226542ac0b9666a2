import { securityError } from '../base/errors';
import { Identity } from './identity';

/** The identities, and the claims, whose id was such a number before it became text. */
const rounded = /* @__PURE__ */ new WeakSet<object>();

/** Above 2^53, `JSON.parse()` gives the same number for neighbouring ids. */
export function noteIfRounded(id: unknown, holder: object): void {
  if (typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER) rounded.add(holder);
}

export function hasRoundedId(user: Identity): boolean {
  return rounded.has(user) || rounded.has(user.claims ?? user);
}

export function roundedIdError(): Error {
  return securityError(
    'RS006',
    '"id" is too large for a number, so have the server send it as text',
    ngDevMode &&
      'JSON.parse() has rounded it, and String() cannot undo that. The user stays signed in, ' +
        "but users with neighbouring ids count as one, so one's write may be stored as another's.",
  );
}
