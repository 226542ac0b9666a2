import { ClaimsMapping, identityFromClaims } from 'ngx-route-security';

describe('identityFromClaims', () => {
  const keycloak = {
    azp: 'shop',
    realm_access: { roles: ['realm'] },
    resource_access: { shop: { roles: ['own'] }, 'other.app': { roles: ['foreign'] } },
  };
  const roleCases: [object, ClaimsMapping, string[]][] = [
    [{ roles: ['A', 'B'], role: 'A' }, {}, ['A', 'B']],
    [{ role: 'Store Manager' }, {}, ['Store Manager']],
    [{ role: ['A', 'B'] }, {}, ['A', 'B']],
    [{ 'cognito:groups': ['A'] }, {}, ['A']],
    [keycloak, {}, ['realm', 'own']],
    [{ ...keycloak, azp: undefined }, {}, ['realm']],
    [keycloak, { clients: ['other.app'] }, ['realm', 'foreign']],
    [keycloak, { roles: [['realm_access', 'roles']] }, ['realm']],
    [{ 'https://a.example/roles': ['A'] }, {}, []],
    [
      { 'https://a.example/roles': ['A'], roles: ['B'] },
      { roles: ['https://a.example/roles'] },
      ['A'],
    ],
    [{ 'https://a.example/roles': ['A'] }, { namespace: 'https://a.example/' }, ['A']],
    [{ roles: ['ROLE_A', 'B_ROLE_', 'ROLE_'] }, { rolePrefix: 'ROLE_' }, ['A', 'B_ROLE_']],
    [
      { roles: { ADMIN: true }, role: 5, realm_access: 'ADMIN', 'cognito:groups': [['A'], null] },
      {},
      [],
    ],
    [{ azp: 'constructor', resource_access: {} }, {}, []],
  ];
  for (const [claims, mapping, roles] of roleCases) {
    it(`reads ${JSON.stringify(claims)} with ${JSON.stringify(mapping)}`, () => {
      expect(identityFromClaims({ sub: '1', ...claims }, mapping)?.roles).toEqual(roles);
    });
  }

  it('reads permissions and scopes as authorities', () => {
    const claims = { sub: '1', permissions: ['a'], scope: ' b  c', scp: ['d'] };
    expect(identityFromClaims(claims)).toEqual({
      id: '1',
      roles: [],
      authorities: ['a', 'b', 'c', 'd'],
      claims,
    });
  });

  it('takes the id from the mapping, and refuses claims without one', () => {
    expect(identityFromClaims({ oid: 7 }, { id: 'oid' })?.id).toBe('7');
    expect(() => identityFromClaims({ roles: ['ADMIN'] })).toThrowError(/no "sub"/);
    expect(() => identityFromClaims('a.raw.token' as any)).toThrowError(/no "sub"/);
    expect(identityFromClaims(null)).toBeNull();
  });
});
