import { ADMIN, ADMINS, guarded, startApp, USER } from '../../test-support/app';

describe('lastDenial', () => {
  for (const [name, before, after, url] of [
    ['is forgotten when its user signs out', USER, null, undefined],
    ['is forgotten when its user is replaced', USER, ADMIN, undefined],
    ['stays when its user gains a role', USER, { ...USER, roles: ['ADMIN'] }, '/admin'],
    ['stays when a guest signs in', null, USER, '/admin'],
  ] as const) {
    it(name, async () => {
      const app = startApp([guarded('admin', ADMINS)], { user: before });
      await app.open('/admin');
      if (after) app.store.signIn(after);
      else app.store.signOut();
      expect<unknown>(app.security.lastDenial()?.url).toBe(url);
    });
  }
});
