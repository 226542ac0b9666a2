import { TestBed } from '@angular/core/testing';
import { RouterPreloader, withPreloading } from '@angular/router';
import {
  injectAccess,
  RouteAccess,
  SecurePreloadingStrategy,
  withScopedRights,
} from 'ngx-route-security';
import { AppOptions, drain, guarded, lazy, page, startApp, USER } from '../../test-support/app';
import { fakeClock } from '../../test-support/fake-clock';
import { MEMBERS, OWNER, OWNERS, shiftedClock, VIEWER } from '../../test-support/rights-server';

/** A number in `answers` is the status of an error. */
function start(options: AppOptions = {}, more = [page('board')]) {
  const advance = shiftedClock();
  const answers: Record<string, any> = { A: OWNER, B: VIEWER, C: 403, D: 404, E: null };
  const calls: string[] = [];
  const load = async ({ projectId }) => {
    calls.push(projectId);
    const answer = answers[projectId];
    return typeof answer === 'number' ? Promise.reject({ status: answer }) : answer;
  };
  const children = [...more, guarded('settings', OWNERS)];
  const app = startApp([guarded('p/:projectId', MEMBERS, { children })], {
    user: USER,
    ...options,
    features: [withScopedRights('project', { params: ['projectId'], load })],
  });
  return { ...app, answers, calls, advance };
}

describe('a navigation that a kept answer would refuse', () => {
  for (const [id, url, reason] of [
    ['C', '/p/C/board', 'not_a_member'],
    ['B', '/p/B/settings', 'insufficient_roles'],
  ] as const) {
    it(`asks once more before ${reason}, and menus follow`, async () => {
      const app = start();
      const link = TestBed.inject(RouteAccess).canAccess(url);
      link();
      expect(await app.open(url)).toBe(`/denied?reason=${reason}`);
      app.answers[id] = OWNER;
      app.advance(1000);
      expect([await app.open(url), app.calls]).toEqual([`/denied?reason=${reason}`, [id]]);
      app.advance(1000);
      app.decisions.length = 0;
      expect([await app.open(url), app.calls]).toEqual([url, [id, id]]);
      expect(app.decisions.every(({ decision }) => decision.granted)).toBeTrue();
      await app.settle();
      expect(link()).toBeTrue();
    });
  }

  it('is refused if the new answer is the same, after one request', async () => {
    const app = start();
    await app.open('/p/B/board');
    app.advance(60_000);
    expect(await app.open('/p/B/settings')).toBe('/denied?reason=insufficient_roles');
    expect(app.calls).toEqual(['B', 'B']);
  });

  it('is the only one that asks: no grant, link, value or check does', async () => {
    const paths = Array.from({ length: 10 }, (_, at) => `page${at}`);
    const app = start(
      {},
      paths.map((path) => guarded(path, MEMBERS)),
    );
    await app.open('/p/B');
    app.advance(60_000);
    const access = TestBed.inject(RouteAccess);
    const value = TestBed.runInInjectionContext(() => injectAccess(OWNERS, { projectId: 'B' }));
    expect([value().granted, access.canAccess('/p/B/settings')()]).toEqual([false, false]);
    expect((await access.check('/p/B/settings')).granted).toBeFalse();
    for (const path of paths) {
      app.advance(5000);
      expect(await app.open(`/p/B/${path}`)).toBe(`/p/B/${path}`);
    }
    expect(app.calls).toEqual(['B']);
  });

  it("does not ask for a member who falls through to a route of their role's", async () => {
    const app = start({}, [guarded('board', { ...OWNERS, fallThrough: true }), page('board')]);
    await app.open('/p/B/board');
    app.advance(60_000);
    expect([await app.open('/p/B/board?n=2'), app.calls]).toEqual(['/p/B/board?n=2', ['B']]);
  });

  it('does not ask again for the time that a later rule has taken', async () => {
    const allowIf = async () => (app.advance(5000), false);
    const app = start({}, [guarded('slow', { ...MEMBERS, allowIf })]);
    expect(await app.open('/p/A/slow')).toBe('/denied?reason=expression_denied');
    expect(app.calls).toEqual(['A']);
  });

  it('costs no other page its answer if that request fails', async () => {
    const app = start();
    await app.open('/p/B/board');
    app.advance(60_000);
    app.answers['B'] = 400;
    expect(await app.open('/p/B/settings')).toBe('/denied?reason=evaluation_error');
    expect([await app.open('/p/B/board'), app.calls]).toEqual(['/p/B/board', ['B', 'B']]);
  });
});

describe("a URL that a loader's 5xx has denied", () => {
  async function denied(status = 503) {
    const clock = fakeClock();
    const app = start();
    app.answers['A'] = status;
    expect(await app.open('/p/A/board?tab=2')).toBe('/denied?reason=evaluation_error');
    const urlAfter = async (ms: number) => (await clock.tick(ms), await drain(), app.router.url);
    return { ...app, urlAfter };
  }

  it('opens by itself once the server answers', async () => {
    const app = await denied();
    expect(await app.urlAfter(7000)).toBe('/denied?reason=evaluation_error');
    app.answers['A'] = OWNER;
    expect(await app.urlAfter(8000)).toBe('/p/A/board?tab=2');
    await app.urlAfter(120_000);
    expect([app.calls.length, app.errors.length]).toEqual([5, 1]);
  });

  it('gets its real denial then, if that is the answer', async () => {
    const app = await denied();
    app.answers['A'] = 403;
    expect(await app.urlAfter(60_000)).toBe('/denied?reason=not_a_member');
    expect(app.calls.length).toBe(2);
  });

  it('is tried anew after reevaluate()', async () => {
    const app = await denied();
    app.answers['A'] = OWNER;
    app.security.reevaluate();
    expect(await app.urlAfter(1000)).toBe('/p/A/board?tab=2');
  });

  const endings: Record<string, (app: Awaited<ReturnType<typeof denied>>) => unknown> = {
    'has gone elsewhere': (app) => app.open('/home'),
    'has signed out': (app) => app.store.signOut(),
    'is another one': (app) => app.store.signIn({ id: '2' }),
  };
  for (const [name, end] of Object.entries(endings)) {
    it(`is given up once the user ${name}`, async () => {
      const app = await denied();
      await end(app);
      const { url } = app.router;
      app.answers['A'] = OWNER;
      expect([await app.urlAfter(60_000), app.calls.length]).toEqual([url, 1]);
    });
  }

  it('is not tried again after a 400', async () => {
    const app = await denied(400);
    await app.urlAfter(60_000);
    expect(app.calls.length).toBe(1);
  });
});

describe('the deny page', () => {
  it('can tell a missing project from a forbidden one, also from a kept answer', async () => {
    const app = start();
    const denials: unknown[] = [];
    for (const id of ['C', 'D', 'E', 'D']) {
      await app.open('/home');
      denials.push([await app.open(`/p/${id}`), app.security.lastDenial()?.status]);
    }
    const url = '/denied?reason=not_a_member';
    expect(denials).toEqual([403, 404, undefined, 404].map((status) => [url, status]));
  });

  it('can be chosen by that status', async () => {
    const denyLocation = ({ status }: any) => (status === 404 ? '/home' : '/denied');
    const app = start({ config: { denyLocation } });
    expect(await app.open('/p/D')).toBe('/home?reason=not_a_member');
    expect(await app.open('/p/C')).toBe('/denied?reason=not_a_member');
  });
});

describe('preloading in a project', () => {
  it('downloads the pages that the user may open there, with no request of its own', async () => {
    const loaders = { wiki: lazy([]), admin: lazy([]), file: lazy([]) };
    const area = (path, rules, loadChildren) =>
      guarded(path, rules, { component: undefined, loadChildren });
    const app = start({ routerFeatures: [withPreloading(SecurePreloadingStrategy)] }, [
      page('board/:id'),
      { path: 'wiki', loadChildren: loaders.wiki },
      area('admin', OWNERS, loaders.admin),
      area('file/:id', { ...MEMBERS, allowIf: ({ params }) => !!params.id }, loaders.file),
    ]);
    TestBed.inject(RouterPreloader).setUpPreloading();
    const loadedAt = async (url: string) => {
      await app.open(url);
      await drain();
      return Object.keys(loaders).filter((name) => loaders[name].calls.any());
    };
    expect(await loadedAt('/home')).toEqual([]);
    expect(await loadedAt('/p/B/board/1')).toEqual(['wiki']);
    expect(await loadedAt('/p/A/board/1')).toEqual(['wiki', 'admin']);
    expect([app.calls, app.errors]).toEqual([['B', 'A'], []]);
  });
});
