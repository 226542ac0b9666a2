/** Apps without a view, on random routes that also have guards, providers and modules of their own. */
import { provideLocationMocks } from '@angular/common/testing';
import {
  createEnvironmentInjector,
  ErrorHandler,
  inject,
  Injector,
  NgModuleFactory,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRouter, Route, Router, ROUTES, Routes } from '@angular/router';
import fc from 'fast-check';
import { RouteAccessDecision } from 'ngx-route-security';
import { changeDetection, evaluator } from './app';
import { build, flatten, Node } from './route-model';

const GUARDS = {
  no: () => false,
  yes: () => true,
  slowYes: async () => true,
  slowNo: async () => false,
  redirect: () => inject(Router).parseUrl('/elsewhere'),
};

/** What the app adds to each route, by the route's position in the tree. */
export const extras = fc.array(
  fc.record({
    guard: fc.option(fc.constantFrom(...Object.keys(GUARDS)), { freq: 2 }),
    isGuardFirst: fc.boolean(),
    hasProviders: fc.boolean(),
    module: fc.constantFrom(null, 'plain', 'plain', 'denying'),
  }),
  { minLength: 7, maxLength: 7 },
);

/** Provides the ids of the routes and modules whose injectors stand above. */
const naming = (id: string) => ({
  provide: 'line',
  useFactory: () => `${inject(Injector).get('line' as any, '', { skipSelf: true })}>${id}`,
});

function moduleOf(routes: Routes, providers: any[]) {
  const create = (parent) => ({
    injector: createEnvironmentInjector(
      [providers, { provide: ROUTES, useValue: routes, multi: true }],
      parent,
    ),
  });
  return Object.assign(Object.create(NgModuleFactory.prototype), { create });
}

/** Builds the routes with their rules and extras. Their own code writes to `trace`. */
export function buildTraced(tree: Node[], added: any[], trace: string[]): Routes {
  const ids = flatten(tree).map(({ id }) => id);
  const extend = (original: Route): Route => {
    if (original.redirectTo !== undefined) return original;
    const id = `${original.title}`;
    const { guard, isGuardFirst, hasProviders, module } = added[ids.indexOf(id) % added.length];
    const route: Route = { ...original, runGuardsAndResolvers: 'always' };
    route.resolve = {
      line: () => trace.push(`${id} under ${inject(Injector).get('line' as any, '')}`),
    };
    if (hasProviders) route.providers = [naming(id)];
    if (guard) {
      const own = () => (trace.push(`guard of ${id}`), GUARDS[guard]());
      route.canMatch = isGuardFirst
        ? [own, ...(route.canMatch ?? [])]
        : [...(route.canMatch ?? []), own];
    }
    if (route.children) route.children = route.children.map(extend);
    if (route.loadChildren) {
      const denying = evaluator({ evaluate: () => RouteAccessDecision.deny(id) });
      const providers = [naming(`module ${id}`), module === 'denying' ? denying : []];
      route.loadChildren = async () => {
        const routes = ((await original.loadChildren!()) as Routes).map(extend);
        return module ? moduleOf(routes, providers) : routes;
      };
    }
    return route;
  };
  return build(tree, true, (id) => trace.push(`download of ${id}`)).map(extend);
}

export async function startTracedApp(routerFeatures: any[], providers: any[] = []) {
  const errors: any[] = [];
  const app = await createApplication({
    providers: [
      changeDetection(),
      provideRouter([], ...routerFeatures),
      provideLocationMocks(),
      { provide: ErrorHandler, useValue: { handleError: (error) => errors.push(error) } },
      providers,
    ],
  });
  const router = app.injector.get(Router);
  const fixed = () =>
    ['start', 'login', 'denied', 'elsewhere'].map((path) => ({ path, children: [] }));
  const tree = ({ routeConfig, params, children }) => [
    routeConfig?.title,
    params,
    children.map(tree),
  ];
  return {
    app,
    router,
    errors,
    async reset(routes: Routes) {
      router.resetConfig([...fixed(), ...routes]);
      await router.navigateByUrl('/start', { replaceUrl: true });
    },
    /** Gives all that the app can see of where the navigation ended. */
    async open(url: string) {
      const result = await router
        .navigateByUrl(url, { replaceUrl: true })
        .catch(({ code }) => code);
      return JSON.stringify([result, router.url, tree(router.routerState.snapshot.root)]);
    },
  };
}
