import { inject, InjectionToken, NgModule } from '@angular/core';
import { Router, RouterModule } from '@angular/router';
import {
  ROUTE_SECURITY_EVALUATORS,
  RouteAccessDecision,
  withSecurityTracing,
} from 'ngx-route-security';
import { delay, EMPTY, map, NEVER, Observable, of, throwError, timer } from 'rxjs';
import {
  ADMIN,
  ADMINS,
  evaluator,
  guarded,
  lazy,
  page,
  pause,
  PUBLIC,
  startApp,
  USER,
} from '../../test-support/app';

const { grant, deny, denyAuthentication } = RouteAccessDecision;

describe('the chain', () => {
  let order: string[];
  beforeEach(() => (order = []));
  const noting = (name, more = {}) =>
    evaluator({ ...more, evaluate: (_, chain) => (order.push(name), chain.evaluate()) });

  it('runs by priority, ties in registration order, around the built-in rules', async () => {
    const app = startApp([guarded('a', { allowIf: () => !!order.push('allowIf') })], {
      user: USER,
      providers: [
        noting('late', { priority: 11 }),
        noting('x'),
        noting('y'),
        noting('early', { priority: 0 }),
      ],
    });
    await app.open('/a');
    expect(order).toEqual(['early', 'allowIf', 'x', 'y', 'late']);
  });

  it('runs an evaluator only where its rule is declared and it supports the route', async () => {
    const app = startApp([guarded('a', { plan: 1 }), guarded('b', { plan: 1 }), guarded('c', {})], {
      user: USER,
      providers: [noting('plan', { rule: 'plan', supports: (route) => route.path !== 'b' })],
    });
    for (const url of ['/a', '/b', '/c']) expect(await app.open(url)).toBe(url);
    expect(order).toEqual(['plan']);
  });

  const answers: [string, any, string][] = [
    ['a grant', () => grant(), '/a'],
    ['a denial', () => deny('no'), '/denied?reason=no'],
    ['a call to sign in', () => denyAuthentication('step_up'), '/login'],
    [
      'a plain object',
      () => ({ granted: false, reason: 'x', denialType: 'ACCESS_DENIED' }),
      '/denied?reason=x',
    ],
    ['a promise', () => pause().then(() => deny('no')), '/denied?reason=no'],
    ['an observable', () => of(deny('no'), grant()).pipe(delay(1)), '/denied?reason=no'],
    [
      'an observable that delegates',
      (_, chain) => timer(1).pipe(map(() => chain.evaluate())),
      '/a',
    ],
  ];
  for (const [name, evaluate, end] of answers) {
    it(`follows ${name}`, async () => {
      const slow = evaluator({ priority: 20, evaluate: () => pause().then(grant) });
      const app = startApp([guarded('a', {})], {
        user: USER,
        providers: [evaluator({ evaluate }), slow],
      });
      expect(await app.open('/a')).toBe(end);
      expect(app.errors).toEqual([]);
    });
  }

  const secret = new Error('secret');
  const throwing = () => {
    throw secret;
  };
  const failures: [string, any][] = [
    ['a throw', { evaluate: throwing }],
    ['a rejection', { evaluate: () => Promise.reject(secret) }],
    ['an observable error', { evaluate: () => throwError(() => secret) }],
    ['undefined', { evaluate: () => undefined }],
    ['true', { evaluate: () => true }],
    ['a truthy look-alike', { evaluate: () => ({ granted: 'yes' }) }],
    ['an error as the reason', { evaluate: () => deny(secret as any) }],
    ['an empty observable', { evaluate: () => EMPTY }],
    ['a late empty observable', { evaluate: () => EMPTY.pipe(delay(1)) }],
    [
      'a throw in supports()',
      { supports: (route) => route.path === 'a' && throwing(), evaluate: grant },
    ],
    ['no evaluate()', {}],
  ];
  for (const [name, failing] of failures) {
    it(`denies and reports on ${name}`, async () => {
      const app = startApp([guarded('a', {})], { user: ADMIN, providers: [evaluator(failing)] });
      expect(await app.open('/a')).toBe('/denied?reason=evaluation_error');
      expect(app.errors.map((error) => error.code)).toEqual(['RS004']);
      expect(app.errors[0].message).toContain('route "/a"');
    });
  }

  it('hands the original error on as the cause', async () => {
    const app = startApp([guarded('a', { allowIf: throwing })], { user: USER });
    await app.open('/a');
    expect(app.errors[0].cause).toBe(secret);
  });

  it('times out, aborts the signal and unsubscribes', async () => {
    let signal!: AbortSignal;
    const teardown = jasmine.createSpy();
    const allowIf = (request) => ((signal = request.signal), new Observable(() => teardown));
    const app = startApp([guarded('a', { allowIf })], { user: USER, config: { timeoutMs: 10 } });
    expect(await app.open('/a')).toBe('/denied?reason=evaluation_timeout');
    expect(signal.aborted).toBeTrue();
    expect(teardown).toHaveBeenCalled();
    expect(app.errors.map((error) => error.code)).toEqual(['RS005']);
  });

  it('runs the rest once, however often an evaluator delegates', async () => {
    const twice = evaluator({ evaluate: (_, chain) => (chain.evaluate(), chain.evaluate()) });
    await startApp([guarded('a', {})], { user: USER, providers: [twice, noting('next')] }).open(
      '/a',
    );
    expect(order).toEqual(['next']);
  });

  it("starts each evaluator in the route's injection context, even after an await", async () => {
    const NAME = new InjectionToken<string>('name');
    const app = startApp(
      [guarded('a', {}, { providers: [{ provide: NAME, useValue: 'local' }] })],
      {
        user: USER,
        providers: [
          evaluator({ evaluate: (_, chain) => pause().then(() => chain.evaluate()) }),
          evaluator({ evaluate: () => deny(inject(NAME)) }),
        ],
      },
    );
    expect(await app.open('/a')).toBe('/denied?reason=local');
  });

  it("joins the evaluators of routes and lazy modules to the app's, for that subtree only", async () => {
    @NgModule({
      imports: [RouterModule.forChild([guarded('leaf', {}, { providers: [noting('leaf')] })])],
      providers: [noting('module')],
    })
    class LazyModule {}
    const app = startApp(
      [
        { path: 'a', providers: [noting('parent')], loadChildren: lazy(LazyModule) },
        guarded('b', {}),
      ],
      { user: USER, providers: [noting('app')] },
    );
    await app.open('/a/leaf');
    await app.open('/b');
    expect(order).toEqual(['app', 'parent', 'module', 'leaf', 'app']);
  });

  it('still runs an evaluator that was provided without multi', async () => {
    const providers = [
      { provide: ROUTE_SECURITY_EVALUATORS, useValue: { evaluate: () => deny('no') } },
    ];
    expect(await startApp([guarded('a', {})], { user: USER, providers }).open('/a')).toBe(
      '/denied?reason=no',
    );
  });

  it('lets an evaluator inject the router', async () => {
    class NeedsRouter {
      readonly router = inject(Router);
      evaluate = () => deny(this.router.url);
    }
    const providers = [{ provide: ROUTE_SECURITY_EVALUATORS, useClass: NeedsRouter, multi: true }];
    expect(await startApp([guarded('a', {})], { user: USER, providers }).open('/a')).toBe(
      '/denied?reason=%2F',
    );
  });
});

describe('a route that was granted before', () => {
  const changes: Record<string, (app: ReturnType<typeof startApp>, rules: any) => unknown> = {
    'the user changes': (app) => app.store.signIn(USER),
    'a rule is added in place': (_, rules) => (rules.denyAll = true),
    'a role is replaced in place': (_, rules) => (rules.rolesAllowed[0] = 'OTHER'),
    'the rules are replaced': (app) => (app.router.config[3].data = { security: null }),
    'an evaluator is registered': (app) =>
      app.security.registerEvaluator({ evaluate: () => deny('no') }),
  };
  for (const [name, change] of Object.entries(changes)) {
    it(`is denied once ${name}`, async () => {
      const rules = { rolesAllowed: ['ADMIN'] };
      const app = startApp([guarded('a', rules)], { user: ADMIN });
      expect([await app.open('/a?n=1'), await app.open('/a?n=2')]).toEqual(['/a?n=1', '/a?n=2']);
      change(app, rules);
      expect(await app.open('/a?n=3')).toMatch(/^\/denied/);
    });
  }

  it('is denied once an evaluator comes to support it', async () => {
    let isClosed = false;
    const providers = [evaluator({ supports: () => isClosed, evaluate: () => deny('closed') })];
    const app = startApp([guarded('a', ADMINS)], { user: ADMIN, providers });
    expect(await app.open('/a')).toBe('/a');
    isClosed = true;
    expect(await app.open('/a?again')).toBe('/denied?reason=closed');
  });
});

describe('RouteSecurityManager', () => {
  it('registers and unregisters evaluators, but keeps the built-in ones', async () => {
    const provided = { evaluate: () => deny('provided') };
    const added = { evaluate: () => deny('added') };
    const app = startApp([guarded('a', {})], { user: USER, providers: [evaluator(provided)] });
    app.security.registerEvaluator(added, 7);
    expect(app.security.getEvaluators().slice(-2)).toEqual([added, provided]);
    expect(await app.open('/a')).toBe('/denied?reason=added');
    app.security.unregisterEvaluator(added);
    expect(await app.open('/a')).toBe('/denied?reason=provided');
    for (const one of app.security.getEvaluators()) app.security.unregisterEvaluator(one);
    expect(await app.open('/a')).toBe('/a');
    expect(app.security.getEvaluators().map((one) => one.priority)).toEqual([
      1, 2, 2, 3, 4, 5, 5, 6,
    ]);
  });

  it('evaluates a request without acting on it', async () => {
    const { security, decisions } = startApp([], { user: USER });
    expect(security.evaluate({ route: guarded('a', ADMINS) })).toEqual(deny('insufficient_roles'));
    const rules = { allowIf: async ({ params }) => params.id === '1' };
    expect(await security.evaluate({ rules, params: { id: '1' } })).toEqual(grant());
    expect(security.getSecurityContext().getPrincipal()).toBe(USER);
    expect([security.lastDenial(), security.getPreAuthenticationLocation(), decisions]).toEqual([
      null,
      null,
      [],
    ]);
  });

  it("ends an evaluation when the request's signal aborts", async () => {
    const controller = new AbortController();
    const { security } = startApp([], { user: USER });
    const decision = security.evaluate({
      rules: { allowIf: () => NEVER },
      signal: controller.signal,
    });
    controller.abort();
    expect(await decision).toEqual(deny('evaluation_aborted'));
  });

  it('acts on a denial that the app hands it', async () => {
    const app = startApp([page('a')], { user: USER });
    await app.open('/a?x=1');
    expect(await app.security.onAccessDenied(grant())).toBeFalse();
    await app.security.onAccessDenied(denyAuthentication('session_expired'));
    expect(app.router.url).toBe('/login');
    expect(app.security.getPreAuthenticationLocation()).toBe('/a?x=1');
    expect(app.security.lastDenial()?.reason).toBe('session_expired');
  });

  it('publishes each decision with the evaluator that made it', async () => {
    const app = startApp([guarded('u', {}, { children: [guarded(':id', ADMINS)] })], {
      user: USER,
    });
    await app.open('/u/1');
    expect(
      app.decisions.map(({ path, url, decision, evaluator }) => [
        path,
        url,
        decision.granted,
        evaluator?.rule ?? evaluator?.name,
      ]),
    ).toEqual([
      ['/u', '/u/1', true, 'secureByDefault'],
      ['/u/:id', '/u/1', false, 'rolesAllowed'],
      ['/denied', '/denied?reason=insufficient_roles', true, 'anonymousAccess'],
    ]);
  });
});

describe('withSecurityTracing', () => {
  it('logs one group per decision, with a line per evaluator', async () => {
    const lines: string[] = [];
    spyOn(console, 'group').and.callFake((_, text) => lines.push(text));
    spyOn(console, 'log').and.callFake((_, text) => lines.push(`  ${text}`));
    const groupEnd = spyOn(console, 'groupEnd');
    const routes = [guarded('a', { ...ADMINS, allowIf: () => false }), guarded('denied', PUBLIC)];
    await startApp(routes, { bare: true, user: ADMIN, features: [withSecurityTracing()] }).open(
      '/a',
    );
    expect(lines.slice(0, 5)).toEqual([
      'Route security: /a denied (expression_denied)',
      '  route /a, user 9',
      '  1. authentication: delegated',
      '  2. rolesAllowed: delegated',
      '  3. allowIf: denied (expression_denied)',
    ]);
    expect(groupEnd).toHaveBeenCalledTimes(2);
  });
});
