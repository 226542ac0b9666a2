import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectAccess, Rights, ScopedRights, withScopedRights } from 'ngx-route-security';
import { catchError, of, switchMap } from 'rxjs';
import { guarded } from '../../src/test-support/app';
import { MEMBERS, OWNER, OWNERS, VIEWER } from '../../src/test-support/rights-server';
import { ADA, startSessionApp, useSessionBrowser } from '../../src/test-support/session-app';

describe('rights in a project that have changed on the server', () => {
  useSessionBrowser();
  const MINUTE = 60_000;

  async function start(load = ({ id }) => inject(HttpClient).get<Rights>(`/api/rights/${id}`)) {
    const app = await startSessionApp('/p/A', {
      routes: [guarded('p/:id', MEMBERS)],
      features: [withScopedRights('project', { params: ['id'], load })],
      prepare: ({ overrides }) => {
        overrides['/api/rights/A'] = overrides['/api/rights/B'] = { body: OWNER };
        overrides['/api/save'] = { status: 403 };
      },
    });
    const ownsB = TestBed.runInInjectionContext(() => injectAccess(OWNERS, { id: 'B' }));
    const isOwnerOfB = async () => (ownsB(), await app.wait(), ownsB().granted);
    expect(await isOwnerOfB()).toBeTrue();
    const loads = () => ['A', 'B'].map((id) => app.server.count(`/api/rights/${id}`));
    /** Holds back the answers from a URL, and gives a function that lets them go. */
    const hold = (slow: string) => {
      const held: (() => void)[] = [];
      const { deliver } = app.server;
      app.server.deliver = (send, url) => (url === slow ? held.push(send) : deliver(send, url));
      return () => ((app.server.deliver = deliver), held.forEach((send) => send()), app.wait());
    };
    return { ...app, isOwnerOfB, loads, hold };
  }

  it('come to light with a 403, whose caller gets it', async () => {
    const app = await start();
    app.server.overrides['/api/rights/A'] = { status: 403 };
    const call = app.save('text');
    await app.wait();
    expect([await app.wait(), call.outcome]).toEqual(['/denied?reason=not_a_member', 403]);
  });

  it('come to light with a 403 while the rights to another project are loading', async () => {
    const app = await start();
    app.server.deliver = (send, url) => url !== '/api/rights/C' && queueMicrotask(send);
    const ownsC = TestBed.runInInjectionContext(() => injectAccess(OWNERS, { id: 'C' }));
    await (ownsC(), app.wait());
    app.server.overrides['/api/rights/A'] = { status: 403 };
    await (app.save('text'), app.wait());
    expect([await app.wait(), ownsC().pending]).toEqual(['/denied?reason=not_a_member', true]);
  });

  for (const [cause, slow] of [
    ['invalidate()', 'A'],
    ['an earlier 403', 'A'],
    ['an earlier 403', 'B'],
  ]) {
    it(`come to light with a 403 while ${slow} is still loading after ${cause}`, async () => {
      const app = await start();
      const release = app.hold(`/api/rights/${slow}`);
      if (cause === 'invalidate()') TestBed.inject(ScopedRights).invalidate('project');
      else app.save('first');
      await app.wait();
      app.server.overrides['/api/rights/A'] = { status: 403 };
      await (app.save('text'), app.wait());
      await release();
      expect(await app.wait()).toBe('/denied?reason=not_a_member');
    });
  }

  it("are not loaded again because of another key's own 403", async () => {
    const app = await start();
    const release = app.hold('/api/rights/A');
    app.server.overrides['/api/rights/B'] = { status: 403 };
    await (TestBed.inject(ScopedRights).invalidate('project'), app.wait());
    await release();
    expect([await app.isOwnerOfB(), app.loads()]).toEqual([false, [2, 2]]);
  });

  it('come to rest if a loader gets a 403 to a later request, and grants all the same', async () => {
    const app = await start(({ id }) => {
      const http = inject(HttpClient);
      const orWithout = (rights: Rights) =>
        http.get('/api/save').pipe(
          switchMap(() => of(rights)),
          catchError(() => of(rights)),
        );
      return http.get<Rights>(`/api/rights/${id}`).pipe(switchMap(orWithout));
    });
    await (app.save('text'), app.wait(3000));
    const loads = app.loads();
    expect([await app.wait(5000), await app.isOwnerOfB(), app.loads()]).toEqual([
      '/p/A',
      true,
      loads,
    ]);
  });

  it('stay as they were if the server is down after a sign-in at the prompt, until it answers', async () => {
    const app = await start();
    app.server.user = null;
    await (app.send('GET', '/api/list'), app.wait());
    expect(app.prompt()).toBe('Sign in as ada');
    app.server.overrides['/api/rights/B'] = { status: 503 };
    await (app.signIn('ada'), app.wait());
    expect([await app.isOwnerOfB(), app.codes()]).toEqual([true, ['RS004']]);
    app.server.overrides['/api/rights/B'] = { body: VIEWER };
    await app.wait(2000);
    expect(await app.isOwnerOfB()).toBeFalse();
  });

  for (const user of [
    { ...ADA, id: 'bo' },
    { ...ADA, roles: [] },
  ]) {
    it(`do not outlast a failure for ${JSON.stringify(user)}`, async () => {
      const app = await start();
      app.server.overrides['/api/rights/B'] = { status: 503 };
      await (app.hear('changed', user), app.wait());
      expect(await app.isOwnerOfB()).toBeFalse();
    });
  }

  it('do not come back with a failure, once they are lost', async () => {
    const app = await start();
    TestBed.inject(ScopedRights).set('project', { id: 'B' }, null);
    app.server.overrides['/api/rights/B'] = { status: 503 };
    app.security.reevaluate();
    expect(await app.isOwnerOfB()).toBeFalse();
  });

  it('stay as they were if the server is down on a return to the tab, which is reported', async () => {
    const app = await start();
    app.server.overrides['/api/rights/B'] = { status: 503 };
    jasmine.clock().tick(60 * MINUTE);
    await (app.tell('focus'), app.wait());
    expect([await app.isOwnerOfB(), app.codes()]).toEqual([true, ['RS004']]);
  });

  it('disturb nothing if they are the same after a 403', async () => {
    const app = await start();
    await (app.save('text'), app.wait(5000));
    expect([app.created, app.loads()]).toEqual([['p/:id'], [2, 2]]);
  });

  it("are not asked for again and again because of the loader's own 403", async () => {
    const app = await start();
    app.server.overrides['/api/rights/B'] = { status: 403 };
    await (app.save('text'), app.wait(5000));
    expect([await app.isOwnerOfB(), app.loads()]).toEqual([false, [2, 2]]);
  });

  it('come to light when the user returns to the tab, if the answer is older than maxAgeMs', async () => {
    const app = await start();
    app.server.overrides['/api/rights/B'] = { body: VIEWER };
    jasmine.clock().tick(4 * MINUTE);
    await (app.tell('focus'), app.wait());
    jasmine.clock().tick(60 * MINUTE);
    expect([await app.isOwnerOfB(), app.loads()]).toEqual([true, [1, 1]]);
    await (app.tell('focus'), app.tell('visibilitychange'), app.wait());
    expect([await app.isOwnerOfB(), app.loads(), app.created]).toEqual([false, [2, 2], ['p/:id']]);
  });
});

describe("a loader's POST", () => {
  useSessionBrowser();

  it('is a read, so that those of 1,000 rows go at once while the user is being asked for', async () => {
    const load = ({ id }) => inject(HttpClient).post<Rights>('/api/rights', id);
    const app = await startSessionApp('/work', {
      features: [withScopedRights('project', { params: ['id'], load })],
      prepare: ({ overrides }) => (overrides['/api/rights'] = { body: OWNER }),
    });
    const rows = TestBed.runInInjectionContext(() =>
      Array.from({ length: 1000 }, (_, id) => injectAccess(OWNERS, { id })),
    );
    app.tell('focus');
    rows.forEach((row) => row());
    expect(app.server.count('/api/rights')).toBe(1000);
    await app.wait();
    await app.wait();
    expect([rows.every((row) => row().granted), app.codes()]).toEqual([true, []]);
    expect(app.server.count()).toBeLessThan(4);
  });
});
