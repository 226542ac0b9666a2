import { withExternalLogin } from 'ngx-route-security';
import { ADMIN, ADMINS, guarded, page, startApp, USER } from '../../test-support/app';
import { BO, startSessionApp, useSessionBrowser } from '../../test-support/session-app';

describe('returnUrlParam', () => {
  const routes = [
    guarded('login', { guestOnly: true }),
    { path: 'sign-in', redirectTo: 'login' },
    guarded('orders', { signedIn: true }),
    guarded('logout', { signedIn: true, remember: false }),
    guarded('admin', ADMINS),
    ...['home', 'denied'].map((path) => page(path)),
  ];
  const start = (more: any = {}) =>
    startApp(routes, {
      bare: true,
      ...more,
      config: { homeLocation: '/home', returnUrlParam: 'returnUrl', ...more.config },
    });
  async function signIn(app, user = ADMIN) {
    app.store.signIn(user);
    await app.security.resumeNavigation();
    return app.router.url;
  }

  for (const urls of [
    ['/login?returnUrl=%2Forders%3Fa%3D1'],
    ['/admin', '/login?returnUrl=%2Forders%3Fa%3D1'],
    ['/sign-in?returnUrl=%2Forders%3Fa%3D1'],
  ]) {
    it(`leads to the URL in ${urls.join(', then ')}`, async () => {
      const app = start();
      for (const url of urls) await app.open(url);
      expect([await signIn(app), app.errors]).toEqual(['/orders?a=1', []]);
    });
  }

  it('takes a user who is signed in straight there, if they may open it', async () => {
    const app = start({ user: USER });
    expect(await app.open('/login?returnUrl=/orders')).toBe('/orders');
    expect(await app.open('/login?returnUrl=/admin')).toBe('/denied?reason=insufficient_roles');
  });

  for (const query of [
    ...[
      '//x.invalid',
      '/\\x.invalid',
      'https://x.invalid',
      'javascript:0',
      '/../x',
      '/login',
      '',
    ].map(encodeURIComponent),
    '/orders&returnUrl=/orders',
  ]) {
    it(`keeps the deep link in place of "${query}"`, async () => {
      const app = start();
      await app.open('/admin');
      await app.open(`/login?returnUrl=${query}`);
      expect(await signIn(app)).toBe('/admin');
    });
  }

  for (const param of ['returnUrl', 'securityReturnUrl']) {
    it(`never leads from ${param} to a deny page that shows a reason`, async () => {
      const app = start();
      await app.open(`/login?${param}=${encodeURIComponent('/denied?reason=any')}`);
      expect(await signIn(app)).toBe('/home');
    });

    it(`leads from ${param} to an ordinary page that also serves as the deny page`, async () => {
      const app = start({ config: { denyLocation: '/orders' } });
      await app.open(`/login?${param}=/orders`);
      expect(await signIn(app)).toBe('/orders');
    });
  }

  it('is read on the login page alone, and only if it is set', async () => {
    const app = start();
    await app.open('/home?returnUrl=/orders');
    expect(await signIn(app)).toBe('/home');
    const unset = start({ config: { returnUrlParam: undefined } });
    await unset.open('/login?returnUrl=/orders');
    expect(await signIn(unset)).toBe('/home');
  });

  it("does not make a former user's URL anybody's", async () => {
    const app = start({ user: USER });
    await app.open('/orders');
    app.store.signOut();
    await app.open('/orders?mine');
    await app.open(`/login?returnUrl=${encodeURIComponent(app.security.lastDenial()!.url)}`);
    expect(await signIn(app)).toBe('/home');
  });

  it('does not bring back a URL that is never remembered', async () => {
    const app = start({
      config: { authenticationLocation: ({ url }) => `/login?returnUrl=${url}` },
    });
    await app.open('/logout');
    expect(await signIn(app)).toBe('/home');
  });

  it('goes with an external login that the login page starts', async () => {
    const login = jasmine.createSpy();
    const app = start({ features: [withExternalLogin(login)] });
    await app.open('/login?returnUrl=/orders');
    await app.security.requestSignIn();
    expect(login.calls.allArgs()).toEqual([['/orders']]);
  });

  it('must be a name', async () => {
    const app = start({ config: { returnUrlParam: true } });
    await app.open('/home');
    expect(app.errors.map(String)).toContain(jasmine.stringMatching(/RS002.*a name or null/));
  });
});

describe('with a session, a user who is denied a URL and signs in with another account', () => {
  useSessionBrowser();

  it('gets there from a guestOnly login page', async () => {
    const app = await startSessionApp('/admin', { user: BO });
    await (app.security.requestSignIn(), app.wait());
    expect(app.router.url).toBe('/login');
    app.signIn('ada');
    expect([await app.wait(1000), app.shown(), app.errors]).toEqual(['/admin', 'admin', []]);
  });

  it('gets there from a login page that resumes', async () => {
    const app = await startSessionApp('/admin', { user: BO, routes: [page('login')] });
    await app.go('/login');
    void app.session
      .signIn(app.http.post('/api/login', 'ada'))
      .then(() => app.security.resumeNavigation());
    expect([await app.wait(1000), app.shown(), app.errors]).toEqual(['/admin', 'admin', []]);
  });
});
