import { TestBed } from '@angular/core/testing';
import {
  Route,
  Routes,
  UrlSegment,
  withNavigationErrorHandler,
  withRouterConfig,
} from '@angular/router';
import { RouteAccess, routeSecurityGuard, withExternalLogin } from 'ngx-route-security';
import { ADMIN, ADMINS, guarded, lazy, page, PUBLIC, startApp, USER } from '../../test-support/app';

const DENIED = '/denied?reason=insufficient_roles';
const eager = (children: Routes): Route => ({ children });
const deferred = (children: Routes): Route => ({ loadChildren: lazy(children) });

for (const [kind, holding] of Object.entries({ eager, lazy: deferred })) {
  describe(`a protected empty-path layout with ${kind} children`, () => {
    it('sends guests to a login page that is listed after it', async () => {
      const layout = guarded('', {}, holding([page('', { pathMatch: 'full' }), page('a')]));
      const app = startApp([layout, page('login')], { bare: true });
      for (const url of ['/', '/a', '/login']) expect(await app.open(url)).toBe('/login');
      expect([app.created, app.errors]).toEqual([['login'], []]);
      if (layout.loadChildren) expect(layout.loadChildren).not.toHaveBeenCalled();
    });

    for (const [otherKind, otherHolding] of Object.entries({ eager, lazy: deferred })) {
      const endings: Record<string, Routes> = {
        nothing: [],
        'a not-found page': [page('**')],
        'an absolute redirect': [{ path: '**', redirectTo: '/home' }],
        'a relative redirect': [{ path: '**', redirectTo: 'home' }],
        'a lazy not-found page': [{ path: '', loadChildren: lazy([page('**')]) }],
      };
      for (const [ending, last] of Object.entries(endings)) {
        it(`shares the root with a public ${otherKind} layout, followed by ${ending}`, async () => {
          const app = startApp([
            guarded('', {}, holding([page('a')])),
            guarded('', PUBLIC, { title: 'public', ...otherHolding([page('d')]) }),
            ...last,
          ]);
          expect(await app.open('/a')).toBe('/login');
          app.security.clearPreAuthenticationLocation();
          await app.open('/d');
          expect(app.shown()).toBe('public d');
          expect(app.security.getPreAuthenticationLocation()).toBeNull();
          expect(await app.open('/a')).toBe('/login');
          expect(() => app.router.resetConfig(app.router.config)).not.toThrow();
        });
      }
    }

    it('yields to a later redirect', async () => {
      const app = startApp([
        guarded('', {}, holding([page('a')])),
        { path: 'start', redirectTo: '/home' },
      ]);
      expect(await app.open('/start')).toBe('/home');
    });

    it('guards its side outlet, and only its own', async () => {
      const app = startApp(
        [
          { path: 'talk', redirectTo: '/home(side:chat)' },
          guarded('', {}, holding([page('chat', { outlet: 'side' }), page('help')])),
          guarded('', PUBLIC, {
            children: [page('home'), page('login'), page('help', { outlet: 'side' })],
          }),
        ],
        { bare: true },
      );
      expect(await app.open('/home(side:help)')).toBe('/home(side:help)');
      expect(await app.open('/home(side:chat)')).toBe('/login');
      await app.open('/home');
      expect(await app.open('/talk')).toBe('/login');
    });

    it('is decided once though it serves two outlets', async () => {
      const app = startApp([guarded('', {}, holding([page('a'), page('b', { outlet: 'side' })]))], {
        user: USER,
      });
      expect(await app.open('/a(side:b)')).toBe('/a(side:b)');
      expect(app.decisions.length).toBe(1);
    });
  });
}

describe('a denial counts only for the route that would take the URL', () => {
  it('does not block a longer public sibling, nor evaluate for it', async () => {
    const app = startApp([guarded('docs', ADMINS), page('docs/public')]);
    expect(await app.open('/docs/public')).toBe('/docs/public');
    expect(app.decisions).toEqual([]);
  });

  it('does not let a parameter or ** take the URLs of a lazy route', async () => {
    const app = startApp(
      [
        guarded('admin', ADMINS, deferred([page('x')])),
        page('shop', {
          children: [guarded('', ADMINS, { children: [page('admin', deferred([]))] })],
        }),
        page(':slug'),
        page(':slug/x'),
        page('shop/:a/:b'),
        { path: ':a/:b/:c', redirectTo: '/home' },
        page('admin/help/:topic/more'),
        page('**'),
      ],
      { user: USER },
    );
    for (const url of ['/admin', '/admin/x', '/admin/x/y', '/shop/admin/x']) {
      expect(await app.open(url))
        .withContext(url)
        .toBe(DENIED);
    }
    expect(await app.open('/admin/help/a/more')).toBe('/admin/help/a/more');
    expect(await app.open('/other/x')).toBe('/other/x');
  });

  it('stands behind redirects, before the routes that would take the old URL', async () => {
    const app = startApp(
      [
        { path: 'older', redirectTo: '/old' },
        { path: 'old', redirectTo: 'admin/x' },
        guarded('admin', ADMINS, deferred([page('x')])),
        page(':slug'),
        page('**'),
      ],
      { user: USER },
    );
    expect([await app.open('/old'), await app.open('/older')]).toEqual([DENIED, DENIED]);
  });

  it("stands before the app's handler of navigation errors, which hears the real ones", async () => {
    const handler = jasmine.createSpy();
    const app = startApp([guarded('admin', ADMINS, deferred([]))], {
      user: USER,
      routerFeatures: [withNavigationErrorHandler(handler)],
    });
    expect([await app.open('/admin/x'), handler.calls.count()]).toEqual([DENIED, 0]);
    await expectAsync(app.open('/nothing')).toBeRejectedWithError(/NG04002/);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('leaves a URL that an eager route would not take to the not-found page', async () => {
    const app = startApp([guarded('admin', ADMINS, eager([page('x')])), page('**')]);
    await app.open('/admin/nothing');
    expect(app.shown()).toBe('**');
  });

  it('is not upset by resetConfig() while a denial is held', async () => {
    const extend = () => (
      app.router.resetConfig([...app.router.config, page('', { title: 'added' })]),
      true
    );
    const app = startApp([
      guarded('a', ADMINS, deferred([])),
      page('a/open', { canMatch: [extend] }),
    ]);
    expect(await app.open('/a/open')).toBe('/a/open');
    await app.open('/');
    expect(app.shown()).toBe('added');
  });

  it('follows custom matchers', async () => {
    const matcher = (segments: UrlSegment[]) =>
      segments[0]?.path.startsWith('@')
        ? {
            consumed: [segments[0]],
            posParams: { name: new UrlSegment(segments[0].path.slice(1), {}) },
          }
        : null;
    const profile = guarded(
      '',
      { allowIf: ({ params }) => params.name === 'me' },
      { path: undefined, matcher },
    );
    const app = startApp([guarded('', {}, eager([profile])), page(':a/public')], { user: USER });
    expect(await app.open('/@me')).toBe('/@me');
    expect(await app.open('/@you')).toBe('/denied?reason=expression_denied');
    app.store.signOut();
    expect(await app.open('/@me/public')).toBe('/@me/public');
    expect(await app.open('/@me')).toBe('/login');
  });

  it('tells twins apart by the outlets that they can fill', async () => {
    const app = startApp([
      guarded('p', ADMINS, eager([page('a', { outlet: 'side' })])),
      page('p', eager([page('b', { outlet: 'side' })])),
    ]);
    expect(await app.open('/p/(side:b)')).toBe('/p/(side:b)');
    expect(await app.open('/p/(side:a)')).toBe('/login');
  });

  for (const [name, no] of Object.entries({
    'at once': () => false,
    later: () => Promise.resolve(false),
  })) {
    it(`has no effect when an earlier guard says no ${name}`, async () => {
      const start = jasmine.createSpy();
      const routes = [
        guarded('a', ADMINS, { canMatch: [no, routeSecurityGuard] }),
        page('a', { title: 'twin' }),
      ];
      const app = startApp(routes, { features: [withExternalLogin(start)] });
      await app.open('/a');
      expect(app.shown()).toBe('twin');
      expect([app.security.getPreAuthenticationLocation(), app.security.lastDenial()]).toEqual([
        null,
        null,
      ]);
      expect(start).not.toHaveBeenCalled();
    });

    it(`holds nothing for a lazy route that an earlier guard rules out ${name}`, async () => {
      const app = startApp([
        guarded('a', ADMINS, { canMatch: [no, routeSecurityGuard], ...deferred([]) }),
        page('**'),
      ]);
      await app.open('/a/x');
      expect(app.shown()).toBe('**');
    });
  }

  it('stands for a lazy route whose other guards say yes', async () => {
    const canMatch = [() => Promise.resolve(true), routeSecurityGuard];
    const app = startApp([guarded('a', ADMINS, { canMatch, ...deferred([]) }), page('**')]);
    expect(await app.open('/a/x')).toBe('/login');
  });
});

describe('a denial with unknown children', () => {
  const area = (rules: object = ADMINS) => guarded('p/:id', rules, deferred([page('repos')]));
  const check = async (url) =>
    (await TestBed.inject(RouteAccess).check(url, { load: true })).reason;
  const details = () => [page(':repo')];

  const blank: Record<string, () => Route> = {
    'a lazy parent': () => deferred(details()),
    'an eager parent': () => eager(details()),
    'a lazy parent without children': () => deferred([]),
    'an eager parent without children': () => eager([]),
    'a parent of an empty group': () => deferred([{ path: '', children: [] }]),
    'a lazy layout': () => deferred([page('', eager(details()))]),
    'a parent with a side bar': () => eager([...details(), page('', { outlet: 'side' })]),
    'a parent whose page a guard rules out': () => eager([page('', { canMatch: [() => false] })]),
  };
  for (const [name, later] of Object.entries(blank)) {
    it(`stands against ${name} that has no child for the URL`, async () => {
      const app = startApp([area(), { path: 'p/:id/repos', ...later() }]);
      expect([await app.open('/p/1/repos'), app.created]).toEqual(['/login', ['login']]);
      expect(app.security.getPreAuthenticationLocation()).toBe('/p/1/repos');
      app.store.signIn(USER);
      expect(await app.open('/p/1/repos')).toBe(DENIED);
      expect(app.security.lastDenial()?.route.path).toBe('p/:id');
      // A link does not run the app's guards.
      if (!name.includes('guard')) expect(await check('/p/1/repos')).toBe('insufficient_roles');
      expect(app.errors).toEqual([]);
    });
  }

  const pages: Record<string, () => Route> = {
    'a child at its empty path': () => deferred([page(''), ...details()]),
    'a component of its own': () => page('p/:id/repos', deferred(details())),
    'no children, and a guard that acts for it': () => ({
      children: [],
      canActivate: [() => true],
    }),
    'a layout that has an empty child': () =>
      deferred([page('', eager([{ path: '', children: [] }]))]),
    'a redirect to a child': () =>
      eager([{ path: '', pathMatch: 'full', redirectTo: 'a' }, ...details()]),
  };
  for (const [name, later] of Object.entries(pages)) {
    it(`yields to a parent with ${name}`, async () => {
      const app = startApp([area(), { path: 'p/:id/repos', ...later() }]);
      expect(await check('/p/1/repos')).toBeUndefined();
      expect(await app.open('/p/1/repos')).toMatch('^/p/1/repos');
    });
  }

  it('stands against a page that the router never comes to', async () => {
    const later = [{ path: 'p/:id/repos', ...deferred(details()) }, page('p/:id/repos')];
    expect(await startApp([area(), ...later]).open('/p/1/repos')).toBe('/login');
    const unprotected = startApp(later);
    expect([await unprotected.open('/p/1/repos'), unprotected.created]).toEqual(['/p/1/repos', []]);
  });

  it('stands when its rule fails', async () => {
    const failing = area({ allowIf: () => Promise.reject(new Error('500')) });
    const app = startApp([failing, { path: 'p/:id/repos', ...eager(details()) }], { user: USER });
    expect(await app.open('/p/1/repos')).toBe('/denied?reason=evaluation_error');
  });

  it('stands in a named outlet', async () => {
    const routes = [area(), { path: 'p/:id/repos', ...eager(details()) }];
    const app = startApp(routes.map((route) => ({ ...route, outlet: 'side' })));
    expect(await app.open('/home(side:p/1/repos/a)')).toBe('/home(side:p/1/repos/a)');
    expect(await app.open('/home(side:p/1/repos)')).toBe('/login');
  });

  it('leaves no entry in the history of a router that writes URLs eagerly', async () => {
    const app = startApp([area(), { path: 'p/:id/repos', ...eager(details()) }], {
      routerFeatures: [withRouterConfig({ urlUpdateStrategy: 'eager' })],
    });
    await app.open('/home');
    expect(await app.open('/p/1/repos')).toBe('/login');
    app.location.back();
    expect(await app.settle()).toBe('/home');
  });
});

describe('fallThrough', () => {
  const forAdmins = { ...ADMINS, fallThrough: true };

  it('shows each role its own page at one path', async () => {
    const routes = [
      guarded('dash', forAdmins, { title: 'first' }),
      guarded('dash', {}, { title: 'second' }),
    ];
    const app = startApp(routes, { user: USER });
    await app.open('/dash');
    expect(app.shown()).toBe('second');
    expect([app.security.getPreAuthenticationLocation(), app.security.lastDenial()]).toEqual([
      null,
      null,
    ]);
    app.store.signIn(ADMIN);
    await app.open('/dash?again');
    expect(app.shown()).toBe('first');
  });

  it('makes a side outlet optional', async () => {
    const app = startApp([page('a'), guarded('', forAdmins, { outlet: 'side', title: 'tools' })], {
      user: USER,
    });
    await app.open('/a');
    expect(app.shown()).toBe('a');
    app.store.signIn(ADMIN);
    await app.open('/a?again');
    expect(app.shown()).toBe('a tools');
  });

  describe('with a rule that gives no answer', () => {
    const failing = { allowIf: () => Promise.reject(new Error('down')), fallThrough: true };

    it('says so, rather than show the page for those without the right', async () => {
      const app = startApp([guarded('a', failing), page('a'), page('**')], { user: USER });
      expect(await app.open('/a')).toBe('/denied?reason=evaluation_error');
      expect((await TestBed.inject(RouteAccess).check('/a')).reason).toBe('evaluation_error');
    });

    it('still opens the page beside a side outlet', async () => {
      const side = { path: '', outlet: 'side', children: [guarded('', failing)] };
      for (const route of [side, guarded('', failing, { outlet: 'side' })]) {
        const app = startApp([page('a'), route], { user: USER });
        expect([await app.open('/a'), app.shown()]).toEqual(['/a', 'a']);
      }
    });
  });

  it('denies, rather than leave its parent without a page', async () => {
    const app = startApp([{ path: 'a', children: [guarded('', forAdmins)] }], { user: USER });
    expect(await app.open('/a')).toBe(DENIED);
  });

  it('denies the root URL when no later route takes it', async () => {
    const app = startApp([guarded('', forAdmins), page('', { canMatch: [() => false] })], {
      user: USER,
    });
    expect(await app.open('/')).toBe(DENIED);
  });

  it('reaches ** if there is one, and otherwise denies rather than fails', async () => {
    const app = startApp([guarded('a', forAdmins), page('**')], { user: USER });
    await app.open('/a');
    expect(app.shown()).toBe('**');
    const alone = startApp([guarded('a', forAdmins)], { user: USER });
    expect(await alone.open('/a')).toBe(DENIED);
    expect((await TestBed.inject(RouteAccess).check('/a')).reason).toBe('insufficient_roles');
  });
});
