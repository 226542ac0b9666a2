import { Injectable } from '@angular/core';
import { Route } from '@angular/router';
import fc from 'fast-check';
import {
  accessRules,
  RouteAccessDecision,
  routeSecurityGuard,
  RouteSecurityManager,
  withExternalLogin,
  withReevaluation,
} from 'ngx-route-security';
import { ADMIN, ADMINS, guarded, lazy, page, startApp, USER } from '../../test-support/app';
import { watchEventOrder } from '../../test-support/event-order';
import { AN_HOUR, ensure, RUNS, settings } from '../../test-support/property-settings';
import { nextTask } from '../../test-support/tasks';

type App = ReturnType<typeof startApp>;
let app: App;

function managerThat(onAccessDenied: (base: () => Promise<boolean>) => any) {
  @Injectable()
  class AppManager extends RouteSecurityManager {
    override onAccessDenied(decision, request) {
      return onAccessDenied(() => super.onAccessDenied(decision, request));
    }
  }
  return { providers: [{ provide: RouteSecurityManager, useClass: AppManager }] };
}

/** Every way in which a denial ends. */
const ENDINGS: Record<string, () => any> = {
  'a page': () => ({}),
  stayOnDeny: () => ({ config: { stayOnDeny: true } }),
  keepUrlOnDeny: () => ({ config: { keepUrlOnDeny: true } }),
  'a loop': () => ({ config: { denyLocation: '/admin', authenticationLocation: '/admin' } }),
  'a page that refuses': () => ({ config: { denyLocation: '/refusing' } }),
  'an external login': () => ({ features: [withExternalLogin(() => undefined)] }),
  'a failed login': () => ({ features: [withExternalLogin(() => JSON.parse('{'))] }),
  'a login that navigates': () => ({
    features: [withExternalLogin(() => app.router.navigateByUrl('/login'))],
  }),
  'a manager that refuses': () => managerThat(async () => false),
  'a manager that waits': () => managerThat((base) => Promise.resolve().then(base)),
  'a manager that navigates': () => managerThat(() => app.router.navigateByUrl('/login')),
};

const signOut = () => (app.store.signOut(), true);
const smuggle = (route: Route) => !!(route.children = [page('x', { data: accessRules(ADMINS) })]);
const routes = () => [
  guarded('admin', ADMINS),
  page('refusing', { canActivate: [() => false] }),
  guarded('lazy', ADMINS, { loadChildren: lazy([page('x')]) }),
  guarded('in-guard', {}, { canActivate: [signOut] }),
  guarded('in-resolver', {}, { resolve: { signOut } }),
  page('smuggled', { children: [], canMatch: [routeSecurityGuard, smuggle] }),
  guarded('', { ...ADMINS, fallThrough: true }, { pathMatch: 'full' }),
];

const URLS = ['/', '/home', '/admin', '/lazy/x', '/in-guard', '/in-resolver', '/smuggled/x'];
const STEPS: Record<string, () => unknown> = {
  ...Object.fromEntries(URLS.map((url) => [url, () => app.open(url).catch(() => undefined)])),
  guest: signOut,
  user: () => app.store.signIn(USER),
  admin: () => app.store.signIn(ADMIN),
  refusal: () =>
    app.security.onAccessDenied(RouteAccessDecision.denyAuthentication()).catch(() => undefined),
};

describe("a subscriber who came after the library gets the router's events in order", () => {
  for (const [name, ending] of Object.entries(ENDINGS)) {
    it(
      `when denials end in ${name}`,
      async () => {
        const steps = fc.array(fc.constantFrom(...Object.keys(STEPS)), { size: 'small' });
        const property = fc.asyncProperty(steps, async (names) => {
          const { features = [], ...options } = ending();
          app = startApp(routes(), {
            user: USER,
            features: [withReevaluation(), ...features],
            ...options,
          });
          await app.open('/home');
          const fault = watchEventOrder(app.router);
          for (const step of names) {
            await STEPS[step]();
            app.fixture.detectChanges();
            await nextTask();
            const found = fault();
            ensure(!found, `${found}`);
          }
        });
        const numRuns = Math.ceil(RUNS / 25);
        await expectAsync(fc.assert(property, { ...settings, numRuns })).toBeResolved();
      },
      AN_HOUR,
    );
  }
});
