// Runs each mapping in the table of docs/identity.md on claims in the shape that its provider sends.
import '@angular/compiler';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runInThisContext } from 'node:vm';
import { identityFromClaims } from 'ngx-route-security';

const SCHEMAS = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims';
const CLAIMS = {
  Entra: { sub: 'per-app', oid: '7', roles: ['ADMIN'], groups: ['3f2a'] },
  Okta: { sub: '7', groups: ['ADMIN'] },
  Keycloak: {
    sub: '7',
    azp: 'web',
    resource_access: { web: { roles: ['ADMIN'] }, b: { roles: ['B'] } },
  },
  Auth0: { sub: '7', 'https://example.com/roles': ['ADMIN'] },
  Cognito: { sub: '7', 'cognito:groups': ['ADMIN'] },
  Zitadel: { sub: '7', 'urn:zitadel:iam:org:project:roles': { ADMIN: { 2214: 'example.com' } } },
  Firebase: { sub: '7', admin: true },
  Supabase: {
    sub: '7',
    role: 'authenticated',
    app_metadata: { roles: ['ADMIN'] },
    user_metadata: { roles: ['B'] },
  },
  'ASP.NET': {
    [`${SCHEMAS}/nameidentifier`]: '7',
    'http://schemas.microsoft.com/ws/2008/06/identity/claims/role': 'ADMIN',
  },
};

const page = readFileSync(new URL('../../docs/identity.md', import.meta.url), 'utf8');
const mappings = new Map(
  [...page.matchAll(/^\| ([\w.]+) +\| `(\{.*?\})` +\|/gm)].map(([, name, code]) => [name, code]),
);

test('the table has the providers that are tested here', () => {
  assert.deepEqual([...mappings.keys()], Object.keys(CLAIMS));
});

for (const [provider, claims] of Object.entries(CLAIMS)) {
  test(`the mapping for ${provider} gives the id and the role, and no role to a plain user`, () => {
    const mapping = runInThisContext(`(${mappings.get(provider)})`);
    const { id, roles } = identityFromClaims(claims, mapping);
    assert.deepEqual({ id, roles }, { id: '7', roles: ['ADMIN'] });
    const plain = Object.fromEntries(Object.entries(claims).filter(([, value]) => value === '7'));
    assert.deepEqual(identityFromClaims(plain, mapping).roles, []);
  });
}
