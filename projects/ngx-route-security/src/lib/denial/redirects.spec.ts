import { inject, PLATFORM_ID } from '@angular/core';
import { DefaultUrlSerializer, NavigationStart, Router } from '@angular/router';
import { withExternalLogin } from 'ngx-route-security';
import { ADMIN, ADMINS, guarded, page, PUBLIC, startApp, USER } from '../../test-support/app';

const admin = guarded('admin', ADMINS);

describe('redirects', () => {
  it('takes a location as a URL, a tree or a function that injects', async () => {
    const tree = new DefaultUrlSerializer().parse('/denied?lang=en#top');
    const authenticationLocation = ({ url }) =>
      inject(Router).createUrlTree(['/login'], { queryParams: { from: url } });
    const app = startApp([admin], { config: { authenticationLocation, denyLocation: tree } });
    expect(await app.open('/admin?a=1&b=2')).toBe('/login?from=%2Fadmin%3Fa%3D1%26b%3D2');
    app.store.signIn(USER);
    expect(await app.open('/admin')).toBe('/denied?lang=en&reason=insufficient_roles#top');
    expect(tree.queryParams).toEqual({ lang: 'en' });
  });

  it("uses a route's own deny page for access denials only", async () => {
    const app = startApp([
      guarded('pro', { ...ADMINS, denyLocation: '/upgrade' }),
      page('upgrade'),
    ]);
    expect(await app.open('/pro')).toBe('/login');
    app.store.signIn(USER);
    expect(await app.open('/pro')).toBe('/upgrade?reason=insufficient_roles');
    expect(app.security.lastDenial()).toEqual({
      reason: 'insufficient_roles',
      denialType: 'ACCESS_DENIED',
      url: '/pro',
      route: jasmine.objectContaining({ path: 'pro' }),
    });
  });

  it('keeps the requested URL in the address bar on the deny page, but not on login', async () => {
    const app = startApp([admin], { user: USER, config: { keepUrlOnDeny: true } });
    await app.open('/admin?x=1');
    expect([app.shown(), app.location.path()]).toEqual(['denied', '/admin?x=1']);
    app.store.signOut();
    await app.open('/admin?x=2');
    expect([app.shown(), app.location.path()]).toEqual(['login', '/login']);
  });

  it('asks for the kept URL again when the user comes back to it', async () => {
    const app = startApp([admin], { user: USER, config: { keepUrlOnDeny: true } });
    await app.open('/admin');
    await app.open('/home');
    app.store.signIn(ADMIN);
    app.location.back();
    await app.settle();
    expect(app.shown()).toBe('admin');
  });

  it('does not trap Back', async () => {
    const app = startApp([admin]);
    await app.open('/home');
    await app.open('/admin');
    app.location.back();
    expect(await app.settle()).toBe('/home');
  });

  it('remembers nothing for guestOnly', async () => {
    const app = startApp([guarded('join', { guestOnly: true })], {
      user: USER,
      config: { homeLocation: '/home' },
    });
    expect(await app.open('/join')).toBe('/home');
    expect(app.security.getPreAuthenticationLocation()).toBeNull();
  });

  it('remembers when the login page is already open', async () => {
    const app = startApp([admin]);
    await app.open('/login');
    await app.open('/admin');
    expect(app.security.getPreAuthenticationLocation()).toBe('/admin');
  });

  const loops: [string, any[], any, string, string][] = [
    ['a protected login page', [admin, guarded('login', {})], null, '/admin', '/login'],
    ['a deny page for admins', [admin, guarded('denied', ADMINS)], USER, '/admin', '/denied'],
    [
      'guestOnly with a denied home',
      [guarded('login', { guestOnly: true }), guarded('', ADMINS)],
      USER,
      '/login',
      '/login',
    ],
    [
      'login inside the protected layout',
      [guarded('', {}, { children: [page('login'), page('a')] })],
      null,
      '/a',
      '/',
    ],
  ];
  for (const [name, routes, user, url, culprit] of loops) {
    it(`ends the loop of ${name}`, async () => {
      const denyLocation = name.includes('deny page') ? '/denied' : '/login';
      const app = startApp([page('home'), ...routes], {
        bare: true,
        user,
        config: { denyLocation },
      });
      await app.open('/home');
      let redirects = -1;
      app.router.events.subscribe((event) => event instanceof NavigationStart && redirects++);
      expect(await app.router.navigateByUrl(url)).toBeFalse();
      expect(redirects).toBeLessThanOrEqual(3);
      expect(app.shown()).toBe('home');
      expect(app.errors.map((error) => error.message)).toEqual([
        jasmine.stringMatching(`RS007: route "${culprit}".*anonymousAccess`),
      ]);
    });
  }

  it('shows the deny page to a user whom the login page signs in silently', async () => {
    const silently = () => (app.store.signIn(USER), app.router.parseUrl('/admin'));
    const routes = [admin, page('login', { canActivate: [silently] }), page('denied')];
    const app = startApp(routes, { bare: true });
    expect([await app.open('/admin'), app.errors]).toEqual([
      '/denied?reason=insufficient_roles',
      [],
    ]);
  });

  it('ends a loop whose URL grows each round', async () => {
    const authenticationLocation = ({ url }) => `/login?from=${encodeURIComponent(url)}`;
    const app = startApp([admin, guarded('login', {})], {
      bare: true,
      config: { authenticationLocation },
    });
    await app.open('/admin');
    expect(app.errors[0].code).toBe('RS007');
  });
});

describe('on a server', () => {
  const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];

  it('carries the requested URL in the redirect, for the browser to take over', async () => {
    const server = startApp([admin], { providers });
    server.store.signOut();
    const redirected = await server.open('/admin?a=1&b=%2F');
    expect(sessionStorage.length).toBe(0);
    const browser = startApp([admin]);
    await browser.open(`${redirected}#part`);
    expect(browser.security.getPreAuthenticationLocation()).toBe('/admin?a=1&b=%2F#part');
  });

  it('does not take over a URL of another site', async () => {
    const app = startApp([]);
    await app.open('/login?securityReturnUrl=%2F%2Fother.invalid');
    expect(app.security.getPreAuthenticationLocation()).toBeNull();
  });

  it('renders no page, not even a fallback, while the user is unknown', async () => {
    const routes = [guarded('dash', { ...ADMINS, fallThrough: true }), guarded('dash', PUBLIC)];
    const app = startApp(routes, { providers });
    expect(await app.router.navigateByUrl('/dash')).toBeTrue();
    expect([app.created, app.errors]).toEqual([[], []]);
  });

  it('leaves an external login to the browser', async () => {
    const start = jasmine.createSpy();
    const app = startApp([admin], { providers, features: [withExternalLogin(start)] });
    app.store.signOut();
    expect(await app.router.navigateByUrl('/admin')).toBeTrue();
    expect([app.created, start.calls.count()]).toEqual([[], 0]);
  });
});
