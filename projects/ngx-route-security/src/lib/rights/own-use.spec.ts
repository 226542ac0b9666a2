import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectAccess, injectRights, ScopedRights, withScopedRights } from 'ngx-route-security';
import {
  AppOptions,
  deferred,
  drain,
  guarded,
  lateIdentity,
  startApp,
  until,
  USER,
} from '../../test-support/app';
import {
  EDITORS,
  MEMBERS,
  OWNER,
  OWNERS,
  rightsServer,
  shiftedClock,
  VIEWER,
} from '../../test-support/rights-server';

@Component({
  selector: 'test-header',
  template: '<p>{{ rights()?.data }}</p>',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Header {
  protected readonly rights = injectRights('project');
}

function start(options: AppOptions = {}, server = rightsServer()) {
  server.projects['1 A'] = { ...OWNER, data: 'Owner of A' };
  server.projects['1 B'] = { ...VIEWER, data: 'Viewer of B' };
  const routes = [
    guarded('p/:projectId', MEMBERS, { component: Header }),
    guarded('settings/:projectId', OWNERS),
  ];
  const app = startApp(routes, {
    user: USER,
    ...options,
    features: [...server.features, ...(options.features ?? [])],
  });
  const watch = (...args: Parameters<typeof injectRights>) => {
    const now = TestBed.runInInjectionContext(() => injectRights(...args));
    return { now, settled: async () => (now(), await app.settle(), now()) };
  };
  const ask = async (projectId: string) =>
    (await app.security.evaluate({ rules: OWNERS, params: { projectId } })).reason ?? true;
  const messages = () => app.errors.map(({ message }) => message);
  return { ...app, server, watch, ask, messages, rights: TestBed.inject(ScopedRights) };
}

describe('injectRights()', () => {
  it("gives a page its route's data at once, from the guard's request", async () => {
    const app = start();
    await app.open('/p/A');
    expect(app.shown()).toBe('Owner of A');
    await app.open('/p/B');
    expect([app.shown(), app.server.calls]).toEqual(['Viewer of B', ['1 A', '1 B']]);
  });

  it('is undefined until the rights are known, and null for none', async () => {
    const app = start();
    const projectId = signal<string | undefined>(undefined);
    const { now, settled } = app.watch('project', () => ({ projectId: projectId() }));
    expect([await settled(), app.server.calls]).toEqual([undefined, []]);
    projectId.set('A');
    expect(now()).toBeUndefined();
    expect(await settled()).toEqual({
      roles: ['OWNER'],
      authorities: ['edit'],
      data: 'Owner of A',
    });
    projectId.set('C');
    expect([now(), await settled(), app.errors]).toEqual([undefined, null, []]);
  });

  it("never shows another user's, and is null for a guest with no request", async () => {
    const { identity, feature } = lateIdentity();
    const app = start({ features: [feature] });
    const { now, settled } = app.watch('project', { projectId: 'A' });
    expect(await settled()).toBeUndefined();
    identity.set(USER);
    expect((await settled())?.data).toBe('Owner of A');
    identity.set({ id: '2' });
    expect([now(), await settled()]).toEqual([undefined, null]);
    identity.set(null);
    expect([now(), app.server.calls]).toEqual([null, ['1 A', '2 A']]);
  });

  it('follows a change of the data alone, for which no rule is asked again', async () => {
    const app = start();
    const allowIf = jasmine.createSpy().and.returnValue(true);
    const other = TestBed.runInInjectionContext(() => injectAccess({ allowIf }));
    await app.open('/p/A');
    expect([app.shown(), other().granted]).toEqual(['Owner of A', true]);
    app.server.projects['1 A'] = { ...OWNER, data: 'Renamed' };
    app.rights.invalidate('project');
    expect(app.shown()).toBe('Owner of A');
    await app.settle();
    other();
    expect([app.shown(), allowIf.calls.count()]).toEqual(['Renamed', 1]);
  });

  it('keeps what it has through a reload that fails, which is reported', async () => {
    const app = start();
    const { settled } = app.watch('project', { projectId: 'A' });
    const before = await settled();
    app.server.isDown = true;
    app.security.reevaluate();
    expect(await settled()).toBe(before);
    expect(app.errors.map(({ code }) => code)).toEqual(['RS004']);
  });

  it('asks once with maxAgeMs: 0, even if the data is never the same', async () => {
    const load = jasmine.createSpy().and.callFake(async () => ({ roles: [], data: new Date() }));
    const feature = withScopedRights('project', { params: [], maxAgeMs: 0, load });
    const app = start({}, { ...rightsServer(), features: [feature] });
    const { settled } = app.watch('project');
    await settled();
    expect([(await settled())?.data, load.calls.count()]).toEqual([jasmine.any(Date), 1]);
  });

  it('keeps the app from being stable until its answer is there', async () => {
    const app = start();
    const release = app.server.hold();
    app.watch('project', { projectId: 'A' }).now();
    await drain();
    expect(app.fixture.isStable()).toBeFalse();
    release();
    await app.settle();
    expect(app.fixture.isStable()).toBeTrue();
  });

  it('shares one request among 200 rows', async () => {
    const app = start();
    const rows = Array.from({ length: 200 }, (_, documentId) =>
      app.watch('document', { documentId }),
    );
    rows.forEach(({ now }) => now());
    await app.settle();
    expect(rows.filter(({ now }) => now()?.roles.includes('OWNER')).length).toBe(100);
    expect(app.server.batches.map(({ length }) => length)).toEqual([200]);
  });

  it('reports an unknown scope or a missing parameter, and is null', async () => {
    const app = start();
    expect([app.watch('projcet').now(), app.watch('project').now()]).toEqual([null, null]);
    expect(app.messages()).toEqual([
      jasmine.stringContaining('RS002: injectRights(): unknown scope "projcet"'),
      jasmine.stringContaining('RS002: injectRights(): missing parameter "projectId"'),
    ]);
  });
});

describe('ScopedRights.invalidate()', () => {
  it('loads a key that is in use at once, and takes a demoted user off the page', async () => {
    const app = start();
    await app.ask('B');
    await app.open('/settings/A');
    app.server.projects['1 A'] = VIEWER;
    app.rights.invalidate('project', { projectId: 'A' });
    expect(await app.settle()).toBe('/denied?reason=insufficient_roles');
    await app.ask('B');
    expect(app.server.calls).toEqual(['1 B', '1 A', '1 A']);
  });

  it("loads a scope's other keys when they are next needed, and no other scope's", async () => {
    const app = start();
    const askAll = async () => {
      await Promise.all([app.ask('A'), app.ask('B')]);
      await app.security.evaluate({ rules: EDITORS, params: { documentId: 1 } });
    };
    await askAll();
    app.rights.invalidate('project');
    await app.settle();
    expect(app.server.calls.length).toBe(2);
    await askAll();
    expect([app.server.calls.length, app.server.batches.length]).toEqual([4, 1]);
  });

  it('overtakes an answer that is on its way', async () => {
    const app = start();
    const release = app.server.hold();
    const opened = app.open('/settings/B');
    await until(() => app.server.calls.length);
    app.server.projects['1 B'] = OWNER;
    app.rights.invalidate('project', { projectId: 'B' });
    release();
    expect(await opened).toBe('/settings/B');
  });
});

describe('ScopedRights.set()', () => {
  it("spares a table's rows their request, until the answers are old", async () => {
    const advance = shiftedClock();
    const app = start();
    const ids = Array.from({ length: 200 }, (_, at) => at);
    for (const documentId of ids)
      app.rights.set('document', { documentId }, documentId ? OWNER : null);
    const rows = TestBed.runInInjectionContext(() =>
      ids.map((documentId) => injectAccess(EDITORS, { documentId })),
    );
    expect(rows.filter((row) => row().granted).length).toBe(199);
    await app.settle();
    expect(app.server.batches).toEqual([]);
    advance(5 * 60_000);
    dispatchEvent(new Event('focus'));
    await app.settle();
    expect([rows.filter((row) => row().granted).length, app.server.batches.length]).toEqual([
      100, 1,
    ]);
  });

  it('opens a project that was refused a moment ago, and is for the present user alone', async () => {
    const app = start();
    expect(await app.ask('C')).toBe('not_a_member');
    app.rights.set('project', { projectId: 'C' }, { ...OWNER, data: 'New' });
    expect([await app.open('/p/C'), app.shown()]).toEqual(['/p/C', 'New']);
    app.store.signIn({ id: '2' });
    expect([await app.ask('C'), app.server.calls]).toEqual(['not_a_member', ['1 C', '2 C']]);
  });

  it('takes the user off a page that it denies', async () => {
    const app = start();
    await app.open('/p/A');
    app.rights.set('project', { projectId: 'A' }, null);
    expect(await app.settle()).toBe('/denied?reason=not_a_member');
  });

  it('answers those who wait for an older load, even with maxAgeMs: 0', async () => {
    const late = deferred();
    const load = jasmine.createSpy().and.returnValue(late.promise);
    const feature = withScopedRights('project', { params: ['projectId'], maxAgeMs: 0, load });
    const app = start({}, { ...rightsServer(), features: [feature] });
    const asked = app.ask('A');
    app.rights.set('project', { projectId: 'A' }, OWNER);
    late.resolve(null);
    expect([await asked, load.calls.count()]).toEqual([true, 1]);
  });

  it('does nothing while the user is not known', async () => {
    const { identity, feature } = lateIdentity();
    const app = start({ features: [feature] });
    app.rights.set('project', { projectId: 'C' }, OWNER);
    identity.set(USER);
    expect(await app.ask('C')).toBe('not_a_member');
  });

  it('reports a wrong call, and leaves the answer to the loader', async () => {
    const app = start();
    app.rights.set('project', { projectId: 'C' }, OWNER);
    app.rights.set('project', { projectId: 'C' }, { roles: 'OWNER' } as any);
    app.rights.set('project', { id: 'C' }, OWNER);
    app.rights.invalidate('projcet');
    expect(await app.ask('C')).toBe('not_a_member');
    expect(app.messages()).toEqual([
      jasmine.stringContaining('RS004: rights that were set in "project"'),
      jasmine.stringContaining('RS002: ScopedRights.set(): missing parameter "projectId"'),
      jasmine.stringContaining('RS002: ScopedRights.invalidate(): unknown scope "projcet"'),
    ]);
  });
});
