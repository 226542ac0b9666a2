import { PLATFORM_ID } from '@angular/core';
import { RouteAccessDecision, withReevaluation } from 'ngx-route-security';
import { ADMIN, ADMINS, guarded, lazy, page, startApp, USER } from '../../test-support/app';

const DENIED = '/denied?reason=insufficient_roles';
const admin = guarded('admin', ADMINS);

describe('stayOnDeny', () => {
  const ways = {
    'a setting': { rules: ADMINS, config: { stayOnDeny: true } as object },
    'a rule option': { rules: { ...ADMINS, stayOnDeny: true }, config: {} },
  };
  for (const [way, { rules, config }] of Object.entries(ways)) {
    const routes = [guarded('admin', rules), guarded('lazy', rules, { loadChildren: lazy([]) })];

    for (const url of ['/admin', '/lazy/x']) {
      it(`as ${way} leaves all as it was at ${url}, and sets lastDenial`, async () => {
        const app = startApp(routes, { user: USER, config });
        await app.open('/login');
        await app.router.navigateByUrl('/home?x=1', { state: { draft: 1 } });
        const state = app.location.getState();
        expect(await app.router.navigateByUrl(url)).toBeFalse();
        expect([app.shown(), app.location.path(), app.location.getState()]).toEqual([
          'home',
          '/home?x=1',
          state,
        ]);
        expect([app.security.lastDenial()?.url, sessionStorage.length]).toEqual([url, 0]);
        app.location.back();
        expect(await app.settle()).toBe('/login');
      });
    }

    it(`as ${way} shows the deny page with no page to stay on, and login to a guest`, async () => {
      const app = startApp(routes, { user: USER, config, features: [withReevaluation()] });
      expect(await app.open('/admin')).toBe(DENIED);
      app.store.signIn(ADMIN);
      await app.open('/admin');
      app.store.signIn(USER);
      expect(await app.settle()).toBe(DENIED);
      app.store.signOut();
      expect(await app.open('/admin')).toBe('/login');
    });
  }

  it('can be switched off for one route', async () => {
    const routes = [guarded('admin', { ...ADMINS, stayOnDeny: false })];
    const app = startApp(routes, { user: USER, config: { stayOnDeny: true } as object });
    await app.open('/home');
    expect(await app.open('/admin')).toBe(DENIED);
  });

  it("holds for the server's refusal too", async () => {
    const app = startApp([], { user: USER, config: { stayOnDeny: true } as object });
    await app.open('/home');
    await app.security.onAccessDenied(RouteAccessDecision.deny('no'));
    expect([app.router.url, app.security.lastDenial()?.reason]).toEqual(['/home', 'no']);
  });
});

describe('an ordinary page as the denyLocation', () => {
  const routes = [admin, guarded('dashboard', {})];

  for (const [reasonParam, query] of [
    [undefined, '?reason=insufficient_roles'],
    ['why', '?why=insufficient_roles'],
    [null, ''],
  ]) {
    const config: object = { denyLocation: '/dashboard', reasonParam };

    it(`is remembered for a guest, with reasonParam ${reasonParam}`, async () => {
      const app = startApp(routes, { config });
      await app.open('/dashboard?tab=2');
      app.store.signIn(USER);
      await app.security.resumeNavigation();
      expect(app.router.url).toBe('/dashboard?tab=2');
      expect([await app.open('/admin'), app.errors]).toEqual([`/dashboard${query}`, []]);
    });

    it(`drops what a server's denial stored, with reasonParam ${reasonParam}`, async () => {
      const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];
      const redirected = await startApp(routes, { config, user: USER, providers }).open('/admin');
      const app = startApp(routes, { config, user: USER });
      await app.open(redirected);
      expect(app.security.getPreAuthenticationLocation()).toBe('/admin');
      await app.open('/home');
      expect(app.security.getPreAuthenticationLocation()).toBeNull();
    });
  }

  for (const [key, value] of [
    ['reasonParam', ''],
    ['reasonParam', 5],
    ['stayOnDeny', 'yes'],
  ] as const) {
    it(`reports ${key}: "${value}", and uses the default`, async () => {
      const app = startApp(routes, { user: USER, config: { [key]: value } });
      await app.open('/home');
      expect(await app.open('/admin')).toBe(DENIED);
      expect(app.errors[0].message).toMatch(`RS002: setting "${key}": it must be`);
    });
  }
});

describe('a location function', () => {
  const denyLocation = ({ params }: any) => `/org/${params.org}/denied`;
  const routes = [page('org/:org', { children: [admin, page('denied'), page('a')] })];

  it('gets the parameters of the denied route, and of the open page', async () => {
    const app = startApp(routes, { user: USER, config: { denyLocation } });
    expect(await app.open('/org/7/admin')).toBe('/org/7/denied?reason=insufficient_roles');
    await app.open('/org/8/a');
    await app.security.onAccessDenied(RouteAccessDecision.deny('no'));
    expect([app.router.url, app.errors]).toEqual(['/org/8/denied?reason=no', []]);
  });
});
