/**
 * Every use of a private part of Angular's router. The router suite covers each one, and runs on
 * every supported version.
 */
import { Location } from '@angular/common';
import { createEnvironmentInjector, EnvironmentInjector, NgModuleFactory } from '@angular/core';
import {
  GuardResult,
  RedirectCommand,
  Route,
  Router,
  Routes,
  ɵEmptyOutletComponent,
} from '@angular/router';
import { EmptyError } from 'rxjs';

interface RouterRoute extends Route {
  _loadedRoutes?: Routes;
  _injector?: EnvironmentInjector;
  _loadedInjector?: EnvironmentInjector;
  _loadedNgModuleFactory?: NgModuleFactory<unknown>;
}

/**
 * The route's children, or `undefined` while they are lazy and not loaded. No public API gives the
 * routes that the router loaded, or those of a lazy NgModule.
 */
export function childrenOf(route: RouterRoute): Routes | undefined {
  return route.children ?? (route.loadChildren ? route._loadedRoutes : []);
}

/**
 * Calls back with the children, at the latest between their loading and their matching. The
 * `RouteConfigLoadEnd` event comes before the routes exist, and the next event after matching.
 */
export function whenChildrenKnown(route: RouterRoute, callback: (children: Routes) => void): void {
  const children = childrenOf(route);
  if (children) return callback(children);
  Object.defineProperty(route, '_loadedRoutes', {
    configurable: true,
    set(value: Routes) {
      delete route._loadedRoutes;
      callback((route._loadedRoutes = value));
    },
  });
}

interface NestedRoute {
  readonly route: RouterRoute;
  readonly parent?: NestedRoute;
}

/**
 * The injector that the router uses for the route, so that its services exist only once. The router
 * keeps what is made here, so it is built from the root down, just as in a navigation: automatic
 * cleanup may have destroyed any injector on the way.
 */
export function injectorOf(
  { route, parent }: NestedRoute,
  root: EnvironmentInjector,
): EnvironmentInjector {
  let outer = root;
  if (parent) {
    const above = injectorOf(parent, root);
    const lazy = parent.route;
    outer = (lazy._loadedInjector ??= lazy._loadedNgModuleFactory?.create(above).injector) ?? above;
  }
  return route.providers
    ? (route._injector ??= createEnvironmentInjector(route.providers, outer))
    : outer;
}

interface RouterWithLoader {
  navigationTransitions: {
    configLoader: { loadChildren(injector: EnvironmentInjector, route: Route): Promise<unknown> };
  };
}

/**
 * Loads through the router's loader, so that a navigation and a check share one download. If a
 * cleanup destroys `injector` meanwhile, it leaves no module under it and does not fail.
 */
export async function loadChildren(
  router: Router,
  route: RouterRoute,
  injector: EnvironmentInjector,
): Promise<void> {
  const { configLoader } = (router as unknown as RouterWithLoader).navigationTransitions;
  await configLoader.loadChildren(injector, route).catch((error: unknown) => {
    if (!injector.destroyed) throw error;
  });
  if (!injector.destroyed) return;
  route._loadedInjector?.destroy();
  route._loadedInjector = undefined;
}

/**
 * After a `browserUrl` navigation the router notes the real URL in the history entry, and goes
 * there on reload. Without that note, a reload asks again for the URL in the address bar.
 */
export function forgetMaskedUrl(location: Location): void {
  const state = { ...(location.getState() as object), ɵrouterUrl: undefined };
  location.replaceState(location.path(true), '', state);
}

/** The app's component, not the placeholder that the router gives a parent in a named outlet. */
export function componentOf({ component }: Route): Route['component'] {
  return component === ɵEmptyOutletComponent ? undefined : component;
}

/**
 * A guard result that works like `false`, and calls back only if the router uses it rather than the
 * answer of an earlier guard. The router reads the target of a redirect only when that wins, and
 * takes an `EmptyError` from a guard as "no match".
 */
export function observedRefusal(callback: () => void): GuardResult {
  return Object.create(RedirectCommand.prototype, {
    redirectTo: {
      get() {
        callback();
        throw new EmptyError();
      },
    },
  }) as RedirectCommand;
}
