import { TestBed } from '@angular/core/testing';
import { RouteAccess, withGate, withReevaluation } from 'ngx-route-security';
import { AppOptions, deferred, guarded, page, pause, startApp, USER } from '../../test-support/app';

function start(options: AppOptions = {}, recheck: object = { recheck: 'paramsChange' }) {
  const allowIf = jasmine.createSpy().and.callFake(async ({ params }) => params.org !== 'closed');
  const layout = guarded('org/:org', { allowIf, ...recheck }, { children: [page(':page')] });
  const app = startApp([layout], { user: USER, ...options });
  const links = (org = '1') =>
    Array.from({ length: 30 }, (_, n) =>
      TestBed.inject(RouteAccess).canAccess(`/org/${org}/p${n}`),
    );
  return {
    ...app,
    allowIf,
    links,
    /** Gives how many of the links show, once they have settled. */
    async count(all: (() => boolean)[]) {
      all.forEach((can) => can());
      await app.settle();
      return all.filter((can) => can()).length;
    },
  };
}

describe("recheck: 'paramsChange', in navigations", () => {
  const MOVES = ['/org/1/a?q=1', '/org/1/a?q=2#f', '/org/1/b', '/org/1/b;view=2'];

  for (const [name, recheck, calls] of [
    ['asks once for a change of query, fragment or child', undefined, 1],
    ['is not the default', {}, 5],
  ] as const) {
    it(name, async () => {
      const app = start({}, recheck);
      for (const url of ['/org/1/a', ...MOVES]) expect(await app.open(url)).toBe(url);
      expect(app.allowIf).toHaveBeenCalledTimes(calls);
    });
  }

  const changes: Record<string, [(app) => unknown, number]> = {
    'a token refresh': [({ store }) => store.signIn({ ...USER, claims: { exp: 2, jti: 'x' } }), 1],
    'another user': [({ store }) => store.signIn({ ...USER, id: '2' }), 2],
    'other rights': [({ store }) => store.signIn({ id: USER.id }), 2],
    'other claims': [({ store }) => store.signIn({ ...USER, claims: { plan: 'free' } }), 2],
    'reevaluate()': [({ security }) => security.reevaluate(), 2],
    'leaving the route': [(app) => app.open('/home'), 2],
    'another parameter and back': [(app) => app.open('/org/2/a'), 3],
    'a matrix parameter and back': [(app) => app.open('/org/1;m=1/a'), 3],
  };
  for (const [name, [change, calls]] of Object.entries(changes)) {
    for (const features of [[], [withReevaluation()]]) {
      it(`has asked ${calls} times after ${name}, with ${features.length} features`, async () => {
        const app = start({ features });
        await app.open('/org/1/a');
        await change(app);
        await app.settle();
        expect(await app.open('/org/1/b')).toBe('/org/1/b');
        expect(app.allowIf).toHaveBeenCalledTimes(calls);
      });
    }
  }

  it("is not fooled by a child's matrix parameter", async () => {
    const app = start();
    await app.open('/org/1/a');
    expect(await app.open('/org/1/a;org=closed')).toBe('/denied?reason=expression_denied');
  });

  it("does not carry a gate's exception over to other pages, nor to links", async () => {
    let isPassed = false;
    const app = start({
      features: [withGate({ isPassed: () => isPassed, location: '/org/1/p0' })],
    });
    const links = app.links();
    expect(await app.count(links)).toBe(1);
    await app.open('/org/1/p0');
    expect(await app.open('/org/1/a')).toBe('/org/1/p0');
    isPassed = true;
    expect([await app.open('/org/1/a'), await app.count(links)]).toEqual(['/org/1/a', 30]);
    isPassed = false;
    expect(await app.open('/org/1/b')).toBe('/org/1/p0');
  });

  it('refuses another value', async () => {
    const app = start({}, { recheck: 'never' });
    expect(await app.open('/org/1/a')).toBe('/denied?reason=invalid_rules');
  });
});

describe("recheck: 'paramsChange', in links", () => {
  it('shares one pending answer for each set of parameters, and for each user', async () => {
    const app = start();
    const links = [...app.links(), ...app.links('closed')];
    expect([await app.count(links), app.allowIf.calls.count()]).toEqual([30, 2]);
    app.store.signIn({ ...USER, claims: { exp: 2 } });
    expect([await app.count(links), app.allowIf.calls.count()]).toEqual([30, 2]);
    app.store.signIn({ id: '2' });
    expect([await app.count(links), app.allowIf.calls.count()]).toEqual([30, 4]);
    app.security.reevaluate();
    expect([await app.count(links), app.allowIf.calls.count()]).toEqual([30, 6]);
  });

  it('takes the answer that opened the page', async () => {
    const app = start();
    await app.open('/org/1/a');
    expect([await app.count(app.links()), app.allowIf.calls.count()]).toEqual([30, 1]);
  });

  it('keeps no failure', async () => {
    const app = start();
    app.allowIf.and.rejectWith(new Error('down'));
    expect([await app.count(app.links()), app.errors.length]).toEqual([0, 1]);
    app.allowIf.and.resolveTo(true);
    expect((await TestBed.inject(RouteAccess).check('/org/1/a')).granted).toBeTrue();
  });

  it('does not let a navigation in on the answer that a link got earlier', async () => {
    const app = start();
    await app.count(app.links());
    app.allowIf.and.resolveTo(false);
    expect(await app.open('/org/1/a')).toBe('/denied?reason=expression_denied');
  });

  it("does not hand one user's pending answer to the next", async () => {
    const app = start();
    const slow = deferred();
    app.allowIf.and.callFake(({ context }) => context.hasRole('USER') && slow.promise);
    const links = app.links();
    links.forEach((can) => can());
    await pause();
    app.store.signIn({ id: '2' });
    slow.resolve(true);
    expect(await app.count(links)).toBe(0);
  });
});
