import { withExternalLogin } from 'ngx-route-security';
import { ADMIN, ADMINS, guarded, startApp } from '../../test-support/app';

describe('an external login in a frame that is refused storage', () => {
  const { name } = window;
  let start: jasmine.Spy;
  beforeEach(() => {
    window.name = 'portal';
    start = jasmine.createSpy();
    for (const method of ['getItem', 'setItem', 'removeItem'] as const)
      spyOn(Storage.prototype, method).and.throwError('SecurityError');
  });
  afterEach(() => (window.name = name));

  async function load(user?) {
    const app = startApp([guarded('admin', ADMINS)], {
      user,
      features: [withExternalLogin(start)],
    });
    await app.open('/admin?secret');
    return app.settle();
  }

  it('stops after two trips, and gives the frame its name back', async () => {
    await load();
    await load();
    expect(window.name).not.toContain('secret');
    expect([await load(), start.calls.count(), window.name]).toEqual([
      '/denied?reason=login_failed',
      2,
      'portal',
    ]);
  });

  it('counts anew after a success', async () => {
    for (const user of [null, null, ADMIN, null, null, ADMIN]) await load(user);
    expect([start.calls.count(), window.name]).toEqual([4, 'portal']);
  });

  it('counts anew after five minutes', async () => {
    await load();
    await load();
    spyOn(Date, 'now').and.returnValue(new Date().getTime() + 301_000);
    await load();
    expect(start).toHaveBeenCalledTimes(3);
  });
});
