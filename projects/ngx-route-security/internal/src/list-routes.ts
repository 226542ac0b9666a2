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
}

/** Lazy routes that load themselves would go on for ever. */
const MAX_DEPTH = 32;

/**
 * Lists every route, parents first, loading all lazy children.
 *
 * @param created Receives the injectors that were made, for the caller to destroy.
 */
export async function listRoutes(
  routes: Routes,
  outer: EnvironmentInjector,
  created: EnvironmentInjector[],
  parent?: ListedRoute,
): Promise<ListedRoute[]> {
  if (parent && parent.line.length > MAX_DEPTH) {
    throw new Error(`The routes under "${parent.path}" are nested more than ${MAX_DEPTH} deep.`);
  }
  const listed: ListedRoute[] = [];
  for (const route of routes) {
    const injector = route.providers ? createEnvironmentInjector(route.providers, outer) : outer;
    const [children, inner] = await childrenOf(route, injector);
    created.push(...new Set([injector, inner].filter((one) => one !== outer)));

    const name = route.path ?? '(matcher)';
    const own = route.outlet && route.outlet !== 'primary' ? `(${route.outlet}:${name})` : name;
    const path = `/${[...(parent?.path.split('/') ?? []), own].filter(Boolean).join('/')}`;
    const line = [...(parent?.line ?? [])];
    const hasView = !!(route.component ?? route.loadComponent) && route.path !== '';
    const hasIndex = children.some((child) => child.path === '' && !child.outlet);
    const isPage = !children.length || (hasView && !hasIndex);
    const entry = { route, injector, line, path, isPage };
    line.push(entry);
    listed.push(entry, ...(await listRoutes(children, inner, created, entry)));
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
