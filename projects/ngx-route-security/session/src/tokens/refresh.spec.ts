import { HttpClient } from '@angular/common/http';
import { inject, provideEnvironmentInitializer } from '@angular/core';
import { map } from 'rxjs';
import { ADA, BO } from '../../../src/test-support/session-app';
import {
  Issuer,
  startTokenApp,
  stored,
  useTokenBrowser,
} from '../../../src/test-support/token-app';

for (const isByCookie of [false, true]) {
  describe(`a refresh by ${isByCookie ? 'a cookie' : 'a stored token'}`, () => {
    useTokenBrowser();
    const start = (more = {}) => startTokenApp({ issuer: new Issuer(isByCookie), ...more });

    /** With an expired token, and a refresh whose answer is on its way. */
    async function startRefreshing() {
      const app = await start();
      app.expire();
      app.hold('/api/refresh');
      await (app.send('GET', '/api/read'), app.wait());
      return app;
    }

    it('serves all refused requests, and repeats the writes in order', async () => {
      const app = await start();
      app.expire();
      const calls = [app.save('one'), app.send('GET', '/api/read'), app.save('two')];
      await app.wait();
      await app.wait();
      expect([calls.map(({ outcome }) => outcome), app.server.stored, app.refreshes()]).toEqual([
        ['ok', 'ok', 'ok'],
        ['one by ada', 'two by ada'],
        1,
      ]);
      expect([app.carried('/api/refresh'), app.created, app.codes()]).toEqual([
        [null],
        ['work'],
        [],
      ]);
    });

    it('opens the page at a start with an expired token, and repeats what an initializer has sent', async () => {
      const answers: unknown[] = [];
      const issuer = new Issuer(isByCookie);
      const early = provideEnvironmentInitializer(() => {
        const http = inject(HttpClient);
        issuer.access.clear();
        queueMicrotask(() => http.get('/api/read').subscribe((body) => answers.push(body)));
      });
      const app = await start({ issuer, providers: [early] });
      expect([await app.wait(), app.who(), answers]).toEqual(['/work', 'ada', ['ok']]);
    });

    it('lets no later write overtake one that waits for it', async () => {
      const app = await start();
      app.expire();
      app.hold('/api/refresh');
      await (app.save('one'), app.wait());
      await (app.save('two'), app.wait());
      await app.release();
      expect(app.server.stored).toEqual(['one by ada', 'two by ada']);
    });

    it('does not follow a 401 that is about something else', async () => {
      const app = await start();
      app.server.overrides['/api/save'] = { status: 401 };
      const call = app.save('text');
      await app.wait();
      expect([call.outcome, app.server.count('/api/save'), app.refreshes()]).toEqual([401, 1, 0]);
    });

    it('does not repeat a write that has had no answer', async () => {
      const app = await start();
      app.expire();
      app.server.overrides['/api/save'] = { status: 0 };
      const call = app.save('text');
      await app.wait(1000);
      expect([call.outcome, app.server.count('/api/save'), app.refreshes()]).toEqual([0, 1, 1]);
    });

    for (const status of [400, 401, 403, 404, 422]) {
      it(`that gets a ${status} prompts, and the write is stored after the sign-in`, async () => {
        const app = await start();
        app.expire();
        app.server.overrides['/api/refresh'] = { status };
        await (app.save('text'), app.wait(20_000));
        expect([app.prompt(), stored(), app.codes()]).toEqual(['Sign in as ada', null, []]);
        await (app.signIn('wrong'), app.wait());
        await (app.signIn('ada'), app.wait());
        expect([app.server.stored, app.refreshes()]).toEqual([['text by ada'], 1]);
      });
    }

    for (const status of [0, 408, 429, 503]) {
      it(`that gets a ${status} keeps the user and their write`, async () => {
        const app = await start();
        app.expire();
        app.server.overrides['/api/refresh'] = { status };
        await (app.save('text'), app.wait(2000));
        expect([app.who(), app.prompt(), app.codes()]).toEqual(['ada', undefined, ['RS006']]);
        delete app.server.overrides['/api/refresh'];
        await app.wait(8000);
        expect(app.server.stored).toEqual(['text by ada']);
      });
    }

    it('is not sent a second time while the first has no answer', async () => {
      const app = await startRefreshing();
      await app.wait(40_000);
      await app.release();
      await (app.save('text'), app.wait(1000));
      expect([app.refreshes(), app.server.stored]).toEqual([1, ['text by ada']]);
    });

    it('is given up after a minute without an answer', async () => {
      const app = await startRefreshing();
      await app.wait(100_000);
      expect([app.refreshes(), app.who()]).toEqual([2, 'ada']);
    });

    it('stops if the server refuses each new token', async () => {
      const app = await start();
      app.server.overrides['/api/me'] = { status: 401 };
      await (app.tell('focus'), app.wait(30_000));
      expect([app.refreshes(), app.prompt(), stored()]).toEqual([3, 'Sign in as ada', null]);
    });

    it('is sent again if its token has expired on the way', async () => {
      const app = await startRefreshing();
      app.expire();
      await app.release();
      expect([app.refreshes(), app.prompt()]).toEqual([2, undefined]);
    });

    it('stops if it keeps bringing the token that was refused', async () => {
      const app = await start();
      app.expire();
      app.server.overrides['/api/refresh'] = { body: { access: 'a1' } };
      await (app.tell('focus'), app.wait(5000));
      expect([app.refreshes(), app.prompt()]).toEqual([3, 'Sign in as ada']);
    });

    it('is not needed if another tab has done it', async () => {
      const app = await start();
      app.expire();
      app.hold('/api/me');
      await (app.save('text'), app.wait());
      app.issuer.store(ADA, stored().signIn);
      await app.release();
      expect([app.refreshes(), app.server.stored]).toEqual([0, ['text by ada']]);
    });

    it('repeats no write for a user who has signed in meanwhile, even unannounced', async () => {
      const app = await start();
      app.expire();
      app.hold('/api/save');
      const call = app.save('text');
      app.issuer.store(BO);
      await app.release();
      expect([app.server.stored, call.outcome, app.who()]).toEqual([[], 401, 'bo']);
    });

    it('holds a login until it has its answer', async () => {
      const app = await startRefreshing();
      await (app.signIn('bo'), app.wait());
      expect(app.server.count('/api/login')).toBe(0);
      await app.release();
      await app.wait();
      expect(app.who()).toBe('bo');
    });

    for (const way of ['signOut', 'lock']) {
      it(`neither holds ${way}() back nor undoes it`, async () => {
        const app = await startRefreshing();
        const call = app.follow(app.session[way]());
        await app.wait();
        expect([app.server.count('/api/logout'), stored()]).toEqual([1, null]);
        await app.release();
        await app.wait(15_000);
        expect([call.outcome, stored(), app.issuer.refresh.size, !!app.prompt()]).toEqual([
          'done',
          null,
          0,
          way === 'lock',
        ]);
      });
    }
  });
}

describe('a refresh', () => {
  useTokenBrowser();

  it('may answer with the access token alone', async () => {
    const refresh = (token) =>
      inject(HttpClient)
        .post<any>('/api/refresh', { refresh: token })
        .pipe(map(({ access }) => ({ access })));
    const app = await startTokenApp({ tokens: { refresh } });
    await (app.expire(), app.save('text'), app.wait());
    expect([stored().access, stored().refresh]).toEqual(['a2', 'r1']);
  });

  it('may be left out, and a refused token is then forgotten', async () => {
    const app = await startTokenApp({ tokens: { refresh: undefined } });
    await (app.expire(), app.save('text'), app.wait());
    expect([app.prompt(), stored()]).toEqual(['Sign in as ada', null]);
  });

  it('is not tried for a guest, nor for a wrong password', async () => {
    const app = await startTokenApp({ user: null });
    const call = app.signIn('wrong');
    expect([await app.wait(), call.outcome, app.refreshes()]).toEqual(['/login', 401, 0]);
  });

  it('finds a cookie in a browser that has nothing stored', async () => {
    const issuer = new Issuer(true);
    issuer.issue(ADA);
    const app = await startTokenApp({ issuer, user: null });
    expect([await app.wait(), app.who()]).toEqual(['/work', 'ada']);
  });

  for (const status of [401, 404, 422, 500]) {
    it(`that looks for a cookie once, and gets a ${status}, shows the login page`, async () => {
      const app = await startTokenApp({
        issuer: new Issuer(true),
        user: null,
        prepare: (server) => (server.overrides['/api/refresh'] = { status }),
      });
      await (app.signIn('wrong'), app.wait(5000));
      expect([await app.wait(), app.refreshes(), app.codes()]).toEqual(['/login', 1, []]);
    });
  }
});
