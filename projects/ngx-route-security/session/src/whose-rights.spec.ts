import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectAccess, withScopedRights } from 'ngx-route-security';
import { firstValueFrom } from 'rxjs';
import { guarded } from '../../src/test-support/app';
import { MEMBERS, OWNER, OWNERS, VIEWER, VISITORS } from '../../src/test-support/rights-server';
import {
  ADA,
  BO,
  browser,
  SessionAppOptions,
  startSessionApp,
  useSessionBrowser,
} from '../../src/test-support/session-app';
import { Answer } from '../../src/test-support/session-server';

const CLIENTS = {
  HttpClient: (_, url: string) => inject(HttpClient).get(url),
  // As `fetch` does, it passes no interceptor.
  fetch: (server, url: string) =>
    firstValueFrom<any>(server.handle({ method: 'GET', url })).then(({ body }) => body),
};

for (const [client, get] of Object.entries(CLIENTS)) {
  describe(`rights that are loaded with ${client} under a session`, () => {
    useSessionBrowser();

    /** Ada owns every project, and Bo views it. */
    async function start(
      forGuests: Answer,
      allowGuests = false,
      more: SessionAppOptions = {},
      me?: Answer,
    ) {
      let server;
      const load = ({ id }) => get(server, `/api/rights/${id}`);
      const rules = allowGuests ? VISITORS : MEMBERS;
      const app = await startSessionApp('/p/A', {
        routes: [
          guarded('p/:id', rules),
          guarded('settings/:id', { ...rules, rolesAllowed: ['OWNER'] }),
        ],
        features: [withScopedRights('project', { params: ['id'], allowGuests, load } as any)],
        prepare: (given) => {
          server = given;
          given.overrides['/api/me'] = me;
          const answer = () =>
            given.user ? { body: given.user.id === 'ada' ? OWNER : VIEWER } : forGuests;
          for (const id of 'AB')
            Object.defineProperty(given.overrides, `/api/rights/${id}`, { get: answer });
        },
        ...more,
      });
      /** Holds back the answers about rights, and gives a function that lets them go. */
      const hold = () => {
        const held: (() => void)[] = [];
        const { deliver } = app.server;
        app.server.deliver = (send, url) =>
          url.includes('rights') ? held.push(send) : deliver(send, url);
        return () => ((app.server.deliver = deliver), held.forEach((send) => send()), app.wait());
      };
      const ownsB = TestBed.runInInjectionContext(() => injectAccess(OWNERS, { id: 'B' }));
      return { ...app, hold, ownsB };
    }

    for (const [answer, allowGuests] of [
      [{ status: 404 }, false],
      [{ status: 401 }, false],
      [{ body: { roles: [] } }, false],
      [{ body: VIEWER }, true],
    ] as const) {
      it(`lead to the prompt, and on to the page, if a guest gets ${JSON.stringify(answer)}`, async () => {
        const app = await start(answer, allowGuests);
        app.server.user = null;
        await app.go('/settings/B');
        expect([await app.wait(), app.prompt()]).toEqual(['/p/A', 'Sign in as ada']);
        await (app.signIn('ada'), app.wait());
        expect([await app.wait(), app.codes()]).toEqual(['/settings/B', []]);
      });
    }

    it("take no page away with a guest's lesser rights, in a scope that expects no guests", async () => {
      const app = await start({ body: VIEWER });
      await app.go('/settings/A');
      app.server.user = null;
      await (app.security.reevaluate(), app.wait());
      expect([await app.wait(), app.prompt()]).toEqual(['/settings/A', 'Sign in as ada']);
    });

    it('lead to the login page where there is no prompt', async () => {
      const app = await start({ status: 404 }, false, { prompt: false });
      app.server.user = null;
      await app.go('/p/B');
      expect(await app.wait()).toBe('/login');
    });

    it('take no page away with a 403 while the user cannot be asked for', async () => {
      const app = await start({ status: 403 });
      app.server.user = null;
      app.server.overrides['/api/me'] = { status: 503 };
      await (app.security.reevaluate(), app.wait());
      expect(await app.wait(5000)).toBe('/p/A');
      app.server.overrides['/api/me'] = undefined;
      expect([await app.wait(30_000), app.prompt()]).toEqual(['/p/A', 'Sign in as ada']);
      expect(app.created).toEqual(['p/:id']);
    });

    for (const hasNews of [true, false]) {
      it(`take no page away with a 403 from before a sign-in in another tab, which ${hasNews ? 'says so' : 'is silent'}`, async () => {
        const app = await start({ status: 403 });
        const release = app.hold();
        app.server.user = null;
        browser.hasFocus = hasNews;
        await (app.security.reevaluate(), app.wait());
        if (hasNews) app.hear('changed', ADA);
        else app.server.user = ADA;
        await app.wait();
        await release();
        expect([await app.wait(), app.created, app.codes()]).toEqual(['/p/A', ['p/:id'], []]);
      });
    }

    it("are not kept as Ada's if Bo had the cookie, although she is back before they arrive", async () => {
      const app = await start({ status: 403 });
      const release = app.hold();
      app.server.user = BO;
      await (app.ownsB(), app.wait());
      await (app.hear('changed', ADA), app.wait());
      await release();
      expect([await app.wait(), app.ownsB().granted]).toEqual(['/p/A', true]);
    });

    it('show that Bo has the cookie, in a tab without the focus', async () => {
      const app = await start({ status: 403 });
      browser.hasFocus = false;
      app.server.user = BO;
      await (app.ownsB(), app.wait());
      expect([await app.wait(), app.who()]).toEqual(['/home', 'bo']);
    });

    it("are not kept as a guest's if Bo had the cookie, although nothing has said so", async () => {
      const app = await start({ body: VIEWER }, true, { user: null });
      app.server.user = BO;
      await app.go('/p/B');
      expect([await app.wait(), app.who()]).toEqual(['/p/B', 'bo']);
    });

    it('leave a guest waiting with server_unreachable while the user cannot be asked for', async () => {
      const app = await start({ body: VIEWER }, true, { user: null }, { status: 503 });
      expect(await app.wait()).toBe('/denied?reason=server_unreachable');
      app.server.overrides['/api/me'] = undefined;
      expect(await app.wait(5000)).toBe('/p/A');
    });

    it('cost one request, and no question about the user, while nothing is in doubt', async () => {
      const app = await start({ status: 403 });
      await app.go('/settings/B');
      expect(app.server.log).toEqual(['GET /api/me', 'GET /api/rights/A', 'GET /api/rights/B']);
    });

    it("keep a member's page and Save in a private project of a scope with guests", async () => {
      const app = await start({ status: 404 }, true);
      app.server.user = null;
      await (app.save('text'), app.wait());
      expect(app.prompt()).toBe('Sign in as ada');
      await (app.signIn('ada'), app.wait());
      await app.wait();
      expect([app.server.stored, app.created]).toEqual([['text by ada'], ['p/:id']]);
    });

    for (const [answer, url] of [
      [{ body: VIEWER }, '/p/A'],
      [{ status: 404 }, '/login'],
    ] as const) {
      it(`leave a user who gives up the prompt at ${url} if a guest gets ${JSON.stringify(answer)}`, async () => {
        const app = await start(answer, true, { prompt: () => false });
        app.server.user = null;
        await (app.save('text'), app.wait());
        await app.wait();
        expect([await app.wait(), app.shown() !== '', app.who() !== 'ada']).toEqual([
          url,
          true,
          true,
        ]);
      });
    }
  });
}
