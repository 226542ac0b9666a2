import { Injectable } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  BaseRouteReuseStrategy,
  DetachedRouteHandle,
  provideRouter,
  RouteReuseStrategy,
  withEnabledBlockingInitialNavigation,
  withExperimentalAutoCleanupInjectors,
  withExperimentalPlatformNavigation,
  withHashLocation,
  withRouterConfig,
  withViewTransitions,
} from '@angular/router';
import { provideRouteSecurity, withReevaluation } from 'ngx-route-security';
import { ADMIN, ADMINS, guarded, lazy, page, USER } from '../../test-support/app';
import { useBootstrappedApps } from '../../test-support/bootstrapped-app';

@Injectable()
class StoringStrategy extends BaseRouteReuseStrategy {
  private readonly pages = new Map<unknown, DetachedRouteHandle | null>();
  override shouldDetach = (route: ActivatedRouteSnapshot) => !!route.routeConfig?.component;
  override store = (route, handle) => void this.pages.set(route.routeConfig, handle);
  override shouldAttach = (route) => !!this.pages.get(route.routeConfig);
  override retrieve = (route) => this.pages.get(route.routeConfig) ?? null;
}

const eager = () => withRouterConfig({ urlUpdateStrategy: 'eager' });
const options: Record<string, () => { features?: any[]; providers?: any[] }> = {
  'the defaults': () => ({}),
  'injector cleanup': () => ({ features: [withExperimentalAutoCleanupInjectors()] }),
  'eager URLs': () => ({ features: [eager()] }),
  'computed cancellation': () => ({
    features: [withRouterConfig({ canceledNavigationResolution: 'computed' })],
  }),
  'the Navigation API': () => ({ features: [withExperimentalPlatformNavigation()] }),
  'the Navigation API and eager URLs': () => ({
    features: [withExperimentalPlatformNavigation(), eager()],
  }),
  'view transitions': () => ({ features: [withViewTransitions()] }),
  'blocking initial navigation': () => ({ features: [withEnabledBlockingInitialNavigation()] }),
  'hash URLs': () => ({ features: [withHashLocation()] }),
  'a storing reuse strategy': () => ({
    providers: [{ provide: RouteReuseStrategy, useClass: StoringStrategy }],
  }),
};

for (const [name, option] of Object.entries(options)) {
  describe(`with ${name}`, () => {
    const bootstrap = useBootstrappedApps();
    const DENIED = '/denied?reason=insufficient_roles';

    function start(url: string) {
      const { features = [], providers = [] } = option();
      const routes = [
        ...['login', 'denied', 'home', 'about'].map((path) => page(path)),
        guarded('admin', ADMINS, { providers: [] }),
        guarded('lazy', ADMINS, { loadChildren: lazy([page('x')]) }),
      ];
      return bootstrap(name === 'hash URLs' ? `/#${url}` : url, [
        provideRouter(routes, ...features),
        provideRouteSecurity({ denyLocation: '/denied' }, withReevaluation()),
        providers,
      ]);
    }

    it('a deep link leads through login to its page, and a sign-out back to login', async () => {
      const app = await start('/admin?x=1');
      await app.expectPage('login');
      app.store.signIn(ADMIN);
      await app.security.resumeNavigation();
      await app.expectPage('admin', '/admin?x=1');
      app.store.signOut();
      await app.expectPage('login');
      await app.router.navigateByUrl('/admin');
      await app.expectPage('login');
      expect([app.created.filter((one) => one === 'admin').length, app.errors]).toEqual([1, []]);
    });

    for (const url of ['/admin', '/lazy/x']) {
      it(`Back after a denial of ${url} gives the page before it`, async () => {
        const app = await start('/about');
        await app.expectPage('about');
        app.store.signIn(USER);
        await app.router.navigateByUrl('/home');
        await app.router.navigateByUrl(url);
        await app.expectPage('denied', DENIED);
        history.back();
        await app.expectPage('home');
        history.back();
        await app.expectPage('about');
      });
    }

    it('Back to a page that was lost leads to login, and the pages before it stay', async () => {
      const app = await start('/about');
      await app.expectPage('about');
      app.store.signIn(ADMIN);
      await app.router.navigateByUrl('/admin');
      await app.router.navigateByUrl('/home');
      await app.expectPage('home');
      app.store.signOut();
      history.back();
      await app.expectPage('login');
      // With the Navigation API, the router adds an entry for any guard's redirect during Back.
      history.go(name.includes('Navigation API') ? -2 : -1);
      await app.expectPage('about');
    });
  });
}
