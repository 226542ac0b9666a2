import { ADA, BO, startSessionApp, useSessionBrowser } from '../../src/test-support/session-app';
import { expectWarnings } from '../../src/test-support/warnings';
import { tapWire } from '../../src/test-support/wire';

const HEADER = 'X-CSRF-Token';
const API = 'https://api.example.test/api';

/** A server that has a token for each sign-in, and refuses each POST without it. */
async function startWithToken({
  user = ADA as unknown,
  tells = (() => true) as (url: string) => boolean,
  session = {},
} = {}) {
  const tokens = { count: 0, now: () => `token ${tokens.count}` };
  let requests;
  const app = await startSessionApp('/work', {
    user: user as any,
    session: { xsrf: { header: HEADER }, ...session },
    prepare: (server) =>
      (requests = tapWire(server, {
        answer({ method, url, headers }) {
          if (method === 'POST' && headers.get(HEADER) !== tokens.now()) return { status: 403 };
          if (/log(in|out)$/.test(url)) tokens.count++;
          return undefined;
        },
        headers: ({ url }): any => (tells(url) ? { [HEADER]: tokens.now() } : {}),
      })),
  });
  /** Keeps back the answers from that URL. */
  const hold = (slow: string) => {
    const held: (() => void)[] = [];
    app.server.deliver = (send, url) => (url === slow ? held.push(send) : queueMicrotask(send));
    return held;
  };
  const sentTokens = () => requests.map(({ headers }) => headers.get(HEADER)).filter(Boolean);
  return { ...app, tokens, hold, sentTokens };
}

describe('the option', () => {
  useSessionBrowser();

  describe('xsrf', () => {
    it("takes a guest's token from a 401, and sends the present one with a login, a write and a logout", async () => {
      const app = await startWithToken({ user: null });
      await (app.signIn('ada'), app.wait());
      await (app.save('text'), app.wait());
      const call = app.follow(app.session.signOut());
      await app.wait();
      expect([app.server.stored, call.outcome, app.sentTokens()]).toEqual([
        ['text by ada'],
        'done',
        ['token 0', 'token 1', 'token 1'],
      ]);
    });

    it('gives a repeated and a held write the token of the moment when they go out', async () => {
      const app = await startWithToken();
      app.server.user = null;
      app.tokens.count++;
      await (app.save('repeated'), app.wait());
      await (app.save('held'), app.wait());
      await (app.signIn('ada'), app.wait());
      expect(app.server.stored).toEqual(['repeated by ada', 'held by ada']);
    });

    it("follows another tab's sign-in", async () => {
      const app = await startWithToken();
      app.tokens.count++;
      app.hear('changed', ADA);
      await (app.save('text'), app.wait());
      expect([app.server.stored, app.sentTokens()]).toEqual([['text by ada'], ['token 1']]);
    });

    for (const method of ['GET', 'POST']) {
      it(`is not set back by the late answer to a ${method} of an earlier sign-in`, async () => {
        const app = await startWithToken();
        const held = app.hold('/api/slow');
        await (app.send(method, '/api/slow', { body: 'slow' }), app.wait());
        app.tokens.count++;
        await (app.hear('changed', BO), app.wait());
        await (held[0](), app.wait());
        await (app.save('text'), app.wait());
        expect(app.server.stored).toContain('text by bo');
      });
    }

    it("prefers a login's token to that of a read which left during the login", async () => {
      let isTold = true;
      const app = await startWithToken({ user: null, tells: (url) => isTold || url !== '/api/me' });
      isTold = false;
      const held = app.hold('/api/login');
      await (app.signIn('ada'), app.wait());
      // The browser still has the guest's cookie.
      app.tokens.count--;
      await (app.send('GET', '/api/news'), app.wait());
      app.tokens.count++;
      await (held[0](), app.wait());
      await (app.save('text'), app.wait());
      expect(app.server.stored).toEqual(['text by ada']);
    });

    it('neither takes a token from outside the api, nor sends one there or with a GET', async () => {
      const app = await startWithToken({ session: { api: '/api/' } });
      app.tokens.count++;
      await (app.send('GET', '/other'), app.wait());
      app.tokens.count--;
      for (const url of ['/other', 'https://other.test/api/save', '/api/save'])
        await (app.send('POST', url), app.wait());
      expect(app.sentTokens()).toEqual(['token 0']);
    });

    it('goes with a POST that isRead, since servers check by the method', async () => {
      const app = await startWithToken({ session: { isRead: () => true } });
      const call = app.save('query');
      expect((await app.wait(), call.outcome)).toBe('ok');
    });

    it('finds a token by read(), in an error too, and keeps it through answers without one', async () => {
      const app = await startWithToken({
        tells: () => false,
        session: { xsrf: { header: HEADER, read: ({ body }) => body?.csrf } },
      });
      app.server.overrides['/api/token'] = { status: 400, body: { csrf: 'token 0' } };
      await (app.send('GET', '/api/token'), app.wait());
      for (const text of ['one', 'two']) await (app.save(text), app.wait());
      expect([app.server.stored, app.errors]).toEqual([['one by ada', 'two by ada'], []]);
    });

    it('says so if the logout is outside the api, and so goes without the token', async () => {
      expectWarnings(/POST \/logout.*"api"/);
      const app = await startWithToken({ session: { signOut: '/logout' } });
      await (app.follow(app.session.signOut()), app.wait());
      expect(app.sentTokens()).toEqual([]);
    });
  });

  describe('withCredentials', () => {
    async function startElsewhere(session: object, answer?: any) {
      let requests;
      const app = await startSessionApp('/work', {
        user: null,
        session: { user: `${API}/me`, signOut: `${API}/logout`, ...session },
        prepare: (server) => (requests = tapWire(server, { answer })),
      });
      const signIn = () => (
        app.follow(app.session.signIn(app.http.post(`${API}/login`, 'ada'))),
        app.wait()
      );
      const urls = (has: boolean) => [
        ...new Set(requests.filter((one) => one.withCredentials === has).map(({ url }) => url)),
      ];
      return { ...app, signIn, urls };
    }

    it("goes with the library's requests, the login and the api, and with nothing else", async () => {
      const app = await startElsewhere({ withCredentials: true });
      await app.signIn();
      app.send('GET', `${API}/read`);
      app.send('PUT', `${API}/write`);
      await (app.send('POST', 'https://other.test/api/save'), app.wait());
      await (app.follow(app.session.signOut()), app.wait());
      expect([app.urls(true), app.urls(false)]).toEqual([
        ['me', 'login', 'read', 'write', 'logout'].map((path) => `${API}/${path}`),
        ['https://other.test/api/save'],
      ]);
    });

    it('goes with the request for the user, even if the api leaves that out', async () => {
      const app = await startElsewhere({ withCredentials: true, api: `${API}/v1/` });
      expect(app.urls(true)).toEqual([`${API}/me`]);
    });

    for (const path of ['login', 'me']) {
      const refuse = ({ url }) => url.endsWith(path) && { status: 403 };
      it(`is suggested if a login on another origin ends in a refusal of /${path}`, async () => {
        expectWarnings(/withCredentials: true/);
        const app = await startElsewhere({}, refuse);
        expect((await app.signIn(), app.who())).toBe('signedOut');
      });

      it(`is not suggested after a refusal of /${path} if it is false`, async () => {
        const app = await startElsewhere({ withCredentials: false }, refuse);
        expect((await app.signIn(), app.who())).toBe('signedOut');
      });
    }

    it('is not suggested after a login that worked, or once that session ends', async () => {
      const app = await startElsewhere({});
      await app.signIn();
      await (app.hear('changed', null), app.wait());
      expect(app.prompt()).toBe('Sign in as ada');
    });
  });

  describe('api', () => {
    const start = (session = {}) =>
      startSessionApp('/work', {
        session: { user: '/bff/user', ...session },
        prepare: (server) => (server.overrides['/bff/user'] = { body: ADA }),
      });

    it('is asked for, once, if its default leaves a write to the same server unprotected', async () => {
      const warn = spyOn(console, 'warn');
      const app = await start();
      app.send('GET', '/assets/texts.json');
      app.send('POST', 'https://other.test/log');
      await (app.save('one'), app.save('two'), app.wait());
      expect(warn).toHaveBeenCalledOnceWith(
        jasmine.stringMatching(/POST \/api\/save.*\/bff\/.*"api"/),
      );
    });

    it('is taken at its word', async () => {
      const app = await start({ api: '/bff/' });
      expect((await (app.save('one'), app.wait()), app.server.stored)).toEqual(['one by ada']);
    });
  });

  for (const bad of [
    { withCredentials: 'include' },
    { xsrf: HEADER },
    { xsrf: null },
    { xsrf: { header: 'a b' } },
    { xsrf: { header: HEADER, read: 'csrf' } },
    { xsrf: { header: HEADER, cookieName: 'csrf' } },
    { isRead: true },
    { loginPageIf: true },
  ]) {
    it(`${JSON.stringify(bad)} denies, and is named`, async () => {
      const app = await startSessionApp('/work', { session: bad });
      expect([app.router.url, app.errors.map(({ message }) => message)]).toEqual([
        '/denied?reason=session_error',
        [jasmine.stringMatching(`^RS002: option "${Object.keys(bad)[0]}".*it must be`)],
      ]);
    });
  }
});
