import { Identity } from './identity';

/** A claim's name, taken whole even if it has dots, or the steps to a nested claim. */
export type ClaimPath = string | readonly string[];

/** Where a token keeps its facts. A list given here replaces the default list. */
export interface ClaimsMapping {
  /** The claim with the user's id. Default: `sub`. */
  readonly id?: ClaimPath;
  /** Default: `roles`, `role`, `realm_access.roles` and `cognito:groups`. */
  readonly roles?: readonly ClaimPath[];
  /** Default: `permissions`, `scope` and `scp`. A string is split at its spaces. */
  readonly authorities?: readonly ClaimPath[];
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
    throw new TypeError(`The claims have no "${String(idClaim)}". Name the id in the mapping.`);
  }

  const defaults = (paths: readonly ClaimPath[]) =>
    paths.flatMap((path) =>
      namespace && typeof path === 'string' ? [path, namespace + path] : [path],
    );
  const clients = mapping.clients ?? (mapping.roles ? [] : namesIn(read(claims, 'azp')));
  const roles = [
    ...(mapping.roles ?? defaults(ROLE_CLAIMS)),
    ...clients.map((client) => ['resource_access', client, 'roles']),
  ]
    .flatMap((path) => namesIn(read(claims, path)))
    .map((role) => (role.startsWith(rolePrefix) ? role.slice(rolePrefix.length) : role));
  const authorities = (mapping.authorities ?? defaults(AUTHORITY_CLAIMS)).flatMap((path) => {
    const value = read(claims, path);
    return namesIn(typeof value === 'string' ? value.split(/\s+/) : value);
  });

  const distinct = (names: string[]) => [...new Set(names)].filter(Boolean);
  return {
    id: String(id),
    roles: distinct(roles),
    authorities: distinct(authorities),
    claims: claims as Record<string, unknown>,
  };
}

function read(claims: object, path: ClaimPath): unknown {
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
