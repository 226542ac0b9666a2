// An app that is bundled as it stands, with a router whose private parts the test has altered.
import '@angular/compiler';
import { Component, ErrorHandler, inject, NgModule, VERSION } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  ActivatedRoute,
  provideRouter,
  Router,
  RouterModule,
  RouterOutlet,
  withExperimentalAutoCleanupInjectors,
} from '@angular/router';
import {
  accessRules,
  IdentityStore,
  provideRouteSecurity,
  ROUTE_SECURITY_EVALUATORS,
  RouteAccess,
  RouteAccessDecision,
  withGlobalGuard,
  withReevaluation,
} from 'ngx-route-security';

const seen = { created: [], errors: [], version: VERSION.full };
const view = (selector, type) =>
  Component({ selector, imports: [RouterOutlet], template: '<router-outlet />' })(type);

const Page = view(
  'app-page',
  class {
    constructor() {
      seen.created.push(inject(ActivatedRoute).routeConfig.path);
    }
  },
);

const everyone = accessRules({ anonymousAccess: true });
const admins = accessRules({ rolesAllowed: ['ADMIN'] });
const owners = accessRules({ allowIf: ({ params }) => params.id === '1' });
const page = (path, data, more) => ({ path, component: Page, data, ...more });
const lazy = (path, data, loaded) => ({ path, data, loadChildren: async () => loaded });

const denying = {
  provide: ROUTE_SECURITY_EVALUATORS,
  useValue: { evaluate: () => RouteAccessDecision.deny('local') },
  multi: true,
};
const Module = NgModule({
  imports: [RouterModule.forChild([page('open', everyone), page('secret')])],
  providers: [denying],
})(class {});
const fill = (route) => !!(route.children = [page('secret', admins)]);

// Every page that is called "secret" is closed to guests, and to the user of the test.
const routes = [
  ...['login', 'denied', 'home'].map((path) => page(path, everyone)),
  { path: 'eager', children: [page('secret', admins)] },
  { path: 'provided', children: [page('secret', undefined, { providers: [denying] })] },
  { path: 'global', children: [page('member')] },
  { path: 'side', outlet: 'side', children: [page('open', everyone)] },
  lazy('closed', admins, [page('secret', everyone)]),
  { ...lazy('guarded', admins, [page('secret', everyone)]), canMatch: [() => true] },
  lazy('lazy', everyone, [page('open', everyone), page('secret', admins)]),
  lazy('deep', everyone, [lazy('er', everyone, [page('secret', admins)])]),
  lazy('module', everyone, Module),
  lazy('users/:id', owners, [page('secret', everyone)]),
  { path: 'filled', children: [], canMatch: [(route) => Promise.resolve(route).then(fill)] },
  page('', accessRules({ rolesAllowed: ['ADMIN'], fallThrough: true }), { pathMatch: 'full' }),
];

const handleError = (error) => seen.errors.push(`${error.message}`);
window.app = bootstrapApplication(view('app-root', class {}), {
  providers: [
    provideRouter(routes, withExperimentalAutoCleanupInjectors()),
    provideRouteSecurity({ denyLocation: '/denied' }, withGlobalGuard(), withReevaluation()),
    { provide: ErrorHandler, useValue: { handleError } },
  ],
}).then(async (app) => {
  await app.whenStable();
  const router = app.injector.get(Router);
  return {
    seen,
    signIn: () => app.injector.get(IdentityStore).signIn({ id: '1' }),
    isGranted: async (url) =>
      (await app.injector.get(RouteAccess).check(url, { load: true })).granted,
    async open(url) {
      // A navigation that fails is the caller's to handle, and opens nothing.
      await router.navigateByUrl(url).catch(() => undefined);
      await app.whenStable();
      return router.url;
    },
  };
});
