/** The signed-in user, as far as authorization cares. */
export interface Identity {
  readonly id: string;
  readonly roles?: readonly string[];
  readonly authorities?: readonly string[];
  readonly claims?: Readonly<Record<string, unknown>>;
}

/** What an identity source yields: the user, `null` (signed out) or `undefined` (not known yet). */
export type IdentityState = Identity | null | undefined;

/** Like `IdentityState`, for a source whose `id` may be a number. The library makes that text. */
export type IdentityInput =
  (Omit<Identity, 'id'> & { readonly id: string | number }) | null | undefined;

export function isNameList(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

/** True across a token refresh: the same person with the same rights, though claims may differ. */
export function isSameUser(a: IdentityState, b: IdentityState): boolean {
  const sorted = (names?: readonly string[]) => [...(names ?? [])].sort();
  const essence = (user: IdentityState) =>
    JSON.stringify(user && [user.id, sorted(user.roles), sorted(user.authorities)]);
  return a === b || essence(a) === essence(b);
}

/** The claims that differ from one token to the next, and say nothing about the user. */
const TOKEN_CLAIMS = /^(exp|iat|nbf|jti|nonce|at_hash|c_hash|uti|rh|aio)$/;

/** True if nothing differs but, at most, the token. */
export function hasSameClaims(a: IdentityState, b: IdentityState): boolean {
  const essence = (user: IdentityState) =>
    JSON.stringify(Object.entries(user?.claims ?? {}).filter(([name]) => !TOKEN_CLAIMS.test(name)));
  try {
    return a === b || (isSameUser(a, b) && essence(a) === essence(b));
  } catch {
    // Claims that JSON cannot hold cannot be compared.
    return false;
  }
}
