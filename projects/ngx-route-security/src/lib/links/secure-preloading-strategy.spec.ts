import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Route, RouterPreloader, Routes, withPreloading } from '@angular/router';
import { SecurePreloadingStrategy, withGlobalGuard } from 'ngx-route-security';
import { EMPTY, first, mergeMap, Subject } from 'rxjs';
import {
  ADMIN,
  ADMINS,
  AppOptions,
  guarded,
  lateIdentity,
  Page,
  page,
  PUBLIC,
  startApp,
  USER,
} from '../../test-support/app';

describe('SecurePreloadingStrategy', () => {
  let loaded: string[];
  beforeEach(() => (loaded = []));
  const children = (name, routes: Routes = []): Route => ({
    loadChildren: async () => (loaded.push(name), routes),
  });
  const component = (name): Route => ({
    component: undefined,
    loadComponent: async () => (loaded.push(name), Page),
  });

  async function start(routes: Routes, options: AppOptions = {}) {
    const app = startApp(routes, {
      routerFeatures: [withPreloading(SecurePreloadingStrategy)],
      ...options,
    });
    TestBed.inject(RouterPreloader).setUpPreloading();
    await app.open('/home');
    await app.settle();
    return app;
  }

  it("loads what the user may open, by the parents' rules too, and more after sign-in", async () => {
    const app = await start([
      page('open', children('open', [guarded('x', ADMINS, component('open/x'))])),
      guarded('area', {}, children('area')),
      guarded('admin', ADMINS, { children: [guarded('x', PUBLIC, component('admin/x'))] }),
      guarded('closed', { denyAll: true }, children('closed')),
    ]);
    expect(loaded).toEqual(['open']);
    app.store.signIn(USER);
    await app.settle();
    expect(loaded).toEqual(['open', 'area']);
    app.store.signIn(ADMIN);
    await app.settle();
    expect(loaded.sort()).toEqual(['admin/x', 'area', 'open', 'open/x']);
    expect([app.decisions.length, app.security.lastDenial(), app.router.url]).toEqual([
      1,
      null,
      '/home',
    ]);
  });

  it('respects the global guard and an identity that is not known yet', async () => {
    const { identity, feature } = lateIdentity();
    const app = await start([page('a', children('a')), guarded('b', PUBLIC, children('b'))], {
      features: [feature, withGlobalGuard()],
    });
    expect(loaded).toEqual(['b']);
    identity.set(USER);
    await app.settle();
    expect(loaded).toEqual(['b', 'a']);
  });

  it("skips what depends on a parameter or on the app's own guards", async () => {
    const app = await start(
      [
        guarded('a/:id', { allowIf: ({ params }) => params.id !== 'secret' }, children('a')),
        guarded('b/:id', ADMINS, children('b')),
        page('c', { canMatch: [() => false], ...children('c') }),
      ],
      { user: ADMIN },
    );
    expect([loaded, app.errors]).toEqual([['b'], []]);
  });

  it('survives a failed download, and does not ask again after each navigation', async () => {
    const allowIf = jasmine.createSpy().and.resolveTo(false);
    const app = await start(
      [
        page('a', { loadChildren: () => Promise.reject(new Error('offline')) }),
        guarded('b', { allowIf }, children('b')),
        guarded('c', ADMINS, children('c')),
      ],
      { user: USER },
    );
    await app.open('/login');
    await app.settle();
    expect(allowIf).toHaveBeenCalledTimes(1);
    app.store.signIn(ADMIN);
    await app.settle();
    expect(loaded).toEqual(['c']);
  });
});

describe("SecurePreloadingStrategy around a strategy of the app's", () => {
  it('downloads only what both allow, and when the other says', async () => {
    const later = new Subject<void>();
    const mine = (route: Route, load) =>
      route.path === 'declined' ? EMPTY : later.pipe(first(), mergeMap<unknown, any>(load));
    @Injectable({ providedIn: 'root' })
    class Both {
      private readonly secure = inject(SecurePreloadingStrategy);
      preload = (route, load) => this.secure.preload(route, () => mine(route, load));
    }
    const loaded: string[] = [];
    const routes = Object.entries({ wanted: {}, declined: {}, denied: ADMINS }).map(
      ([path, rules]) => guarded(path, rules, { loadChildren: () => (loaded.push(path), []) }),
    );
    const app = startApp(routes, { user: USER, routerFeatures: [withPreloading(Both)] });
    TestBed.inject(RouterPreloader).setUpPreloading();
    await app.open('/home');
    await app.settle();
    expect(loaded).toEqual([]);
    later.next();
    await app.settle();
    expect(loaded).toEqual(['wanted']);
  });
});
