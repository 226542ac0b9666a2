import { inject } from '@angular/core';
import { sessionInterceptor } from 'ngx-route-security/session';
import { tap } from 'rxjs';
import {
  ADA,
  BO,
  startSessionApp,
  useSessionBrowser,
} from '../../ngx-route-security/src/test-support/session-app';
import { refreshToken, Tokens } from './released/refresh-token';

const KEY = 'access-token';

/** As `ng add --token` of release 0.3.0 wrote it: it also forgets a token that `/api/me` has refused. */
const addToken = (request, next) => {
  const token = localStorage.getItem(KEY);
  const forget = ({ status }) =>
    status === 401 &&
    request.url === '/api/me' &&
    localStorage.getItem(KEY) === token &&
    localStorage.removeItem(KEY);
  return next(token ? request.clone({ setHeaders: { token } }) : request).pipe(
    tap({ error: forget }),
  );
};

/** Ada has a refresh cookie and an expired token. Tokens cannot be revoked, as with a JWT. */
async function start() {
  const state = {
    cookie: ADA as any,
    tokens: new Map<string, unknown>(),
    refusal: 401,
    slow: '',
    held: [] as (() => void)[],
  };
  const issue = (user) => (
    state.tokens.set(`${Math.random()}`, user),
    [...state.tokens.keys()].at(-1)!
  );
  localStorage.setItem(KEY, 'expired');

  const app = await startSessionApp('/work', {
    interceptors: [sessionInterceptor, refreshToken, addToken],
    session: { signOut: () => inject(Tokens).signOut() },
    prepare(server) {
      const handle = server.handle.bind(server);
      server.deliver = (send, url) =>
        url === state.slow ? state.held.push(send) : queueMicrotask(send);
      server.handle = (sent) => {
        const { url, headers } = sent;
        server.user =
          url === '/api/refresh' || url === '/api/logout'
            ? state.cookie
            : state.tokens.get(headers.get('token')!);
        if (url === '/api/logout') state.cookie = null;
        if (url === '/api/refresh')
          server.overrides[url] =
            server.overrides['*'] ??
            (state.cookie ? { body: { token: issue(state.cookie) } } : { status: state.refusal });
        return handle(sent);
      };
    },
  });
  return {
    ...app,
    state,
    expire: () => state.tokens.clear(),
    signInElsewhere: (user) => localStorage.setItem(KEY, issue((state.cookie = user))),
    release: () => ((state.slow = ''), state.held.splice(0).forEach((send) => send()), app.wait()),
  };
}

describe('an app that has pasted the token refresh of release 0.3.0', () => {
  useSessionBrowser();
  afterEach(() => localStorage.clear());

  it('starts with an expired token, and stores two writes after one refresh', async () => {
    const app = await start();
    app.expire();
    await (app.save('one'), app.save('two'), app.wait());
    expect([app.created, app.server.stored, app.server.count('/api/refresh')]).toEqual([
      ['work'],
      ['one by ada', 'two by ada'],
      2,
    ]);
  });

  it('keeps the user through a refresh that gets a 503', async () => {
    const app = await start();
    app.expire();
    app.state.slow = '/api/me';
    await (app.tell('focus'), app.wait());
    app.server.overrides['*'] = { status: 503 };
    await app.release();
    delete app.server.overrides['*'];
    await app.wait(1000);
    expect([app.who(), app.prompt(), app.codes(), app.state.tokens.size]).toEqual([
      'ada',
      undefined,
      ['RS006'],
      1,
    ]);
  });

  for (const status of [400, 401, 403]) {
    it(`prompts when the refresh is refused with ${status}`, async () => {
      const app = await start();
      app.expire();
      Object.assign(app.state, { cookie: null, refusal: status });
      await (app.save('text'), app.wait());
      expect([app.prompt(), app.codes()]).toEqual(['Sign in as ada', []]);
    });
  }

  it('lets no write overtake one that is waiting for a new token', async () => {
    const app = await start();
    app.expire();
    app.state.slow = '/api/me';
    await (app.save('one'), app.wait());
    await (app.save('two'), app.wait());
    await app.release();
    expect(app.server.stored).toEqual(['one by ada', 'two by ada']);
  });

  it('holds a login until a refresh has its answer, which may clear the cookie', async () => {
    const app = await start();
    app.expire();
    Object.assign(app.state, { cookie: null, slow: '/api/refresh' });
    await (app.send('GET', '/api/read'), app.wait());
    await (app.signIn('ada'), app.wait());
    expect(app.server.count('/api/login')).toBe(0);
    await app.release();
    expect(app.server.count('/api/login')).toBe(1);
  });

  it('does not repeat a write for a user who has signed in meanwhile, even unannounced', async () => {
    const app = await start();
    app.expire();
    app.state.slow = '/api/save';
    const call = app.save('text');
    app.signInElsewhere(BO);
    await app.release();
    expect([app.server.stored, call.outcome, app.who()]).toEqual([[], 401, 'bo']);
  });

  for (const way of ['signOut', 'lock']) {
    it(`does not let a refresh under way undo ${way}()`, async () => {
      const app = await start();
      app.expire();
      app.state.slow = '/api/refresh';
      await (app.send('GET', '/api/read'), app.wait());
      const call = app.follow(app.session[way]());
      await app.wait();
      await app.release();
      await app.wait(15_000);
      expect([call.outcome, localStorage.getItem(KEY), app.state.cookie, !!app.prompt()]).toEqual([
        'done',
        null,
        null,
        way === 'lock',
      ]);
    });
  }
});
