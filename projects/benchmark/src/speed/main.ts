import { createComponent } from '@angular/core';
import { Route } from '@angular/router';
import {
  accessRules,
  IdentityStore,
  RouteSecurityManager,
  withGlobalGuard,
  withReevaluation,
} from 'ngx-route-security';
import * as casl from '../contenders/casl';
import * as handWritten from '../contenders/hand-written';
import * as permissions from '../contenders/permissions';
import * as routeSecurity from '../contenders/route-security';
import { backendCalls } from './backend-calls';
import { compare, heapBytes, Page, range, startApp, Tasks } from './harness';
import { DataMenu, Links, roleChange } from './menus';
import { rightsCalls, rightsInTable } from './scoped-rights';

const pages = (count: number, more: Route = {}) =>
  range(count).map((n) => ({ path: `p${n}`, component: Page, ...more }));

async function navigation() {
  const tasks: Tasks = {};
  const contenders = {
    'hand-written': handWritten,
    'hand-written again': handWritten,
    'ngx-route-security': routeSecurity,
    'ngx-permissions': permissions,
    CASL: casl,
  };
  for (const [name, { protect, provide }] of Object.entries(contenders)) {
    const { open } = await startApp(pages(2, protect('A')), provide(['A']));
    tasks[name] = async () => {
      for (const n of range(10)) await open(`/p${n % 2}`);
    };
  }
  return compare(2000, 10, tasks);
}

const withAndWithout = () => ({
  unguarded: () => [],
  'global guard': () => routeSecurity.provide([], withGlobalGuard()),
});

/** From no app to the first page, which is the route at `position` (0 to 1) in a flat list. */
function startUp(count: number, position: number) {
  const routes = pages(count);
  const tasks: Tasks = {};
  for (const [name, providers] of Object.entries(withAndWithout())) {
    tasks[name] = async () => {
      const { app, open } = await startApp(routes, providers());
      await open(`/p${Math.floor(count * position)}`);
      app.destroy();
    };
  }
  return compare(count * position > 1000 ? 40 : 150, 1, tasks);
}

async function largeNavigation(count: number, position: number) {
  const first = Math.floor(count * position);
  const steps = position ? 2 : 20;
  const tasks: Tasks = {};
  for (const [name, providers] of Object.entries(withAndWithout())) {
    const { open } = await startApp(pages(count), providers());
    tasks[name] = async () => {
      for (const n of range(steps)) await open(`/p${first + (n % 2)}`);
    };
  }
  return compare(first > 1000 ? 30 : 100, steps, tasks);
}

async function decision() {
  const tasks: Tasks = {};
  for (const count of [10, 10_000]) {
    const { app } = await startApp([], routeSecurity.provide(range(count).map((n) => `R${n}`)));
    const security = app.injector.get(RouteSecurityManager);
    const request = {
      route: { data: accessRules({ rolesAllowed: [`R${count - 1}`], allowIf: () => true }) },
    };
    tasks[`${count} roles`] = () => {
      for (let n = 0; n < 2000; n++) {
        const result = security.evaluate(request);
        if (!('granted' in result && result.granted)) throw new Error('Not granted at once');
      }
    };
  }
  return compare(100, 2000, tasks);
}

async function heap(changesUser: boolean) {
  const routes = [{ path: 'login', component: Page }, ...pages(2, routeSecurity.protect('A'))];
  const { app, open } = await startApp(routes, routeSecurity.provide([], withReevaluation()));
  const menu = createComponent(Links, { environmentInjector: app.injector });
  menu.setInput('urls', ['/p0', '/p1']);
  app.attachView(menu.hostView);
  const store = app.injector.get(IdentityStore);
  store.signIn({ id: 'one', roles: ['A'] });
  const samples = [];
  for (let done = -2500; done <= 10_000; done++) {
    if (changesUser) store.signIn({ id: `${done}`, roles: ['A'] });
    await open(`/p${Math.abs(done) % 2}`);
    if (done % 10 === 0) {
      if (changesUser) store.signOut();
      await app.whenStable();
      await new Promise((resolve) => setTimeout(resolve));
    }
    if (done < 0 || done % 2500) continue;
    samples.push({ name: `after ${done}`, kilobytes: Math.round((await heapBytes()) / 1000) });
  }
  return samples;
}

const scenarios: Record<string, () => Promise<unknown>> = { navigation, decision };
for (const count of [1000, 10_000]) {
  for (const [place, position] of Object.entries({ middle: 0.5, first: 0 })) {
    scenarios[`start-up, ${count} routes, ${place} one`] = () => startUp(count, position);
    scenarios[`navigation, ${count} routes, ${place} one`] = () => largeNavigation(count, position);
  }
}
scenarios['per link, over 50 routes'] = () => roleChange(Links, () => 50);
scenarios['per link, a route for each'] = () => roleChange(Links, (count) => count);
scenarios['per item of menu()'] = () => roleChange(DataMenu, (count) => count);
scenarios['backend calls'] = backendCalls;
scenarios['scoped rights, calls'] = rightsCalls;
scenarios['scoped rights, table'] = rightsInTable;
scenarios['heap, one user'] = () => heap(false);
scenarios['heap, changing users'] = () => heap(true);
Object.assign(globalThis, { scenarios });
