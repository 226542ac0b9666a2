import { PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { SessionTokens } from 'ngx-route-security/session';
import { provideRouteSecurityTesting } from 'ngx-route-security/testing';
import { firstValueFrom } from 'rxjs';
import { ADA, BO } from '../../../src/test-support/session-app';
import {
  Issuer,
  KEY,
  startTokenApp,
  stored,
  useTokenBrowser,
} from '../../../src/test-support/token-app';

const everythingStored = () => JSON.stringify({ ...localStorage, ...sessionStorage });

describe('withTokens()', () => {
  useTokenBrowser();

  it("stores a login's tokens, and sends the access token to the api alone", async () => {
    const app = await startTokenApp({ user: null });
    await (app.signIn('ada'), app.wait());
    const urls = ['/api/read', '/apiary', 'https://other.example.test/api/read'];
    await (urls.forEach((url) => app.send('GET', url)), app.wait());
    expect([app.router.url, urls.flatMap(app.carried)]).toEqual([
      '/work',
      ['Bearer a1', null, null],
    ]);
    expect(stored()).toEqual({
      version: 1,
      time: jasmine.any(Number),
      signIn: jasmine.any(String),
      access: 'a1',
      refresh: 'r1',
      isByCookie: false,
    });
  });

  it('sends it to the user and signOut URLs outside the api, and keeps a header of the app', async () => {
    const app = await startTokenApp({ session: { api: '/data/', signOut: '/api/logout' } });
    await (app.send('GET', '/data/a', { headers: { Authorization: 'Basic x' } }), app.wait());
    await (app.session.signOut(), app.wait());
    expect(['/api/me', '/data/a', '/api/logout'].map(app.carried)).toEqual([
      ['Bearer a1', 'Bearer a1', null],
      ['Basic x'],
      ['Bearer a1'],
    ]);
  });

  it('takes a login that is a promise', async () => {
    const app = await startTokenApp({ user: null });
    const call = app.follow(app.session.signIn(Promise.resolve(app.issuer.issue(BO))));
    await app.wait();
    expect(call.outcome).toEqual(jasmine.objectContaining({ id: 'bo' }));
  });

  it('stores nothing of a login that a sign-out has overtaken, and revokes it', async () => {
    const app = await startTokenApp({ user: null });
    app.hold('/api/login');
    await (app.signIn('ada'), app.wait());
    await (app.session.signOut(), app.wait());
    await app.release();
    expect([app.who(), stored(), app.issuer.refresh.size]).toEqual(['signedOut', null, 0]);
  });

  it("never sends a write with another tab's token before the server has named its user", async () => {
    const app = await startTokenApp();
    app.issuer.store(BO);
    await (app.save('text'), app.wait());
    expect([app.server.stored, TestBed.inject(SessionTokens).accessToken()]).toEqual([
      ['text by ada'],
      'a1',
    ]);
  });

  it("follows another tab's login whose tokens show later than its news", async () => {
    const app = await startTokenApp({ user: null });
    await (app.hear('signed in', null), app.wait());
    app.issuer.store(BO);
    await (app.tell('storage'), app.wait());
    expect(app.who()).toBe('bo');
  });

  it('does not take back a sign-in that has ended, whoever stores it again', async () => {
    const app = await startTokenApp();
    const { signIn } = stored();
    await (app.session.signOut(), app.wait());
    app.issuer.store(ADA, signIn);
    await (app.tell('storage'), app.tell('focus'), app.wait());
    expect([app.who(), stored()]).toEqual(['signedOut', null]);
  });

  for (const way of ['signOut', 'lock']) {
    const expectDone = async (app, ms = 0) => {
      const call = app.follow(app.session[way]());
      await app.wait(ms);
      expect([call.outcome, stored(), !!app.prompt(), app.codes()]).toEqual([
        'done',
        null,
        way === 'lock',
        [],
      ]);
    };

    it(`lets ${way}() revoke the refresh token`, async () => {
      const app = await startTokenApp();
      await expectDone(app);
      expect(app.issuer.refresh.size).toBe(0);
    });

    it(`lets ${way}() do without a logout`, async () =>
      expectDone(await startTokenApp({ session: { signOut: undefined } })));

    it(`lets ${way}() succeed while the server is down`, async () => {
      const app = await startTokenApp();
      app.server.overrides['*'] = { status: 503 };
      await expectDone(app);
    });

    it(`lets ${way}() succeed while the server hangs`, async () => {
      const app = await startTokenApp();
      app.server.deliver = () => undefined;
      await expectDone(app, 30_000);
    });
  }

  it('keeps the tokens in memory if the storage is blocked, until any tab signs out', async () => {
    for (const method of ['getItem', 'setItem', 'removeItem'] as const)
      spyOn(Storage.prototype, method).and.throwError('SecurityError');
    const app = await startTokenApp({ user: null });
    await (app.signIn('ada'), app.wait());
    await (app.expire(), app.save('text'), app.wait());
    await (app.hear('signed out', null), app.wait());
    expect([app.server.stored, app.carried('/api/me').at(-1)]).toEqual([['text by ada'], null]);
  });

  for (const text of ['{', 'null', '{"version":2,"signIn":"x","access":"a1"}']) {
    it(`takes the record ${text} for none`, async () => {
      const issuer = new Issuer();
      issuer.issue(ADA);
      localStorage.setItem(KEY, text);
      const app = await startTokenApp({ issuer, user: null });
      expect([app.router.url, app.codes()]).toEqual(['/login', []]);
    });
  }

  describe("with storage: 'memory'", () => {
    const tokens = { storage: 'memory' };

    it('stores no token', async () => {
      const app = await startTokenApp({ user: null, tokens });
      await (app.signIn('ada'), app.wait());
      await (app.expire(), app.save('text'), app.wait());
      expect(app.server.stored).toEqual(['text by ada']);
      expect(everythingStored()).not.toMatch(/"[ar]\d\\"/);
    });

    it("gets a token of its own by the cookie, at the start and after another tab's login", async () => {
      const app = await startTokenApp({ issuer: new Issuer(true), tokens });
      await app.wait();
      const first = app.who();
      app.issuer.store(BO);
      await (app.hear('signed in', null), app.wait(1000));
      expect([first, app.who(), app.refreshes()]).toEqual(['ada', 'bo', 2]);
    });

    it("leaves the other tabs' sign-ins alone if there is no cookie to share", async () => {
      const issuer = new Issuer();
      issuer.store(ADA, 'theirs');
      const app = await startTokenApp({ issuer, user: null, tokens });
      expect([app.router.url, app.refreshes()]).toEqual(['/login', 0]);
      await (app.signIn('ada'), app.wait());
      expect([app.who(), stored().signIn]).toEqual(['ada', 'theirs']);
    });
  });

  for (const answer of [null, {}, { access: 'Bearer a1' }, { access: 'a1', refresh: 1 }]) {
    it(`rejects a login that is answered with ${JSON.stringify(answer)}`, async () => {
      const app = await startTokenApp({ user: null, tokens: { read: (one) => ({ ...one }) } });
      app.server.overrides['/api/login'] = { body: answer };
      const call = app.signIn('ada');
      await app.wait();
      expect([call.outcome, stored()]).toEqual(['RS002', null]);
    });
  }

  it('takes null from read for a login with a second step', async () => {
    const app = await startTokenApp({ user: null, tokens: { read: () => null } });
    const call = app.signIn('ada');
    await app.wait();
    expect([call.outcome, app.who()]).toEqual(['done', 'signedOut']);
  });

  for (const tokens of [{ read: undefined }, { refresh: '/x' }, { storage: 'session' }, { x: 1 }]) {
    it(`lets nobody in with a bad option "${Object.keys(tokens)}"`, async () => {
      const app = await startTokenApp({ tokens });
      expect([app.created.includes('work'), app.codes()]).toEqual([false, ['RS002']]);
    });
  }

  for (const [where, provider] of Object.entries({
    'under provideRouteSecurityTesting()': provideRouteSecurityTesting(),
    'on a server': { provide: PLATFORM_ID, useValue: 'server' },
  })) {
    it(`touches no token ${where}`, async () => {
      const app = await startTokenApp({ user: null, providers: [provider] });
      await app.session.signIn(firstValueFrom(app.http.post('/api/login', 'ada')));
      expect([stored(), TestBed.inject(SessionTokens).accessToken()]).toEqual([null, undefined]);
    });
  }
});
