import { inject, NgModule, provideEnvironmentInitializer } from '@angular/core';
import {
  ActivatedRoute,
  RedirectCommand,
  Route,
  RouterModule,
  Routes,
  RoutesRecognized,
} from '@angular/router';
import { accessRules, routeSecurityGuard, withGlobalGuard } from 'ngx-route-security';
import { of } from 'rxjs';
import {
  ADMIN,
  ADMINS,
  guarded,
  lazy,
  Page,
  page,
  PUBLIC,
  startApp,
  USER,
} from '../../test-support/app';

const DENIED = '/denied?reason=insufficient_roles';
const unguarded = (path, more: Route = {}) => page(path, { data: accessRules(ADMINS), ...more });

describe('a denied route', () => {
  it('runs none of its code, nor any of its children', async () => {
    const code = jasmine.createSpy('code');
    const hooks = { canActivate: [code], canActivateChild: [code], resolve: { x: code } };
    const child = page('c', {
      ...hooks,
      canMatch: [code],
      providers: [provideEnvironmentInitializer(code)],
    });
    const app = startApp(
      [
        guarded('a', ADMINS, { ...hooks, component: undefined, loadComponent: code }),
        guarded('b', ADMINS, { ...hooks, loadChildren: code, canLoad: [code] }),
        guarded('p', ADMINS, { ...hooks, children: [child] }),
      ],
      { user: USER },
    );
    for (const url of ['/a', '/b', '/b/x', '/p/c']) expect(await app.open(url)).toBe(DENIED);
    expect(code).not.toHaveBeenCalled();
    expect(app.created).toEqual(['denied']);
  });

  it('lets canDeactivate be asked once, about the redirect, and refuse', async () => {
    const asked: string[] = [];
    const canDeactivate = [(_page, _route, _state, next) => (asked.push(next.url), false)];
    const app = startApp([page('edit', { canDeactivate }), guarded('admin', ADMINS)]);
    await app.open('/edit');
    expect(await app.open('/admin')).toBe('/edit');
    expect(asked).toEqual(['/login']);
  });
});

describe('routeSecurityGuard', () => {
  it('answers synchronously when it can, and decides once when it is wrapped', async () => {
    const results: unknown[] = [];
    const timer = spyOn(window, 'setTimeout').and.callThrough();
    const wrapper = (route, segments, snapshot) => {
      timer.calls.reset();
      const result = routeSecurityGuard(route, segments, snapshot);
      results.push(result, timer.calls.count());
      return result;
    };
    const allowIf = jasmine.createSpy().and.returnValue(of(true));
    const app = startApp([guarded('a', { ...ADMINS, allowIf }, { canMatch: [wrapper] })], {
      user: ADMIN,
    });
    await app.open('/a');
    app.store.signOut();
    await app.open('/a?again');
    expect(results).toEqual([true, 0, jasmine.any(RedirectCommand), 0]);
    expect(allowIf).toHaveBeenCalledTimes(1);
  });
});

describe('which routes are checked', () => {
  @NgModule({ imports: [RouterModule.forChild([unguarded('x'), page('plain')])] })
  class LazyModule {}

  const shapes: Record<string, () => Route> = {
    'eager children': () => ({ path: 'p', children: [unguarded('x'), page('plain')] }),
    'lazy routes': () => ({ path: 'p', loadChildren: lazy([unguarded('x'), page('plain')]) }),
    'a default export': () => ({
      path: 'p',
      loadChildren: lazy({ default: [unguarded('x'), page('plain')] }),
    }),
    'an observable': () => ({ path: 'p', loadChildren: () => of([unguarded('x'), page('plain')]) }),
    'a lazy NgModule': () => ({ path: 'p', loadChildren: lazy(LazyModule) }),
    'lazy inside lazy': () => ({
      path: 'p',
      loadChildren: lazy([
        {
          path: '',
          data: accessRules(PUBLIC),
          loadChildren: lazy([unguarded('x'), page('plain')]),
        },
      ]),
    }),
  };
  for (const [name, shape] of Object.entries(shapes)) {
    it(`enforces rules without the guard in ${name}`, async () => {
      const app = startApp([shape()], { user: USER });
      expect(await app.open('/p/x')).toBe(DENIED);
      app.store.signOut();
      expect(await app.open('/p/plain')).toBe('/p/plain');
    });

    it(`checks a route without rules under the global guard, in public ${name}`, async () => {
      const app = startApp([{ ...shape(), data: accessRules(PUBLIC) }], {
        features: [withGlobalGuard()],
      });
      expect(await app.open('/p/plain')).toBe('/login');
      app.store.signIn(USER);
      expect(await app.open('/p/plain')).toBe('/p/plain');
    });
  }

  it('checks routes added at run time, each once', async () => {
    const app = startApp([guarded('old', {})], { user: USER, features: [withGlobalGuard()] });
    await app.open('/old');
    app.router.resetConfig([...app.router.config, unguarded('reset')]);
    expect(await app.open('/reset')).toBe(DENIED);
    app.router.config.push(Object.freeze(unguarded('pushed')));
    expect(await app.open('/pushed')).toBe(DENIED);
    app.decisions.length = 0;
    await app.open('/old');
    expect(app.decisions.length).toBe(1);
  });

  it("leaves the app's route objects alone, and the router's list as long as it was", async () => {
    const freeze = (routes: Routes): Routes =>
      Object.freeze(
        routes.map((route) => Object.freeze({ ...route, canMatch: Object.freeze([() => true]) })),
      ) as any;
    const routes = freeze([
      unguarded('a', {
        children: freeze([page('b', { loadChildren: lazy(freeze([page(':c')])) })]),
      }),
    ]);
    const app = startApp(routes, { user: ADMIN, features: [withGlobalGuard()] });
    expect(await app.open('/a/b/c')).toBe('/a/b/c');
    expect(app.errors).toEqual([]);
    expect(app.router.config.map((route) => route.path)).toEqual(['login', 'denied', 'home', 'a']);
  });

  it('passes over redirects and grouping parents under the global guard', async () => {
    const routes = [
      { path: 'old', redirectTo: 'admin' },
      guarded('admin', ADMINS),
      { path: 'group', children: [guarded('open', PUBLIC)] },
      { path: 'aside', outlet: 'side', children: [guarded('open', PUBLIC)] },
      page('shell', { children: [guarded('open', PUBLIC)] }),
      { path: 'lazy', loadChildren: lazy([guarded('open', PUBLIC)]) },
    ];
    const app = startApp(routes, { features: [withGlobalGuard()] });
    expect(await app.open('/group/open(side:aside/open)')).toBe('/group/open(side:aside/open)');
    for (const url of ['/old', '/shell/open', '/lazy/open'])
      expect(await app.open(url)).toBe('/login');
    expect(() => app.router.resetConfig(app.router.config)).not.toThrow();
    expect(app.errors).toEqual([]);
  });

  it('reports rules on a redirect, once', async () => {
    const app = startApp([{ path: 'old', redirectTo: 'home', data: accessRules(ADMINS) }]);
    await app.open('/old');
    await app.open('/login');
    expect(app.errors.map((error) => error.message)).toEqual([
      jasmine.stringMatching('RS003: route "/old".*its target'),
    ]);
  });

  it('inherits nothing', async () => {
    const app = startApp([
      guarded('open', PUBLIC, {
        component: undefined,
        children: [page('a', { canMatch: [routeSecurityGuard] })],
      }),
      guarded('closed', {}, { children: [guarded('a', PUBLIC)] }),
    ]);
    expect(await app.open('/open/a')).toBe('/login');
    expect(await app.open('/closed/a')).toBe('/login');
  });

  it('stops a navigation to a route that slipped in unchecked', async () => {
    const smuggle = (route: Route) => !!route.children?.splice(0, 1, unguarded('x'));
    const app = startApp(
      [page('p', { children: [page('x')], canMatch: [routeSecurityGuard, smuggle] })],
      { user: USER },
    );
    let recognized = false;
    app.router.events.subscribe((event) => (recognized ||= event instanceof RoutesRecognized));
    expect(await app.router.navigateByUrl('/p/x')).toBeFalse();
    expect([recognized, app.created]).toEqual([true, []]);
    expect(app.errors[0].message).toContain('RS010: route "/p/x"');
  });
});

describe('parameters', () => {
  const owner = { allowIf: ({ params, context }) => params.id === context.getPrincipal().id };
  const NOT_OWNER = '/denied?reason=expression_denied';

  it('decides again when only a parameter changes', async () => {
    const app = startApp([guarded('users/:id/edit', owner)], { user: USER });
    expect(await app.open('/users/1/edit')).toBe('/users/1/edit');
    expect(await app.open('/users/2/edit')).toBe(NOT_OWNER);
  });

  const read = jasmine.createSpy('resolver');
  const edit = page('edit', { resolve: { read }, component: undefined, loadComponent: () => Page });
  const tricks: [string, Route, string][] = [
    ['an eager child', guarded('users/:id', owner, { children: [edit] }), '/users/1/edit;id=2'],
    [
      'a lazy child',
      guarded('users/:id', owner, { loadChildren: lazy([edit]) }),
      '/users/1/edit;id=2',
    ],
    [
      'a grandchild',
      guarded('users/:id', owner, { children: [page('x', { children: [edit] })] }),
      '/users/1/x/edit;id=2',
    ],
    [
      'a named outlet',
      guarded('users/:id', owner, { children: [{ ...edit, outlet: 'side' }] }),
      '/users/1/(side:edit;id=2)',
    ],
    [
      'the checked child',
      page('users/:id', { children: [guarded('edit', owner)] }),
      '/users/2/edit;id=1',
    ],
    [
      'a route above the checked one',
      page('users/:id', { children: [page('x', { children: [guarded('edit', owner)] })] }),
      '/users/2/x;id=1/edit',
    ],
    ['the route itself', guarded('users/:id', owner), '/users/2;id=1'],
  ];
  for (const [where, route, url] of tricks) {
    it(`is not fooled by a matrix parameter on ${where}`, async () => {
      const app = startApp([route], { user: USER });
      expect(await app.open(url)).toBe(NOT_OWNER);
      expect(app.created).toEqual(['denied']);
      expect(read).not.toHaveBeenCalled();
    });
  }

  it('allows an override that the rules allow, and a child that reuses the name in its path', async () => {
    const routes = [
      guarded('list/:id', ADMINS, { children: [page('x')] }),
      guarded('users/:id', owner, { children: [page('posts/:id')] }),
    ];
    const app = startApp(routes, { user: ADMIN });
    expect(await app.open('/list/1/x;id=2')).toBe('/list/1/x;id=2');
    expect(await app.open('/users/9/posts/5')).toBe('/users/9/posts/5');
  });

  it("shows a rule its ancestors' parameters, the query and the fragment", async () => {
    const allowIf = jasmine.createSpy().and.callFake(() => !!inject(ActivatedRoute));
    const routes = [
      page('org/:org', { loadChildren: lazy([guarded('x', { allowIf })]) }),
      { path: 'o/:n', redirectTo: '/org/:n/x?tab=2' },
    ];
    const app = startApp(routes, { user: USER });
    await app.open('/org/7/x?tab=1#top');
    await app.open('/o/8');
    expect(
      allowIf.calls
        .allArgs()
        .map(([{ url, params, queryParams, fragment }]) => [url, params, queryParams, fragment]),
    ).toEqual([
      ['/org/7/x?tab=1#top', { org: '7' }, { tab: '1' }, 'top'],
      ['/o/8', { org: '8' }, { tab: '2' }, null],
    ]);
  });
});
