import { APP_BASE_HREF } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  inject,
  Injectable,
  provideAppInitializer,
  provideEnvironmentInitializer,
} from '@angular/core';
import {
  NavigationStart,
  provideRouter,
  Route,
  Router,
  RouterOutlet,
  TitleStrategy,
  withEnabledBlockingInitialNavigation,
} from '@angular/router';
import {
  accessRules,
  IdentityStore,
  provideRouteSecurity,
  routeSecurityGuard,
  RouteSecurityManager,
  withExternalLogin,
  withReevaluation,
} from 'ngx-route-security';
import { filter, first } from 'rxjs';
import {
  ADMIN,
  ADMINS,
  deferred,
  guarded,
  lazy,
  page,
  pause,
  startApp,
  USER,
} from '../../test-support/app';
import { useBootstrappedApps } from '../../test-support/bootstrapped-app';

const DENIED = '/denied?reason=insufficient_roles';
const speeds = { synchronous: ADMINS, asynchronous: { ...ADMINS, allowIf: async () => true } };

for (const [speed, rules] of Object.entries(speeds)) {
  describe(`a user whom ${speed} rules grant`, () => {
    it("reaches a child's guard that redirects a longer URL", async () => {
      const old = { path: 'old', canMatch: [() => inject(Router).parseUrl('/home')], children: [] };
      const app = startApp([guarded('admin', rules, { children: [old] })], { user: ADMIN });
      expect(await app.open('/admin/old/7')).toBe('/home');
      app.store.signIn(USER);
      expect(await app.open('/admin/old/7')).toBe(DENIED);
    });

    const fills = {
      'at once': (route: Route) => !!(route.children = [page('x')]),
      later: (route: Route) => pause().then(() => !!route.children!.push(page('x'))),
      'with rules': (route: Route) =>
        pause().then(() => !!(route.children = [page('x', { data: accessRules(ADMINS) })])),
    };
    for (const [when, fill] of Object.entries(fills)) {
      it(`reaches children that the route's own guard fills in ${when}`, async () => {
        const canMatch = [routeSecurityGuard, fill];
        const routes = [guarded('admin', rules, { canMatch, children: [] }), page('**')];
        const app = startApp(routes, { user: ADMIN });
        await app.open('/admin/x');
        expect([app.shown(), app.errors]).toEqual(['admin x', []]);
        expect(await startApp(routes, { user: USER }).open('/admin/x')).toBe(DENIED);
      });
    }

    it('reaches a matcher that reads its group, after an absolute redirect', async () => {
      const matcher = jasmine
        .createSpy()
        .and.callFake((consumed, group) => (group.children['side'] ? { consumed } : null));
      const children = [
        { ...page('', { children: [page('s', { outlet: 'side' })] }), path: undefined, matcher },
      ];
      const app = startApp(
        [{ path: 'old', redirectTo: '/admin/x/(side:s)' }, guarded('admin', rules, { children })],
        { user: ADMIN },
      );
      expect(await app.open('/old')).toBe('/admin/x/(side:s)');
      expect(matcher).toHaveBeenCalledTimes(1);
    });
  });
}

describe('router.config', () => {
  const paths = (router: Router) => router.config.map((route) => route.path!.toUpperCase());

  for (const [who, user] of Object.entries({ granted: ADMIN, 'denied and yielding': USER })) {
    it(`has only the app's routes while a chunk loads for a user who is ${who}`, async () => {
      const chunk = deferred();
      const loadChildren = () => chunk.promise;
      const app = startApp([guarded('', ADMINS, { loadChildren }), page('a', { loadChildren })], {
        user,
      });
      const opened = app.open('/a/x');
      await pause();
      expect(paths(app.router)).toEqual(['LOGIN', 'DENIED', 'HOME', '', 'A']);
      chunk.resolve([page('x')]);
      expect(await opened).toBe('/a/x');
    });
  }

  it('lets a guard insert routes before the last one', async () => {
    const insert = () => {
      const { config } = app.router;
      app.router.resetConfig([...config.slice(0, -1), page('added'), config.at(-1)!]);
      return true;
    };
    const routes = [guarded('admin', ADMINS, { canMatch: [insert] }), page('**')];
    const app = startApp(routes, { user: ADMIN });
    await app.open('/admin');
    await app.open('/added');
    expect([app.shown(), app.router.config.length]).toEqual(['added', 6]);
  });

  it('keeps its length when a guard resets it to itself', async () => {
    const reset = () => (app.router.resetConfig(app.router.config), true);
    const app = startApp([guarded('admin', ADMINS, { canMatch: [reset] })], { user: ADMIN });
    for (const n of [1, 2, 3]) await app.open(`/admin?n=${n}`);
    expect(paths(app.router)).toEqual(['LOGIN', 'DENIED', 'HOME', 'ADMIN']);
  });
});

describe('at start-up', () => {
  const bootstrap = useBootstrappedApps();
  const loader = () => lazy([page('', { title: 'x' })]);
  const routesWith = (loadChildren) => [
    page('login'),
    { path: 'admin', data: accessRules(ADMINS), loadChildren },
  ];
  const asAdmin = provideAppInitializer(() => inject(IdentityStore).signIn(ADMIN));

  function resetAtFirstStart() {
    const router = inject(Router);
    router.events
      .pipe(
        filter((event) => event instanceof NavigationStart),
        first(),
      )
      .subscribe(() => router.resetConfig([...router.config, page('added')]));
  }

  @Component({
    selector: 'test-root',
    imports: [RouterOutlet],
    template: '<router-outlet />',
    changeDetection: ChangeDetectionStrategy.OnPush,
  })
  class ListeningRoot {
    constructor() {
      resetAtFirstStart();
    }
  }

  const listeners = {
    'an initializer before the library': [[provideEnvironmentInitializer(resetAtFirstStart)]],
    'the root component': [[], ListeningRoot],
  } as const;
  for (const [where, [early, root]] of Object.entries(listeners)) {
    it(`a listener in ${where} may reset the routes at the first navigation`, async () => {
      const providers = [provideRouter(routesWith(loader())), early, provideRouteSecurity()];
      const app = await bootstrap('/admin', [providers, asAdmin], root);
      await app.expectPage('x', '/admin');
      expect(app.errors).toEqual([]);
    });

    it(`that navigation is checked all the same, with the listener in ${where}`, async () => {
      const load = loader();
      const providers = [provideRouter(routesWith(load)), early, provideRouteSecurity()];
      await (await bootstrap('/admin', providers, root)).expectPage('login');
      expect(load).not.toHaveBeenCalled();
    });
  }

  it('a base href and a title strategy may rely on an initializer', async () => {
    @Injectable({ providedIn: 'root' })
    class Loaded {
      settings?: { base: string; titles: string[] };
    }
    const titles: string[] = [];
    const app = await bootstrap('/shop/admin', [
      provideRouter(routesWith(loader())),
      provideRouteSecurity(
        withReevaluation(),
        withExternalLogin(() => undefined),
      ),
      asAdmin,
      provideAppInitializer(async () => {
        const loaded = inject(Loaded);
        inject(RouteSecurityManager);
        await pause();
        loaded.settings = { base: '/shop/', titles };
      }),
      { provide: APP_BASE_HREF, useFactory: () => inject(Loaded).settings!.base },
      {
        provide: TitleStrategy,
        useFactory: () => {
          const seen = inject(Loaded).settings!.titles;
          return { updateTitle: ({ url }) => seen.push(url) };
        },
      },
    ]);
    await app.expectPage('x', '/admin');
    expect([titles, location.pathname]).toEqual([['/admin'], '/shop/admin']);
  });

  const earlyNavigations = {
    'an environment initializer before the library': () => [
      provideRouter(routesWith(load)),
      provideEnvironmentInitializer(() => void inject(Router).navigateByUrl('/admin')),
    ],
    'an app initializer': () => [
      provideRouter(routesWith(load)),
      provideAppInitializer(() => inject(Router).navigateByUrl('/admin')),
    ],
    'a blocking initial navigation': () => [
      provideRouter(routesWith(load), withEnabledBlockingInitialNavigation()),
    ],
  };
  let load;
  for (const [name, providers] of Object.entries(earlyNavigations)) {
    it(`the first navigation is checked when it comes from ${name}`, async () => {
      load = loader();
      await (await bootstrap('/admin', [providers(), provideRouteSecurity()])).expectPage('login');
      expect(load).not.toHaveBeenCalled();
    });
  }
});
