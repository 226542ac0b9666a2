import { ErrorHandler, resource, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  identityFromClaims,
  RouteSecurityContext,
  withIdentity,
  withScopedRights,
} from 'ngx-route-security';
import { ADMINS, guarded, startApp, USER } from '../../test-support/app';
import { startSessionApp, useSessionBrowser } from '../../test-support/session-app';
import { expectWarnings } from '../../test-support/warnings';

const routes = [
  guarded('admin', ADMINS),
  guarded('mine', { signedIn: true }),
  guarded('p/:id', { rightsIn: 'project' }),
];
const messages = (app) => app.errors.map((error) => error.message);
const startAs = (user) => startApp(routes, { features: [withIdentity(() => signal(user))] });

const LONG_ID = JSON.parse('1234567890123456789');
const ROUNDED = jasmine.stringMatching(/^RS006: .*"id".*send it as text/);

describe('a numeric id that is too large to be exact', () => {
  const sources = {
    'a signal': () => signal({ id: LONG_ID }),
    'a resource': () => resource({ loader: async () => ({ id: -LONG_ID }) }),
    claims: () => signal(identityFromClaims({ sub: LONG_ID })),
    'claims, in a copy': () => signal({ ...identityFromClaims({ sub: LONG_ID }), roles: [] }),
  };
  for (const [name, source] of Object.entries<any>(sources)) {
    it(`is reported if it comes from ${name}, and the user gets in`, async () => {
      const app = startApp(routes, { features: [withIdentity(source)] });
      expect([await app.open('/mine'), messages(app)]).toEqual(['/mine', [ROUNDED]]);
    });
  }

  it('is reported once, however many users have one', async () => {
    const app = startApp(routes);
    for (const id of [LONG_ID, LONG_ID, LONG_ID * 2]) {
      app.store.signIn({ id });
      await app.open(`/mine?${id}`);
    }
    expect(messages(app)).toEqual([ROUNDED]);
  });

  for (const id of [Number.MAX_SAFE_INTEGER, 0, String(LONG_ID)]) {
    it(`is not the ${typeof id} ${id}`, async () => {
      const app = startAs({ id });
      expect([await app.open('/mine'), app.errors]).toEqual(['/mine', []]);
    });
  }

  it('is reported to a handler that may ask who the user is', async () => {
    const app = startAs({ id: LONG_ID });
    const context = TestBed.inject(RouteSecurityContext);
    const seen: boolean[] = [];
    TestBed.inject(ErrorHandler).handleError = () => seen.push(context.isAuthenticated());
    expect([await app.open('/mine'), seen]).toEqual(['/mine', [true]]);
  });

  describe('in a session', () => {
    useSessionBrowser();

    it('is reported, and the user gets in', async () => {
      const app = await startSessionApp('/work', { session: { parse: () => ({ id: LONG_ID }) } });
      expect([await app.wait(), messages(app)]).toEqual(['/work', [ROUNDED]]);
    });
  });
});

describe('a user of the wrong shape', () => {
  for (const [user, text] of [
    [{ ID: 1, name: 'Ada' }, '"id" is missing, among "ID", "name"'],
    [{ id: '' }, '"id" is empty text'],
    [{ id: { $oid: 'a' } }, '"id" is an object'],
    [{ id: 1, roles: 'ADMIN' }, '"roles" is text'],
    [{ id: 1, roles: ['A', null] }, '"roles[1]" is null'],
    [{ id: 1, authorities: [{ authority: 'read' }] }, '"authorities[0]" is an object'],
    [[USER], 'the answer is a list'],
    ['{"id":1}', 'the answer is text'],
  ] as const) {
    it(`is reported with: ${text}`, async () => {
      const app = startAs(user);
      expect(await app.open('/mine')).toBe('/login');
      expect(messages(app)).toEqual([jasmine.stringContaining(text)]);
    });
  }
});

describe('a user who is nearly right', () => {
  for (const [fields, warning] of [
    [{ role: 'ADMIN' }, /has "role".*"roles"/],
    [{ Roles: ['ADMIN'], roles: null }, /has "Roles".*"roles"/],
    [{ user_roles: ['ADMIN'] }, /has "user_roles".*"roles"/],
    [{ permissions: ['read'] }, /has "permissions".*"authorities"/],
    [{ roles: 'USER, ADMIN'.split(',') }, /has " ADMIN" in "roles".*spaces/],
    [{ authenticated: false }, /"authenticated: false".*signed in.*null/],
    [{ is_logged_in: false }, /"is_logged_in: false"/],
  ] as const) {
    it(`gets one warning for ${JSON.stringify(fields)}`, async () => {
      const warn = spyOn(console, 'warn');
      const app = startAs({ id: 1, ...fields });
      await app.open('/admin');
      expect(await app.open('/admin?again')).toMatch('^/denied');
      expect(warn.calls.allArgs()).toEqual([[jasmine.stringMatching(warning)]]);
    });
  }

  it('gets none where the right field is there too', async () => {
    const app = startAs({ id: 1, role: 'Boss', roles: ['ADMIN'], authenticated: true });
    expect(await app.open('/admin')).toBe('/admin');
  });
});

describe('an answer about rights', () => {
  const startWith = (rights) =>
    startApp(routes, {
      user: USER,
      features: [withScopedRights('project', { params: ['id'], load: () => rights })],
    });

  for (const [rights, text] of [
    [{ error: 'x', roles: null }, '"error" is set'],
    [{ error: 'x', roles: [] }, '"error" is set'],
    [{ errors: [{}], authorities: [] }, '"errors" is set'],
    [{ message: 'No', roles: null }, '"roles" is null, among "message", "roles"'],
    [{ data: { isMember: false } }, '"roles" is missing, among "data"'],
    [{ roles: undefined }, '"roles" is missing'],
    [{ roles: 'OWNER' }, '"roles" is text'],
    [{ roles: [], authorities: [7] }, '"authorities[0]" is a number'],
    [['OWNER'], 'the answer is a list'],
  ] as const) {
    it(`makes no member of ${JSON.stringify(rights)}, and says why`, async () => {
      const app = startWith(rights);
      expect(await app.open('/p/1')).toBe('/denied?reason=evaluation_error');
      expect(messages(app)).toEqual([jasmine.stringContaining(text)]);
    });
  }

  for (const rights of [{ roles: null }, { roles: [], error: null, errors: [] }]) {
    it(`makes a member of ${JSON.stringify(rights)}`, async () => {
      expect(await startWith(rights).open('/p/1')).toBe('/p/1');
    });
  }

  it('gets a warning for a field that is nearly right', async () => {
    expectWarnings(/rights has "Role".*"roles"/);
    expect(await startWith({ Role: 'OWNER', authorities: [] }).open('/p/1')).toBe('/p/1');
  });
});
