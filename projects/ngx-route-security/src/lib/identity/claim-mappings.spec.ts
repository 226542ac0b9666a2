import { signal } from '@angular/core';
import { identityFromClaims, withIdentity } from 'ngx-route-security';
import { ADMINS, guarded, startApp } from '../../test-support/app';

describe('a claims mapping', () => {
  it('takes a function for the id, the roles and the authorities', () => {
    const user = identityFromClaims(
      { tenant: 't', sub: '1', admin: true, roles: ['IGNORED'], can: 'read write' },
      {
        id: (claims) => `${claims['tenant']}/${claims['sub']}`,
        roles: (claims) => (claims['admin'] === true ? ['ROLE_ADMIN', 7] : []),
        authorities: (claims) => claims['can'],
        rolePrefix: 'ROLE_',
      },
    );
    expect([user?.id, user?.roles, user?.authorities]).toEqual([
      't/1',
      ['ADMIN'],
      ['read', 'write'],
    ]);
  });

  it('throws where the function gives no id', () => {
    expect(() => identityFromClaims({ sub: '1' }, { id: () => undefined })).toThrowError(/no id/);
  });

  for (const [namespace, claim] of [
    ['https://a.example', 'https://a.example/roles'],
    ['urn:shop:', 'urn:shop:roles'],
    ['shop_', 'shop_roles'],
  ]) {
    it(`reads ${claim} under the namespace ${namespace}`, () => {
      expect(identityFromClaims({ sub: '1', [claim]: ['A'] }, { namespace })?.roles).toEqual(['A']);
    });
  }
});

describe('warnings about claims', () => {
  let warn;
  beforeEach(() => (warn = spyOn(console, 'warn')));
  const start = (claims, mapping?) => {
    const user = signal(identityFromClaims({ sub: '1', ...claims }, mapping));
    const routes = [guarded('admin', ADMINS), guarded('orders', { signedIn: true })];
    return startApp(routes, { features: [withIdentity(() => user)] });
  };

  it('names the claims, once, when a rule needs roles and no role claim was found', async () => {
    const app = start({ groups: ['ADMIN'] });
    await app.open('/orders');
    expect(warn).not.toHaveBeenCalled();
    expect(await app.open('/admin')).toBe('/denied?reason=insufficient_roles');
    await app.open('/admin');
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/role claim.*: sub, groups\.$/));
  });

  it('is silent for an empty role claim, and for a function that gives no role', async () => {
    await start({ roles: [] }).open('/admin');
    await start({}, { roles: () => undefined }).open('/admin');
    expect(warn).not.toHaveBeenCalled();
  });

  for (const overage of [{ _claim_names: { groups: 'src1' } }, { hasgroups: true }]) {
    const [name] = Object.keys(overage);
    it(`names a groups overage that shows as ${name}, once`, () => {
      identityFromClaims({ sub: name, ...overage });
      identityFromClaims({ sub: name, ...overage });
      expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(`overage.*sub, ${name}`));
    });
  }
});
