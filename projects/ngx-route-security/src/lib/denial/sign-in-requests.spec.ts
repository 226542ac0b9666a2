import { withAuthSdk, withExternalLogin, withReevaluation } from 'ngx-route-security';
import { Subject } from 'rxjs';
import {
  ADMIN,
  ADMINS,
  AppOptions,
  deferred,
  guarded,
  lateIdentity,
  page,
  PUBLIC,
  startApp,
  USER,
} from '../../test-support/app';
import {
  ADA,
  BO,
  documentWith,
  startSessionApp,
  useSessionBrowser,
} from '../../test-support/session-app';
import { expectWarnings } from '../../test-support/warnings';

const routes = [
  guarded('login', { guestOnly: true }),
  guarded('register', { guestOnly: true }),
  guarded('goodbye', { ...PUBLIC, remember: false }),
  guarded('admin', ADMINS),
  ...['denied', 'home', 'news', 'prices'].map((path) => page(path)),
];

const start = (options: AppOptions = {}) =>
  startApp(routes, { bare: true, ...options, config: { homeLocation: '/home' } });

describe('requestSignIn', () => {
  describe('with a login route', () => {
    const signIn = (app, user = ADMIN) => (app.store.signIn(user), app.settle());
    const startFollowing = (user?) => start({ user, features: [withReevaluation()] });

    it('comes back to the open page, and counts as no denial', async () => {
      const app = startFollowing();
      await app.open('/news;a=1?b=2#c');
      expect([await app.security.requestSignIn(), app.shown()]).toEqual([true, 'login']);
      expect(app.security.lastDenial()).toBeNull();
      expect(await signIn(app)).toBe('/news;a=1?b=2#c');
    });

    it('leaves the page in the history', async () => {
      const app = startFollowing();
      await app.open('/news');
      await app.security.requestSignIn();
      app.location.back();
      expect(await app.settle()).toBe('/news');
    });

    it('prefers a deep link to the open page, with its state', async () => {
      const app = startFollowing();
      await app.router.navigateByUrl('/admin', { state: { row: 7 } });
      await app.open('/news');
      await app.security.requestSignIn();
      expect(await signIn(app)).toBe('/admin');
      expect(app.location.getState()).toEqual(jasmine.objectContaining({ row: 7 }));
    });

    it('prefers the given URL to both', async () => {
      const app = startFollowing();
      await app.open('/admin');
      await app.security.requestSignIn(app.router.createUrlTree(['/prices']));
      expect(await signIn(app)).toBe('/prices');
    });

    for (const [next, end] of [
      ['/prices', '/prices'],
      ['/register', '/news'],
      ['/goodbye', '/news'],
      ['/login', '/news'],
    ]) {
      it(`ends on ${end} when it is called on /news, and again on ${next}`, async () => {
        const app = startFollowing();
        for (const url of ['/news', next])
          await (await app.open(url), app.security.requestSignIn());
        expect(await signIn(app)).toBe(end);
      });
    }

    for (const url of ['//other.invalid', 'https://other.invalid', '/\\other.invalid', '/login']) {
      it(`ignores ${url}, and says so`, async () => {
        const app = startFollowing();
        expectWarnings(/requestSignIn\(\) ignores/);
        await app.open('/news');
        await app.security.requestSignIn(url);
        expect(await signIn(app)).toBe('/news');
      });
    }

    it('shows a guestOnly login page to a user who wants another account', async () => {
      const app = startFollowing(USER);
      await app.open('/admin');
      await app.security.requestSignIn();
      expect(await app.settle()).toBe('/login');
      expect(await signIn(app)).toBe('/admin');
    });

    it('takes a new token for no sign-in, and goes on when the login page resumes', async () => {
      const app = startFollowing(USER);
      await app.open('/news');
      await app.security.requestSignIn();
      expect(await signIn(app, { ...USER })).toBe('/login');
      await app.security.resumeNavigation();
      expect(await app.settle()).toBe('/news');
    });

    it("does not hand a former user's page to the next", async () => {
      const app = startFollowing(ADMIN);
      await app.open('/admin');
      await (app.store.signOut(), app.settle());
      await app.security.requestSignIn();
      expect(await signIn(app, { ...ADMIN, id: 'other' })).toBe('/home');
    });
  });

  describe('with an external login', () => {
    for (const [url, returnUrl] of [
      ['/news?a=1', '/news?a=1'],
      ['/goodbye', '/home'],
      ['/denied?reason=any', '/home'],
    ]) {
      it(`starts it for ${returnUrl}, and keeps ${url} open meanwhile`, async () => {
        const login = jasmine.createSpy();
        const app = start({ features: [withExternalLogin(login)] });
        await app.open(url);
        await app.security.requestSignIn();
        expect([await app.settle(), login.calls.allArgs()]).toEqual([url, [[returnUrl]]]);
        expect(app.created.length).toBe(1);
      });
    }

    it('ends on the deny page if it fails, and tries again from there', async () => {
      const login = jasmine.createSpy().and.throwError('down');
      const app = start({ features: [withExternalLogin(login)] });
      await app.open('/news');
      await app.security.requestSignIn();
      expect(await app.settle()).toBe('/denied?reason=login_failed');
      login.and.stub();
      await app.security.requestSignIn();
      expect(login.calls.allArgs()).toEqual([['/news'], ['/news']]);
    });

    for (const [user, goesOn, end] of [
      [ADMIN, false, '/admin'],
      [null, true, '/prices'],
    ] as const) {
      it(`starts none if the user ${goesOn ? 'leaves meanwhile' : 'turns out to be signed in'}`, async () => {
        const login = jasmine.createSpy();
        const { identity, feature } = lateIdentity();
        const app = start({ features: [feature, withExternalLogin(login)] });
        await app.open('/news');
        const request = app.security.requestSignIn('/admin');
        if (goesOn) await app.open('/prices');
        identity.set(user);
        await request;
        expect([await app.settle(), login.calls.count()]).toEqual([end, 0]);
      });
    }

    it('waits for an SDK to be ready, and comes back after its login', async () => {
      const [ready, changes, login] = [deferred(), new Subject<void>(), jasmine.createSpy()];
      let session: any = null;
      const sdk = { start: () => ready.promise, changes: () => changes, session: () => session };
      const app = start({ features: [withAuthSdk(() => ({ ...sdk, login }))] });
      await app.open('/news');
      const request = app.security.requestSignIn('/admin');
      await app.settle();
      expect(login).not.toHaveBeenCalled();
      await (ready.resolve(undefined), request);
      await app.settle();
      expect(login).toHaveBeenCalledTimes(1);
      session = { claims: { sub: '9', roles: ['ADMIN'] } };
      changes.next();
      expect(await app.settle()).toBe('/admin');
    });
  });

  describe('with a session', () => {
    useSessionBrowser();

    async function requestOn(url, user) {
      const app = await startSessionApp(url, { user, routes: [page('news')] });
      await (app.security.requestSignIn(), app.wait());
      expect(app.router.url).toBe('/login');
      return app;
    }

    for (const [url, end] of [
      ['/news', '/news'],
      ['/work', '/work'],
      ['/admin', '/denied?reason=insufficient_roles'],
    ]) {
      it(`takes a user from ${url} to ${end} when they sign in as themselves`, async () => {
        const app = await requestOn(url, BO);
        app.signIn('bo');
        expect([await app.wait(1000), app.errors]).toEqual([end, []]);
      });
    }

    it('follows the same user when they sign in in another tab', async () => {
      const app = await requestOn('/news', ADA);
      app.hear('signed in', ADA);
      expect(await app.wait(1000)).toBe('/news');
    });

    it('keeps the login page through a wrong password, and through other news', async () => {
      const app = await requestOn('/news', ADA);
      app.server.overrides['/api/login'] = { status: 401 };
      const call = app.signIn('ada');
      expect([await app.wait(1000), call.outcome]).toEqual(['/login', 401]);
      app.hear('changed', ADA);
      expect(await app.wait(1000)).toBe('/login');
    });

    it("leaves for the server's login page, and comes back wherever that ends", async () => {
      const assign = jasmine.createSpy();
      const { origin, href } = location;
      const options = {
        routes: [page('news')],
        session: { loginPage: (url) => `/in?next=${url}` },
        providers: [documentWith({ location: { origin, href, assign } })],
      };
      const before = await startSessionApp('/news', { ...options, user: null });
      await (before.security.requestSignIn(), before.wait());
      expect(assign.calls.allArgs()).toEqual([[`${origin}/in?next=/news`]]);
      const app = await startSessionApp('/home', { ...options, reloaded: true });
      expect(await app.wait()).toBe('/news');
    });

    it('says that the server is out of reach, in place of a login that cannot work', async () => {
      const prepare = (server) => (server.overrides['*'] = { status: 0 });
      const app = await startSessionApp('/home', { user: null, prepare });
      await (app.security.requestSignIn(), app.wait());
      expect(app.router.url).toBe('/denied?reason=server_unreachable');
    });
  });
});
