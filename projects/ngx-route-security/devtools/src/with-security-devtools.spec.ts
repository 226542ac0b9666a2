import {
  computed,
  DestroyRef,
  inject,
  Injectable,
  NgModule,
  PLATFORM_ID,
  provideEnvironmentInitializer,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, ROUTES, Routes } from '@angular/router';
import {
  provideRouteSecurity,
  ROUTE_SECURITY_EVALUATORS,
  RouteAccessDecision,
  RouteSecurityContext,
  RouteSecurityManager,
  withGate,
  withScopedRights,
} from 'ngx-route-security';
import { withSecurityDevtools } from 'ngx-route-security/devtools';
import { withSession } from 'ngx-route-security/session';
import { auditRoutes, provideRouteSecurityTesting } from 'ngx-route-security/testing';
import {
  ADMIN,
  ADMINS,
  deferred,
  drain,
  guarded,
  lazy,
  page,
  pause,
  PUBLIC,
  until,
  USER,
} from '../../src/test-support/app';
import { fakeClock } from '../../src/test-support/fake-clock';
import { useBootstrappedApps } from '../../src/test-support/bootstrapped-app';
import {
  MEMBERS,
  OWNERS,
  rightsServer,
  VIEWER,
  VISITORS,
} from '../../src/test-support/rights-server';

describe('withSecurityDevtools', () => {
  const bootstrap = useBootstrappedApps();
  const common = () => ['login', 'denied'].map((path) => guarded(path, PUBLIC));
  const users = { guest: null, user: USER, admin: ADMIN };
  const config = { denyLocation: '/denied' };

  async function start(
    routes: Routes,
    options: object = { users },
    more: any[] = [],
    features: any[] = [],
    settings: object = {},
  ) {
    const security = provideRouteSecurity(
      { ...config, ...settings },
      withSecurityDevtools(options),
      ...features,
    );
    const app = await bootstrap('/login', [
      provideRouter([...common(), ...routes]),
      security,
      more,
    ]);
    await app.expectPage('login');
    const root = document.querySelector('route-security-devtools')!.shadowRoot!;
    const all = (selector) => [...root.querySelectorAll<HTMLElement>(selector)];
    const press = (name) =>
      all('button')
        .find((one) => one.textContent === name)!
        .click();
    const rowOf = (path) => all('tbody tr').find((row) => row.firstChild!.textContent === path);
    const done = () =>
      until(
        () =>
          all('tbody tr').length &&
          !root.textContent!.includes('asking') &&
          all('progress')[0].hidden,
      );
    return {
      ...app,
      all,
      press,
      done,
      open: () => (press('Route security'), done()),
      row: (path) => [...(rowOf(path)?.children ?? [])].slice(1).map((cell) => cell.textContent),
      paths: () => all('tbody th').map((head) => head.textContent),
      text: (name) => all(`section[aria-label="${name}"]`)[0].innerText,
      choose: (path, column) => rowOf(path)!.querySelectorAll('button')[column].click(),
    };
  }

  describe('with scoped rights', () => {
    const routes = [
      guarded('p/:projectId', MEMBERS, {
        children: [guarded('settings', OWNERS), guarded('x', { rolesAllowed: ['ADMIN'] })],
      }),
    ];

    it('calls a loader for the present user alone', async () => {
      const server = rightsServer();
      const ada = { id: 'ada', rights: { project: () => VIEWER } };
      const options = { users: { ada, same: USER }, params: { projectId: 'A' } };
      const app = await start(routes, options, [], server.features);
      app.store.signIn(USER);
      await app.open();
      const settings = '/p/:projectId/settings as /p/A/settings';
      expect(app.row(settings)).toEqual(['rights in project; role OWNER', '✓ yes', '✕ no', '✕ no']);
      app.choose(settings, 1);
      expect(app.text('Why')).toContain('insufficient_roles');
      app.choose(settings, 2);
      expect(app.text('Why')).toContain('rightsIn: denied (not_a_member)');
      expect(app.all('section').at(0)!.parentNode!.textContent).toContain('has no rightsIn');
      expect([server.calls, app.errors]).toEqual([['1 A'], []]);
    });

    it('gives the made-up guest the guestRights, and the present one the loader', async () => {
      const load = jasmine.createSpy('load').and.returnValue(null);
      const scope = withScopedRights('project', { params: ['projectId'], allowGuests: true, load });
      const options = { users: { guest: null }, guestRights: { project: () => VIEWER } };
      const app = await start([guarded('p/:projectId', VISITORS)], options, [], [scope]);
      await app.open();
      expect(app.row('/p/:projectId').slice(1)).toEqual(['→ sign in', '✓ yes']);
      expect(load).toHaveBeenCalledTimes(1);
    });

    it('makes up a member, and a user for each role in a scope', async () => {
      const server = rightsServer();
      const app = await start(routes, {}, [], server.features);
      await app.open();
      const heads = app.all('thead th').map((head) => head.textContent);
      expect(heads.slice(3)).toEqual(['guest', 'member in project', 'OWNER in project', 'ADMIN']);
      expect(app.row('/p/:projectId/settings').slice(3)).toEqual(['✕ no', '✓ yes', '✕ no']);
      expect(server.calls).toEqual([]);
    });
  });

  it('loads and asks nothing until it is opened, and then leaves the app as it was', async () => {
    const allowIf = jasmine.createSpy().and.returnValue(true);
    const loadChildren = lazy([guarded('x', { allowIf })]);
    const canLoad = [() => false];
    const app = await start([guarded('admin', ADMINS, { loadChildren, canLoad })]);
    await drain();
    expect([loadChildren.calls.count(), allowIf.calls.count()]).toEqual([0, 0]);
    const decisions = jasmine.createSpy();
    app.security.decisions.subscribe(decisions);
    await app.open();
    expect(app.row('/admin/x')).toEqual([
      'if its function agrees',
      '→ sign in',
      '→ sign in',
      '✕ no',
      '✓ yes',
    ]);
    expect([app.store.identity(), sessionStorage.length, app.created, app.errors]).toEqual([
      null,
      0,
      ['login'],
      [],
    ]);
    expect([decisions.calls.count(), app.security.lastDenial()]).toEqual([0, null]);
    app.store.signIn(ADMIN);
    expect(await app.router.navigateByUrl('/admin/x')).toBeFalse();
  });

  it('names the parent that denied, and each evaluator', async () => {
    const app = await start([guarded('admin', ADMINS, { children: [page('x')] })]);
    await app.open();
    app.choose('/admin/x', 2);
    expect(app.text('Why')).toMatch(
      /denied \(insufficient_roles\), by its parent \/admin[^]*authentication: passed on\s+rolesAllowed: denied/,
    );
  });

  it("does not call a row's own route its parent", async () => {
    const app = await start([guarded('admin', ADMINS, { children: [page('')] })]);
    await app.open();
    app.choose('/admin', 2);
    expect(app.text('Why')).toMatch(/^user at \/admin: denied \(insufficient_roles\)$/m);
  });

  for (const [rules, text] of [
    [{ rolesAllowed: ['A', 'B'] }, 'Needed: role A or B. The user has: a, USER.'],
    [
      { authoritiesRequired: ['read', 'edit'] },
      'Needed: authority read and edit. The user has: read.',
    ],
    [{ ...OWNERS, authoritiesAllowed: ['read'] }, 'Needed: role OWNER in this project.'],
  ] as const) {
    it(`says what is missing: ${text}`, async () => {
      const rights = { project: () => VIEWER };
      const ada = { id: 'ada', roles: ['a', 'USER'], authorities: ['read'], rights };
      const routes = [guarded('p/:projectId', rules, { children: [page('x')] })];
      const app = await start(routes, { users: { ada } }, [], rightsServer().features);
      await app.open();
      app.choose('/p/:projectId/x', 1);
      expect(app.text('Why').split('\n')).toContain(text);
    });
  }

  describe('that stays open', () => {
    async function startDenied() {
      const terms = { areAccepted: false };
      const gate = withGate({ isPassed: () => terms.areAccepted, location: '/denied' });
      const routes = [guarded('a', { signedIn: true }), guarded('admin', ADMINS)];
      const app = await start(routes, { users: { user: USER } }, [], [gate]);
      app.store.signIn(USER);
      await app.open();
      app.choose('/a', 0);
      expect(app.text('Why')).toContain('denied (gate_not_passed)');
      terms.areAccepted = true;
      return app;
    }

    it('asks for everyone again after reevaluate()', async () => {
      const app = await startDenied();
      app.security.reevaluate();
      await until(() => app.row('/a').join() === 'signed in,✓ yes,✓ yes');
      expect(app.text('Why')).toContain('/a: granted');
    });

    it('asks for the present user again after a navigation', async () => {
      const app = await startDenied();
      await app.router.navigateByUrl('/login?again');
      await until(() => app.row('/a')[1] === '✓ yes');
      expect(app.text('Why')).toContain('/a: granted');
    });

    it('explains the chosen cell anew when a role is gained', async () => {
      const app = await startDenied();
      app.choose('/admin', 0);
      app.store.signIn({ ...USER, roles: ['ADMIN'] });
      await until(() => app.row('/admin')[1] === '✓ yes');
      expect(app.text('Why')).toContain('/admin: granted');
    });
  });

  it('has a column for each role that the rules name, and follows the present user', async () => {
    const app = await start([guarded('a', { rolesAllowed: ['A', 'B'] })], {});
    await app.open();
    expect(
      app
        .all('thead th')
        .map((one) => one.textContent)
        .slice(2),
    ).toEqual(['present user', 'guest', 'A', 'B']);
    app.store.signIn({ id: '1', roles: ['B'] });
    await until(() => app.row('/a')[1] === '✓ yes');
    expect(app.row('/a')).toEqual(['role A or B', '✓ yes', '→ sign in', '✓ yes', '✓ yes']);
  });

  const verdict = (isAdmin) =>
    isAdmin ? RouteAccessDecision.grant() : RouteAccessDecision.deny('no');
  @Injectable()
  class ByField {
    private readonly context = inject(RouteSecurityContext);
    async evaluate() {
      await pause();
      return verdict(this.context.hasRole('ADMIN'));
    }
  }
  @Injectable()
  class ByPrivateField {
    readonly #context = inject(RouteSecurityContext);
    evaluate() {
      return verdict(this.#context.hasRole('ADMIN'));
    }
  }
  @Injectable()
  class Manager extends RouteSecurityManager {
    override evaluate({ route }) {
      return verdict(route.path !== 'a' || this.getSecurityContext().hasRole('ADMIN'));
    }
  }
  const multi = { provide: ROUTE_SECURITY_EVALUATORS, multi: true };
  const injecting = {
    'a field, after a wait': { ...multi, useClass: ByField },
    'a private field': { ...multi, useClass: ByPrivateField },
    'a closure': {
      ...multi,
      useFactory: (user = inject(RouteSecurityContext)) => ({
        evaluate: () => verdict(user.hasRole('ADMIN')),
      }),
    },
    'a call': {
      ...multi,
      useValue: { evaluate: () => verdict(inject(RouteSecurityContext).hasRole('ADMIN')) },
    },
    "the app's manager": { provide: RouteSecurityManager, useClass: Manager },
  };
  for (const [name, provider] of Object.entries(injecting)) {
    it(`shows the column's user to a context in ${name}`, async () => {
      const app = await start([guarded('a', {})], { users }, [provider]);
      await app.open();
      expect(app.row('/a').slice(1)).toEqual(['✕ no', '✕ no', '✕ no', '✓ yes']);
    });
  }

  it("leaves the app's computed signals, and its gates, with the real user", async () => {
    let isAdmin;
    const allowIf = () => (isAdmin ??= computed(() => context.hasRole('ADMIN')))();
    const gate = withGate({ isPassed: (user) => user.hasRole('ADMIN'), location: '/denied' });
    const twins = { admin: ADMIN, same: { id: ADMIN.id } };
    const app = await start([guarded('a', { allowIf })], { users: twins }, [], [gate]);
    const context = app.security.getSecurityContext();
    const asked = spyOn(app.security, 'evaluate').and.callThrough();
    await app.open();
    await drain();
    expect([isAdmin(), asked.calls.count()]).toEqual([false, 0]);
  });

  it('marks what fails, goes on, and lists the problems', async () => {
    const clock = fakeClock();
    const hung = jasmine.createSpy().and.returnValue(deferred().promise);
    const app = await start([
      page('broken', { loadChildren: () => Promise.reject(new Error('offline')) }),
      page('hung', { loadChildren: hung }),
      guarded('boom', { allowIf: () => JSON.parse('{') }),
      guarded('typo', { role: 'A' }),
      page('open'),
    ]);
    app.press('Route security');
    await until(() => hung.calls.any());
    await clock.tick(app.security.getConfiguration().timeoutMs);
    await app.done();
    expect([app.row('/broken')[0], app.row('/boom')[3], app.row('/open')[3]]).toEqual([
      'not checked ⚠ not loaded',
      '⚠ failed',
      '✓ yes',
    ]);
    expect(app.text('Problems')).toMatch(
      /offline[^]*no answer[^]*boom[^]*unknown rule[^]*nothing checks/,
    );
    expect(app.errors).toEqual([]);
  });

  it('counts the problems, and shows ten without scrolling', async () => {
    const app = await start(Array.from({ length: 10 }, (_, n) => page(`open${n}`)));
    await app.open();
    const [list] = app.all('.problems');
    expect([app.all('h3')[0].textContent, list.querySelectorAll('li').length]).toEqual([
      'Problems (10)',
      10,
    ]);
    expect(list.scrollHeight).toBe(list.clientHeight);
  });

  const denyLocations = {
    'a path': '/errors/403',
    'a path with a query': '/errors/403?from=panel',
    'a function': () => '/errors/403',
  };
  for (const [name, denyLocation] of Object.entries(denyLocations)) {
    it(`expects the login page, and a deny page given as ${name}, to be open`, async () => {
      const errors = page('errors', { loadChildren: lazy([page('403'), page('404')]) });
      const routes = [page('enter'), { ...errors, component: undefined }, guarded('a', ADMINS)];
      const app = await start(routes, { users }, [], [], {
        denyLocation,
        authenticationLocation: '/enter',
      });
      await app.open();
      expect(app.all('.problems li').map((one) => one.textContent)).toEqual([
        '⚠ /errors/404 nothing checks this route',
      ]);
    });
  }

  it("gives a parent and its '' child one row, with the rules of both", async () => {
    const area = (path, rules, children) => guarded(path, rules, { loadChildren: lazy(children) });
    const app = await start(
      [
        area('a', ADMINS, [page('x'), page('', { children: [page('')] })]),
        area('b', { signedIn: true }, [guarded('', ADMINS)]),
        area('c', { signedIn: true }, [guarded('', { ...ADMINS, fallThrough: true }), page('')]),
        area('u/:id', ADMINS, [page('')]),
      ],
      { users, params: { id: ['1', '2'] } },
    );
    await app.open();
    expect(app.paths().slice(2)).toEqual([
      ...['/a', '/a/x', '/b', '/c', '/c', '/c'],
      ...['/u/:id as /u/1', '/u/:id as /u/2'],
    ]);
    expect([app.row('/a')[0], app.all('[role=status]')[0].textContent]).toEqual([
      'role ADMIN',
      '10 routes',
    ]);
    expect(app.row('/b')).toEqual([
      'signed in; then role ADMIN',
      '→ sign in',
      '→ sign in',
      '✕ no',
      '✓ yes',
    ]);
  });

  it('hides the rows that only say "as its parent" on request', async () => {
    const broken = page('broken', { loadChildren: () => Promise.reject(new Error('offline')) });
    const children = [page('x'), guarded('y', PUBLIC), broken];
    const app = await start([guarded('a', ADMINS, { children }), page('open')]);
    await app.open();
    app.all('[type=checkbox]')[0].click();
    expect(app.paths().slice(2)).toEqual(['/a', '/a/y', '/a/broken', '/open']);
    app.all('[type=checkbox]')[0].click();
    expect(app.paths()).toContain('/a/x');
  });

  describe("the routes' providers", () => {
    const copies = { made: 0, live: 0 };
    beforeEach(() => Object.assign(copies, { made: 0, live: 0 }));
    const counted = provideEnvironmentInitializer(() => {
      copies.made++;
      copies.live++;
      inject(DestroyRef).onDestroy(() => copies.live--);
    });
    const inner = [guarded('403', PUBLIC, { providers: [counted] })];
    @NgModule({ providers: [counted, { provide: ROUTES, multi: true, useValue: inner }] })
    class Errors {}

    it("are all destroyed when it closes, except the app's own", async () => {
      const routes = [
        page('errors', { providers: [counted], loadChildren: lazy(Errors) }),
        guarded('a', { denyAll: true }),
      ];
      const app = await start(routes, { users }, [], [], { denyLocation: '/errors/403' });
      await app.router.navigateByUrl('/errors/403');
      expect(copies).toEqual({ made: 3, live: 3 });
      await app.open();
      app.press('Close');
      expect([copies.made > 6, copies.live]).toEqual([true, 3]);
    });

    it('are destroyed if they arrive after it has closed', async () => {
      const chunk = deferred();
      const loadChildren = jasmine.createSpy().and.returnValue(chunk.promise);
      const app = await start([page('errors', { loadChildren })]);
      app.press('Route security');
      await until(() => loadChildren.calls.any());
      app.press('Close');
      chunk.resolve(Errors);
      await until(() => copies.made && !copies.live);
      expect(copies).toEqual({ made: 1, live: 0 });
    });
  });

  it('says which given user is no identity', async () => {
    const app = await start([], { users: { clerk: { id: '1', roles: 'CLERK' } } });
    app.press('Route security');
    await until(() => app.all('progress')[0].hidden);
    expect(app.all('[role=status]')[0].textContent).toContain('"clerk" cannot be used');
  });

  it('keeps text as text, and shows no token', async () => {
    const markup = '<img src=x>';
    const app = await start([guarded(markup, { denyAll: true, reason: markup }), guarded('a', {})]);
    await app.router.navigateByUrl('/a?access_token=opaque1');
    app.store.signIn({
      id: markup,
      claims: { refreshToken: 'opaque2', other: 'eyJhbGc.eyJzdWI.opaque3', note: markup },
    });
    await app.open();
    app.choose(`/${markup}`, 1);
    expect([app.all('img'), app.text('Why')]).toEqual([
      [],
      jasmine.stringContaining(`(${markup})`),
    ]);
    expect(app.text('Now')).toContain('/a?access_token=(hidden)');
    expect(app.text('Route security')).not.toContain('opaque');
  });

  it('copies the Markdown that auditRoutes() gives', async () => {
    const owner = { allowIf: ({ params, context }) => params.id === context.getPrincipal().id };
    const routes = () => [
      guarded('u/:id', owner),
      page('p', { loadChildren: lazy([guarded('x', { ...ADMINS, denyLocation: '/gone' })]) }),
    ];
    const params = { id: ['1', '9'] };
    TestBed.configureTestingModule({
      providers: [provideRouteSecurity(config), provideRouteSecurityTesting()],
    });
    const expected = (
      await auditRoutes([...common(), ...routes()], users, { params })
    ).toMarkdown();
    const write = spyOn(navigator.clipboard, 'writeText').and.resolveTo();
    const app = await start(routes(), { users, params });
    await app.open();
    app.press('Copy as Markdown');
    expect(write).toHaveBeenCalledOnceWith(expected);
    expect(expected).toContain('/gone: user is sent');
  });

  it("gives the reason for each of the session's questions", async () => {
    const app = await start([], { users }, [], [withSession({ user: () => USER, api: '/api/' })]);
    await app.open();
    dispatchEvent(new Event('online'));
    await until(() => app.text('Now').includes('the network is back'));
    expect(app.text('Now')).toMatch(/asked for the user \(start-up.*\): the user 1/);
  });

  it('does nothing on a server', async () => {
    const server = { provide: PLATFORM_ID, useValue: 'server' };
    await bootstrap('/login', [
      provideRouter(common()),
      provideRouteSecurity(withSecurityDevtools()),
      server,
    ]);
    expect(document.querySelector('route-security-devtools')).toBeNull();
  });
});
