import { TestBed } from '@angular/core/testing';
import { AccessRules, injectAccess, withGate, withScopedRights } from 'ngx-route-security';
import {
  AppOptions,
  deferred,
  evaluator,
  guarded,
  startApp,
  until,
  USER,
} from '../../test-support/app';
import { MEMBERS, OWNER, VIEWER, VISITORS } from '../../test-support/rights-server';

/** Everyone may view the project "open". User 1 owns both that and "closed". */
function start(options: AppOptions = {}, refuse: () => unknown = () => null) {
  const calls: string[] = [];
  const feature = withScopedRights('project', {
    params: ['projectId'],
    allowGuests: true,
    load: async ({ projectId }, { user }) => {
      calls.push(`${user === null ? 'guest' : user.id} ${projectId}`);
      if (user?.id === '1') return OWNER;
      return projectId === 'open' ? VIEWER : (refuse() as null);
    },
  });
  const children = [
    guarded('wiki', { ...VISITORS, rolesAllowed: ['VIEWER', 'OWNER'] }),
    guarded('edit', { ...VISITORS, authoritiesRequired: ['edit'], reason: 'own' }),
    guarded('if', { ...VISITORS, allowIf: ({ context }) => context.hasRole('OWNER') }),
    guarded('members', MEMBERS),
  ];
  const app = startApp([guarded('p/:projectId', VISITORS, { children })], {
    ...options,
    features: [feature, ...(options.features ?? [])],
  });
  const ask = async (rules: AccessRules) =>
    (await app.security.evaluate({ rules, params: { projectId: 'open' } })).reason ?? true;
  return { ...app, calls, ask };
}

describe('a scope with allowGuests', () => {
  for (const secureByDefault of [true, false]) {
    it(`lets a guest in where the loader does, with secureByDefault: ${secureByDefault}`, async () => {
      const app = start({ config: { secureByDefault } });
      expect(await app.open('/p/open')).toBe('/p/open');
      expect(await app.open('/p/open/wiki')).toBe('/p/open/wiki');
      for (const url of ['/p/closed', '/p/open/edit', '/p/open/if', '/p/open/members']) {
        expect(await app.open(url)).toBe('/login');
        expect(app.security.getPreAuthenticationLocation()).toBe(url);
      }
      expect([app.calls, app.errors]).toEqual([['guest open', 'guest closed'], []]);
    });
  }

  for (const [status, url] of [
    [401, '/login'],
    [403, '/login'],
    [404, '/login'],
    [400, '/denied?reason=evaluation_error'],
  ] as const) {
    it(`sends a guest to ${url} after a ${status}`, async () => {
      const app = start({}, () => Promise.reject({ status }));
      expect(await app.open('/p/closed')).toBe(url);
    });
  }

  it('denies a user as any scope does', async () => {
    const app = start({ user: { id: '2' } });
    expect(await app.open('/p/closed')).toBe('/denied?reason=not_a_member');
    expect(await app.open('/p/open/edit')).toBe('/denied?reason=own');
  });

  it("serves no user with a guest's answer, nor the reverse", async () => {
    const app = start();
    const edit = { ...VISITORS, authoritiesRequired: ['edit'] };
    const value = TestBed.runInInjectionContext(() => injectAccess(edit, { projectId: 'open' }));
    const read = async () => (value(), await app.settle(), value().granted);
    expect(await read()).toBeFalse();
    app.store.signIn(USER);
    expect(await read()).toBeTrue();
    app.store.signOut();
    expect([value().granted, await read()]).toEqual([false, false]);
    expect(app.calls).toEqual(['guest open', '1 open', 'guest open']);
  });

  it("drops a guest's answer that arrives after the sign-in", async () => {
    const late = deferred();
    const app = start({}, () => late.promise);
    const opened = app.open('/p/closed');
    await until(() => app.calls.length);
    app.store.signIn(USER);
    late.resolve(null);
    expect([await opened, app.calls]).toEqual(['/p/closed', ['guest closed', '1 closed']]);
  });

  it('has the gates run for a user, whose project may be a private one', async () => {
    const app = start({ features: [withGate({ isPassed: () => false, location: '/home' })] });
    expect(await app.open('/p/open')).toBe('/p/open');
    app.store.signIn(USER);
    expect(await app.open('/p/closed')).toBe('/home');
  });

  for (const key of ['signedIn', 'permitAll']) {
    it(`takes no ${key} beside allowGuests`, async () => {
      const app = start();
      expect(await app.ask({ ...VISITORS, [key]: true })).toBe('invalid_rules');
      expect(app.errors[0].message).toContain(`"${key}" needs a sign-in`);
    });
  }

  it("lets no guest by an app's own rule of the name rightsIn", async () => {
    const own = evaluator({ rule: 'rightsIn', evaluate: (_, chain) => chain.evaluate() });
    const app = startApp([guarded('a', VISITORS)], { providers: [own] });
    expect(await app.open('/a')).toBe('/login');
  });
});
