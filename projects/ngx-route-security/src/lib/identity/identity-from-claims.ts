import { noteMissingRoleClaim, warnOfGroupsOverage } from './claim-warnings';
import { Identity } from './identity';
import { noteIfRounded } from './rounded-ids';

/** A claim's name, taken whole even if it has dots, or the steps to a nested claim. */
export type ClaimPath = string | readonly string[];

/** Works a value out from all the claims. What is not text, or a list of texts, is dropped. */
export type ClaimReader = (claims: Readonly<Record<string, unknown>>) => unknown;

/** Where a token keeps its facts. A list or a function given here replaces the default list. */
export interface ClaimsMapping {
  /** The claim with the user's id. Default: `sub`. */
  readonly id?: ClaimPath | ClaimReader;
  /** Default: `roles`, `role`, `realm_access.roles` and `cognito:groups`. */
  readonly roles?: readonly ClaimPath[] | ClaimReader;
  /** Default: `permissions`, `scope` and `scp`. A string is split at its spaces. */
  readonly authorities?: readonly ClaimPath[] | ClaimReader;
  /** Keycloak clients whose roles in `resource_access` count. Default: the token's own `azp`. */
  readonly clients?: readonly string[];
  /** Also reads the default claims under this prefix, such as `https://example.com/`. */
  readonly namespace?: string;
  /** Removed from the start of each role that has it, such as `ROLE_`. */
  readonly rolePrefix?: string;
}

const ROLE_CLAIMS = ['roles', 'role', ['realm_access', 'roles'], 'cognito:groups'];
const AUTHORITY_CLAIMS = ['permissions', 'scope', 'scp'];

/**
 * Reads an identity from a token's decoded claims. It does not verify the token. No claims give
 * `null`, signed out. Claims without an id throw, since rules about ownership rely on it.
 *
 * ```ts
 * identityFromClaims(claims, { roles: ['https://example.com/roles'], rolePrefix: 'ROLE_' })
 * ```
 */
export function identityFromClaims(
  claims: object | null | undefined,
  mapping: ClaimsMapping = {},
): Identity | null {
  if (claims === null || claims === undefined) return null;
  const { id: idClaim = 'sub', namespace, rolePrefix = '' } = mapping;

  const id = read(claims, idClaim);
  if (!(typeof id === 'string' && id) && !Number.isFinite(id)) {
    const name = typeof idClaim === 'function' ? 'id' : `"${String(idClaim)}"`;
    throw new TypeError(`The claims have no ${name}. Name the id in the mapping.`);
  }
  noteIfRounded(id, claims);

  const prefixes = namespace ? ['', namespace, namespace.replace(/(?<![/:])$/, '/')] : [''];
  const valuesOf = (given: ClaimsMapping['roles'], defaults: readonly ClaimPath[]) => {
    const paths =
      given ??
      defaults.flatMap<ClaimPath>((path) =>
        typeof path === 'string' ? prefixes.map((prefix) => prefix + path) : [path],
      );
    return [paths].flat().map((path) => read(claims, path));
  };
  const clients = mapping.clients ?? (mapping.roles ? [] : namesIn(read(claims, 'azp')));
  const roleValues = [
    ...valuesOf(mapping.roles, ROLE_CLAIMS),
    ...clients.map((client) => read(claims, ['resource_access', client, 'roles'])),
  ];
  const roles = roleValues
    .flatMap(namesIn)
    .map((role) => (role.startsWith(rolePrefix) ? role.slice(rolePrefix.length) : role));
  const authorities = valuesOf(mapping.authorities, AUTHORITY_CLAIMS).flatMap((value) =>
    namesIn(typeof value === 'string' ? value.split(/\s+/) : value),
  );

  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    warnOfGroupsOverage(String(id), claims);
    const isFound = roleValues.some((value) => typeof value === 'string' || Array.isArray(value));
    if (!isFound && typeof mapping.roles !== 'function') noteMissingRoleClaim(claims);
  }
  const distinct = (names: string[]) => [...new Set(names)].filter(Boolean);
  return {
    id: String(id),
    roles: distinct(roles),
    authorities: distinct(authorities),
    claims: claims as Record<string, unknown>,
  };
}

function read(claims: object, path: ClaimPath | ClaimReader): unknown {
  if (typeof path === 'function') return path(claims as Record<string, unknown>);
  return (typeof path === 'string' ? [path] : path).reduce<unknown>(
    (value, name) =>
      typeof value === 'object' && value && Object.hasOwn(value, name)
        ? (value as Record<string, unknown>)[name]
        : undefined,
    claims,
  );
}

function namesIn(value: unknown): string[] {
  return [value].flat().filter((name) => typeof name === 'string');
}
