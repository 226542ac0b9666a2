import { sessionInterceptor } from 'ngx-route-security/session';
import {
  ADA,
  documentWith,
  startSessionApp,
  useSessionBrowser,
} from '../../src/test-support/session-app';
import { LOGIN_PAGE } from '../../src/test-support/session-server';
import { tapWire } from '../../src/test-support/wire';

const isMarked = ({ headers }) => headers.get('X-Requested-With') === 'XMLHttpRequest';
const redirectFetch = (isRedirected: (url: string) => boolean) =>
  (fetch as jasmine.Spy).and.callFake((url) =>
    Promise.resolve({ type: isRedirected(url) ? 'opaqueredirect' : 'basic' }),
  );

async function start(answer: (request, server) => any = () => undefined, options = {}) {
  let requests: any[] = [];
  const app = await startSessionApp('/work', {
    ...options,
    prepare: (server) =>
      (requests = tapWire(server, { answer: (request) => answer(request, server) })),
  });
  return { ...app, requests };
}

describe('a server that redirects to its login', () => {
  useSessionBrowser();

  describe('which is no page', () => {
    const aspNet =
      (status: number, page = 'Login') =>
      ({ url }) => ({
        status,
        url: `/Account/${page}?ReturnUrl=${encodeURIComponent(url)}`,
      });

    it('has a guest, not a wrong user URL', async () => {
      const app = await start(aspNet(404));
      expect([app.router.url, app.errors]).toEqual(['/login', []]);
    });

    for (const [name, ended] of Object.entries({
      'a 404 that leads back': aspNet(404),
      'a 405 that leads back': aspNet(405),
      'any 405': () => ({ status: 405, url: '/sign-in' }),
    })) {
      it(`stores a PUT once after ${name}`, async () => {
        const app = await start(
          (request, { user }) => !user && request.method === 'PUT' && ended(request),
        );
        app.server.user = null;
        const call = app.send('PUT', '/api/note', { body: 'text' });
        await app.wait();
        await (app.signIn('ada'), app.wait());
        expect([call.outcome, app.server.stored]).toEqual(['ok', ['text by ada']]);
      });
    }

    it('gives a signed-in user a 403 for it, and leaves a 404 after any other redirect alone', async () => {
      const app = await start();
      app.server.overrides['/api/admin'] = aspNet(404, 'AccessDenied')({ url: '/api/admin' });
      app.server.overrides['/api/old'] = { status: 404, url: '/api/new' };
      const calls = [app.send('GET', '/api/admin'), app.send('GET', '/api/old')];
      await app.wait();
      expect(calls.map(({ outcome }) => outcome)).toEqual([403, 404]);
    });
  });

  describe('unless a request says that it is a script', () => {
    it("hears that from the library's requests, and not from the app's", async () => {
      const app = await start();
      await (app.signIn('ada'), app.wait());
      await (app.save('text'), app.wait());
      await (app.follow(app.session.signOut()), app.wait());
      expect(new Set(app.requests.map((one) => `${one.url} ${isMarked(one)}`))).toEqual(
        new Set(['/api/me true', '/api/login false', '/api/save false', '/api/logout true']),
      );
    });

    it('does not on another origin, which may not allow the header', async () => {
      const app = await start(undefined, { session: { user: 'https://api.example.test/api/me' } });
      expect([app.who(), app.requests.map(isMarked)]).toEqual(['ada', [false]]);
    });

    it('does not once an interceptor has led to an origin that allows no header', async () => {
      const addBase = (request, next) =>
        next(request.clone({ url: `https://api.example.test${request.url}` }));
      const app = await start((request) => (isMarked(request) || request.body) && { status: 0 }, {
        interceptors: [sessionInterceptor, addBase],
      });
      expect(app.who()).toBe('ada');
      const call = app.follow(app.session.signOut());
      await app.wait();
      expect([
        call.outcome,
        app.server.user,
        app.requests.filter(isMarked).length,
        app.errors,
      ]).toEqual(['done', null, 1, []]);
    });

    it('still repeats a write that was sent to another origin, and then starts no login', async () => {
      let logins = 0;
      const app = await start(
        (request, { user }) => !user && !isMarked(request) && ++logins && { status: 0 },
      );
      (fetch as jasmine.Spy).and.callFake((_, { headers }) =>
        Promise.resolve({
          type: !headers['X-Requested-With'] && ++logins ? 'opaqueredirect' : 'basic',
        }),
      );
      app.server.user = null;
      const call = app.save('text');
      await app.wait();
      logins = 0;
      await (app.tell('focus'), app.wait(7000));
      await (app.hear('changed', ADA), app.wait());
      expect([call.outcome, app.server.stored, logins]).toEqual(['ok', ['text by ada'], 0]);
    });
  });

  for (const ended of [{ status: 0 }, LOGIN_PAGE]) {
    it(`whatever the request says, is followed to ${JSON.stringify(ended)} only once`, async () => {
      const app = await start();
      redirectFetch(() => !app.server.user);
      Object.assign(app.server, { user: null, ended });
      for (let n = 0; n < 3; n++) await (app.tell('focus'), app.wait(2000));
      expect([app.prompt(), app.server.count()]).toEqual(['Sign in as ada', 2]);
      app.server.user = ADA;
      await (app.tell('focus'), app.wait());
      expect(app.prompt()).toBeUndefined();
    });
  }

  it('is told from a redirect that a signed-in user gets too', async () => {
    const app = await start((_, { user }) => (user ? { url: '/api/me/', body: user } : LOGIN_PAGE));
    redirectFetch((url) => !app.server.user || url.endsWith('/me'));
    const prompts: unknown[] = [];
    for (const user of [null, ADA]) {
      app.server.user = user;
      await (app.tell('focus'), app.wait());
      prompts.push(app.prompt());
    }
    expect(prompts).toEqual(['Sign in as ada', undefined]);
  });

  it('gets a JSON body with the logout, which ASP.NET Identity insists on', async () => {
    const app = await start(
      (request) =>
        request.method === 'POST' &&
        request.detectContentTypeHeader() !== 'application/json' && { status: 401 },
    );
    const call = app.follow(app.session.signOut());
    expect((await app.wait(), [call.outcome, app.server.user])).toEqual(['done', null]);
  });

  describe('with loginPageIf', () => {
    async function startChoosing(loginPageIf: () => unknown) {
      const leave = jasmine.createSpy('leave');
      const { origin, href, pathname } = location;
      const app = await startSessionApp('/home', {
        user: null,
        session: { loginPage: '/sso', loginPageIf },
        providers: [
          documentWith({ location: { origin, href, pathname, assign: leave, replace: leave } }),
        ],
      });
      return { ...app, leave };
    }

    it('is used or not, as the setting is when a login is needed', async () => {
      let usesSso = false;
      const app = await startChoosing(() => usesSso);
      expect([await app.go('/work'), app.leave.calls.count()]).toEqual(['/login', 0]);
      usesSso = true;
      await app.go('/admin');
      expect(app.leave).toHaveBeenCalledOnceWith(`${location.origin}/sso?next=%2Fadmin`);
    });

    it("leaves a sign-out to end on the app's own login page", async () => {
      const session = { loginPage: '/sso', loginPageIf: () => false };
      const app = await startSessionApp('/work', { session, config: { homeLocation: '/work' } });
      expect(await (app.follow(app.session.signOut()), app.wait())).toBe('/login');
    });

    it('is not used if that gives a promise, and says why', async () => {
      const app = await startChoosing(() => Promise.resolve(true));
      expect([await app.go('/work'), app.codes()]).toEqual(['/login', ['RS002']]);
    });
  });
});
