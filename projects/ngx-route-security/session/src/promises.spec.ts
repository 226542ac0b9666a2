// What the simulation cannot play: redirects, promises, the document's end, and limits.
import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { firstValueFrom, switchMap } from 'rxjs';
import {
  ADA,
  BO,
  browser,
  startSessionApp,
  useSessionBrowser,
} from '../../src/test-support/session-app';

/** Holds back the answers to that URL. */
function hold(app, slow: string) {
  const held: (() => void)[] = [];
  app.server.deliver = (send, url) => (url === slow ? held.push(send) : queueMicrotask(send));
  return held;
}

describe('withSession', () => {
  useSessionBrowser();

  describe('with a write whose session ends between its 303 and the read that follows', () => {
    const login = (next: string) => ({
      url: `/accounts/login/?next=${next}`,
      html: '<input type="password">',
    });
    for (const [answer, outcome, count] of [
      [{ status: 401, url: '/api/notes/1' }, 401, 1],
      [login('/api/notes/1'), 401, 1],
      [login('/api/save/1'), 401, 1],
      [login('/api/save'), 'ok', 2],
      [login('/work'), 'ok', 2],
      [login('http://['), 'ok', 2],
      [{ status: 401, url: '/api/save/' }, 'ok', 2],
    ] as const) {
      it(`sends it ${count} times after ${JSON.stringify(answer)}`, async () => {
        const app = await startSessionApp();
        app.server.user = null;
        app.server.overrides['/api/save'] = answer;
        const call = app.save('text');
        await app.wait();
        delete app.server.overrides['/api/save'];
        await (app.signIn('ada'), app.wait());
        expect([call.outcome, app.server.count('/api/save'), app.created]).toEqual([
          outcome,
          count,
          ['work'],
        ]);
      });
    }
  });

  describe('with a signOut function', () => {
    it('rejects if the server still names the user', async () => {
      const app = await startSessionApp('/work', { session: { signOut: async () => undefined } });
      const call = app.follow(app.session.signOut());
      expect([await app.wait(), call.outcome, app.who()]).toEqual(['/home', 'RS012', 'signedOut']);
    });

    for (const way of ['signOut', 'lock']) {
      it(`runs it once, and resolves ${way}(), if the document is leaving for the logout`, async () => {
        // The runner of the specs takes the real event for a reload.
        const listen = spyOn(window, 'addEventListener').and.callThrough();
        const signOut = jasmine.createSpy().and.callFake(() =>
          listen.calls
            .allArgs()
            .filter(([type]) => type === 'beforeunload')
            .forEach(([type, hear]: any) => hear({ type })),
        );
        const app = await startSessionApp('/work', { session: { signOut } });
        const held = hold(app, '/api/save');
        app.save('text');
        const call = app.follow(app.session[way]());
        await (held[0](), app.wait(5000));
        expect([call.outcome, signOut.calls.count(), app.errors]).toEqual(['done', 1, []]);
      });
    }

    it('resolves while the server is down, and tries again if the user is still there afterwards', async () => {
      const signOut = jasmine.createSpy();
      const app = await startSessionApp('/work', { session: { signOut } });
      app.server.overrides['*'] = { status: 503 };
      const call = app.follow(app.session.signOut());
      await app.wait();
      expect([call.outcome, signOut.calls.count()]).toEqual(['done', 1]);
      delete app.server.overrides['*'];
      signOut.and.callFake(() => (app.server.user = null));
      await app.wait(5000);
      expect([app.who(), app.server.user, signOut.calls.count()]).toEqual(['signedOut', null, 2]);
    });

    it("rejects for a fetch's 403 while the server cannot be asked", async () => {
      const signOut = async () => new Response(null, { status: 403 });
      const app = await startSessionApp('/work', { session: { signOut } });
      app.server.overrides['*'] = { status: 503 };
      const call = app.follow(app.session.signOut());
      await app.wait();
      expect(call.outcome).toBe('RS012');
    });

    it('runs it once for a double click', async () => {
      const signOut = jasmine
        .createSpy()
        .and.callFake(() => inject(HttpClient).post('/api/logout', null));
      const app = await startSessionApp('/work', { session: { signOut } });
      const calls = [1, 2].map(() => app.follow(app.session.signOut()));
      await app.wait();
      expect([...calls.map(({ outcome }) => outcome), signOut.calls.count()]).toEqual([
        'done',
        'done',
        1,
      ]);
    });
  });

  describe('hasSignedOut()', () => {
    const ways = {
      here: (app) => app.session.signOut(),
      'in another tab': (app) => app.hear('signed out', null),
    };
    for (const [where, signOut] of Object.entries(ways)) {
      it(`holds from a sign-out ${where} until someone signs in`, async () => {
        const app = await startSessionApp();
        expect(app.session.hasSignedOut()).toBeFalse();
        signOut(app);
        expect([app.who(), app.session.hasSignedOut()]).toEqual(['signedOut', true]);
        await (app.tell('focus'), app.wait(1000));
        expect(app.session.hasSignedOut()).toBeTrue();
        await (app.signIn('bo'), app.wait());
        expect(app.session.hasSignedOut()).toBeFalse();
      });
    }

    it('does not hold for a guest, a session that has run out, or a lock', async () => {
      const app = await startSessionApp('/home', { user: null });
      const seen = [app.session.hasSignedOut()];
      for (const end of [() => app.hear('changed', null), () => app.session.lock()]) {
        await (app.signIn('ada'), app.wait());
        await (end(), app.wait());
        seen.push(app.session.hasSignedOut());
      }
      expect([app.who(), seen]).toEqual(['signedOut', [false, false, false]]);
    });
  });

  it("sends a read again as a guest's that a sign-out has called off", async () => {
    const app = await startSessionApp('/home');
    const held = hold(app, '/api/feed');
    const call = app.send('GET', '/api/feed');
    await (app.session.signOut(), app.wait());
    await (held.forEach((send) => send()), app.wait());
    expect([held.length, call.outcome]).toEqual([2, 401]);
  });

  describe('with a login that is a promise', () => {
    it('lets a guest take a second step', async () => {
      const app = await startSessionApp('/work', { user: null });
      app.server.overrides['/api/code'] = {};
      const { http } = app;
      const steps = http
        .post('/api/code', '1')
        .pipe(switchMap(() => http.post('/api/login', 'ada')));
      const call = app.follow(app.session.signIn(firstValueFrom(steps)));
      expect([await app.wait(), call.outcome]).toEqual(['/work', ADA]);
    });

    for (const [name, end] of Object.entries({
      'an expiry': (app) => app.hear('changed', null),
      'a lock': (app) => app.session.lock(),
    })) {
      it(`answers the prompt after ${name}, and leaves a wrong password to its caller`, async () => {
        const app = await startSessionApp();
        const signIn = (name) =>
          app.follow(app.session.signIn(firstValueFrom(app.http.post('/api/login', name))));
        await (end(app), app.wait());
        const wrong = (app.save('text'), signIn('nobody'));
        await app.wait();
        const right = signIn('ada');
        await app.wait();
        expect([
          wrong.outcome,
          right.outcome,
          app.server.stored,
          app.server.count('/api/login'),
        ]).toEqual([401, ADA, ['text by ada'], 2]);
      });
    }

    it('sends its request after a logout that is under way', async () => {
      const app = await startSessionApp();
      const held = hold(app, '/api/logout');
      await (app.session.signOut(), app.wait());
      const call = app.follow(
        app.session.signIn(firstValueFrom(app.http.post('/api/login', 'bo'))),
      );
      await app.wait();
      expect(app.server.count('/api/login')).toBe(0);
      await (held[0](), app.wait());
      expect([call.outcome, app.errors]).toEqual([BO, []]);
    });

    it('takes no earlier Save for its request', async () => {
      const app = await startSessionApp();
      await (app.hear('changed', null), app.wait());
      await (app.save('text'), app.wait());
      app.server.user = BO;
      await (app.session.signIn(Promise.resolve()), app.wait());
      expect([app.who(), app.server.count('/api/save')]).toEqual(['bo', 0]);
    });

    it('does not let it open a lock whose session is still alive', async () => {
      const app = await startSessionApp();
      app.server.overrides['/api/logout'] = { status: 500 };
      await (app.follow(app.session.lock()), app.wait());
      // As `fetch()` resolves for a wrong password.
      const signIn = () => app.follow(app.session.signIn(Promise.resolve()));
      const first = signIn();
      await app.wait();
      expect([first.outcome, app.prompt()]).toEqual(['RS012', 'Sign in as ada']);
      delete app.server.overrides['/api/logout'];
      await (signIn(), app.wait());
      expect([app.server.user, app.prompt()]).toEqual([null, 'Sign in as ada']);
    });

    it('may take minutes', async () => {
      const app = await startSessionApp('/work', { user: null });
      let finish;
      const call = app.follow(app.session.signIn(new Promise((resolve) => (finish = resolve))));
      await app.wait(15_000);
      app.server.user = ADA;
      expect([await (finish(), app.wait()), call.outcome]).toEqual(['/work', ADA]);
    });

    it('does not let it undo a sign-out, however late it ends', async () => {
      const app = await startSessionApp('/home', { user: null });
      let finish;
      app.follow(app.session.signIn(new Promise((resolve) => (finish = resolve))));
      const call = app.follow(app.session.signOut());
      await app.wait(15_000);
      app.server.user = BO;
      await (finish(), app.wait(1000));
      expect([call.outcome, app.who(), app.server.user]).toEqual(['done', 'signedOut', null]);
    });
  });

  it('holds the lock that a tab of 0.3.0 takes for a sign-out during a logout, and not during a login', async () => {
    const app = await startSessionApp('/home', { user: null });
    const name = `ngx-route-security:sign-out:${location.origin}/api/me`;
    const seen: boolean[] = [];
    for (const [url, call] of [
      ['/api/login', () => app.signIn('ada')],
      ['/api/logout', () => app.session.signOut()],
    ] as const) {
      const held = hold(app, url);
      await (call(), app.wait());
      seen.push(!!(await navigator.locks.query()).held?.some((lock) => lock.name === name));
      await (held[0](), app.wait());
    }
    expect(seen).toEqual([false, true]);
  });

  it('refuses a write while 10,000 are waiting, and keeps those', async () => {
    const app = await startSessionApp();
    await (app.hear('changed', null), app.wait());
    const calls = Array.from({ length: 10_001 }, (_, n) => app.save(`${n}`));
    await app.wait();
    const ended = calls.filter(({ outcome }) => outcome !== undefined);
    expect(ended.map(({ error }) => [error.status, error.error.message])).toEqual([
      [0, jasmine.stringMatching(/^RS012.*10,000/)],
    ]);
    await (app.signIn('ada'), app.wait());
    expect([app.server.stored.length, app.server.stored.at(-1)]).toEqual([10_000, '9999 by ada']);
  });

  describe('as a tab starts', () => {
    const KEY = `ngx-route-security:announced:${location.origin}/api/me`;
    const record = (userId, version = 1) => JSON.stringify({ version, time: Date.now(), userId });
    for (const [name, stored, news] of [
      ['the same user', () => record('ada'), []],
      ['another user', () => record('bo'), ['changed']],
      ['a later version', () => record('ada', 2), ['changed']],
      ['a damaged record', () => '{', ['changed']],
    ] as const) {
      it(`tells the others ${JSON.stringify(news)} if they have announced ${name}`, async () => {
        localStorage.setItem(KEY, stored());
        await startSessionApp();
        expect(browser.sent).toEqual([...news]);
      });
    }

    it('leaves no trace of the user after a sign-out, or once it is closed', async () => {
      const app = await startSessionApp();
      const traces = [localStorage.getItem(KEY)];
      await (app.session.signOut(), app.wait());
      traces.push(localStorage.getItem(KEY));
      await (app.signIn('ada'), app.wait());
      app.tell('pagehide');
      expect([...traces, localStorage.getItem(KEY)]).toEqual([record('ada'), null, null]);
    });
  });
});
