import {
  createEnvironmentInjector,
  createNgModule,
  EnvironmentInjector,
  NgModuleFactory,
  runInInjectionContext,
  Type,
} from '@angular/core';
import { Route, ROUTES, Routes } from '@angular/router';
import { firstValueFrom, isObservable } from 'rxjs';

/** A route with the injector that the router would give it. */
export interface ListedRoute {
  readonly route: Route;
  readonly injector: EnvironmentInjector;
  /** From the outermost ancestor down to the route itself. */
  readonly line: readonly ListedRoute[];
  readonly path: string;
  /** False for a parent that only groups, is a layout, or has a child at its very path. */
  readonly isPage: boolean;
  /** Why its providers or its children could not be loaded. */
  readonly failure?: string;
}

/** Lazy routes that load themselves would go on for ever. */
const MAX_DEPTH = 32;

/** A route's own injector, its children, and theirs. */
export type Opened = [EnvironmentInjector, Routes, EnvironmentInjector];

export interface ListOptions {
  /** Receives the injectors that were made, for the caller to destroy. */
  readonly created: EnvironmentInjector[];
  /** Wraps the opening of each route. Without it, a failure ends the listing. */
  readonly attempt?: (open: () => Promise<Opened>) => Promise<Opened | string>;
}

/** Lists every route, parents first, loading all lazy children. */
export async function listRoutes(
  routes: Routes,
  outer: EnvironmentInjector,
  options: ListOptions,
  parent?: ListedRoute,
): Promise<ListedRoute[]> {
  const { created, attempt = (open) => open() } = options;
  const listed: ListedRoute[] = [];
  for (const route of routes) {
    const opened = await attempt(async () => {
      if (parent && parent.line.length > MAX_DEPTH) {
        throw new Error(
          `The routes under "${parent.path}" are nested more than ${MAX_DEPTH} deep.`,
        );
      }
      const own = route.providers ? createEnvironmentInjector(route.providers, outer) : outer;
      if (own !== outer) created.push(own);
      const [children, inner] = await childrenOf(route, own);
      if (inner !== own) created.push(inner);
      return [own, children, inner];
    });
    const failure = typeof opened === 'string' ? opened : undefined;
    const [injector, children, inner]: Opened =
      typeof opened === 'string' ? [outer, [], outer] : opened;

    const name = route.path ?? '(matcher)';
    const own = route.outlet && route.outlet !== 'primary' ? `(${route.outlet}:${name})` : name;
    const path = `/${[...(parent?.path.split('/') ?? []), own].filter(Boolean).join('/')}`;
    const line = [...(parent?.line ?? [])];
    const hasView = !!(route.component ?? route.loadComponent) && route.path !== '';
    const hasIndex = children.some((child) => child.path === '' && !child.outlet);
    const isPage = !children.length || (hasView && !hasIndex);
    const entry = { route, injector, line, path, isPage, failure };
    line.push(entry);
    listed.push(entry, ...(await listRoutes(children, inner, options, entry)));
  }
  return listed;
}

async function childrenOf(
  { children = [], loadChildren }: Route,
  injector: EnvironmentInjector,
): Promise<[Routes, EnvironmentInjector]> {
  if (!loadChildren) return [children, injector];
  const loading = runInInjectionContext(injector, loadChildren);
  const result = await (isObservable(loading) ? firstValueFrom(loading) : loading);
  const loaded = 'default' in result ? result.default : result;
  if (Array.isArray(loaded)) return [loaded, injector];
  const module =
    loaded instanceof NgModuleFactory
      ? loaded.create(injector)
      : createNgModule(loaded as Type<unknown>, injector);
  return [module.injector.get(ROUTES, [], { self: true }).flat(), module.injector];
}
