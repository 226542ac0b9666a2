import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RouteSecurityContext, ServerRefusals } from 'ngx-route-security';
import { Session } from 'ngx-route-security/session';
import { guarded, startApp, USER } from '../../src/test-support/app';
import { startSessionApp, useSessionBrowser } from '../../src/test-support/session-app';

@Injectable({ providedIn: 'root' })
class Catalog {
  readonly open = 'open';
}

const byContext = ({ params, context }) => params.id === 'open' || context.isAuthenticated();
const CONDITIONS = {
  'reads its request': byContext,
  'injects the context': ({ params }) =>
    inject(RouteSecurityContext).isAuthenticated() || params.id === 'open',
  'injects services': ({ params }) =>
    params.id === inject(Catalog).open || !!inject(Session).user(),
  waits: async (request) => byContext(request),
};
const routesWith = (allowIf) => [guarded('p/:id', { allowGuests: true, allowIf })];

describe('a page under allowGuests and allowIf', () => {
  useSessionBrowser();

  for (const [name, allowIf] of Object.entries(CONDITIONS)) {
    const start = (url: string, more = {}) =>
      startSessionApp(url, { routes: routesWith(allowIf), ...more });

    it(`that ${name} gets the prompt, and its Save goes through, if no guest may stay`, async () => {
      const app = await start('/p/closed');
      app.server.user = null;
      await (app.save('text'), app.wait());
      expect([await app.wait(), app.prompt()]).toEqual(['/p/closed', 'Sign in as ada']);
      expect(await app.go('/p/other')).toBe('/p/closed');
      await (app.signIn('ada'), app.wait());
      await app.wait();
      expect([app.server.stored, app.created]).toEqual([['text by ada'], ['p/:id']]);
    });

    for (const prompt of [false, () => false]) {
      it(`that ${name} stays for a guest only where they may, ${prompt ? 'after' : 'without'} a prompt`, async () => {
        for (const [url, end] of [
          ['/p/open', 'p/:id'],
          ['/p/closed', 'login'],
        ]) {
          const app = await start(url!, { prompt });
          app.server.user = null;
          await (app.tell('focus'), app.wait());
          await app.wait();
          expect([app.session.user(), app.shown()]).toEqual([null, end]);
        }
      });
    }

    if (name === 'waits') continue;
    it(`that ${name} stays through a sign-out if a guest may`, async () => {
      const app = await start('/p/open');
      app.follow(app.session.signOut());
      expect([await app.wait(), app.created]).toEqual(['/p/open', ['p/:id']]);
    });
  }

  it('gets no prompt if its rule shows that a guest may stay', async () => {
    const app = await startSessionApp('/p/open', { routes: routesWith(byContext) });
    app.server.user = null;
    await (app.tell('focus'), app.wait());
    expect([app.prompt(), app.session.user(), app.created]).toEqual([undefined, null, ['p/:id']]);
  });
});

describe('a page under allowGuests and allowIf, without a session', () => {
  for (const [url, end] of [
    ['/p/open', '/p/open'],
    ['/p/closed', '/login'],
  ] as const) {
    it(`leads from ${url} to ${end} after a 401`, async () => {
      const app = startApp(routesWith(CONDITIONS.waits), { user: USER });
      await app.open(url);
      TestBed.inject(ServerRefusals)
        .watchRequest()
        .unauthorized(() => app.store.signOut());
      expect(await app.settle()).toBe(end);
    });
  }
});
