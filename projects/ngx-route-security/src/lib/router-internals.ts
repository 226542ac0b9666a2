/**
 * Every use of a private part of Angular's router. The router suite covers each one, and runs on
 * every supported version.
 */
import { Location } from '@angular/common';
import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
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

/** The injector that the router uses for the route, so that its services exist only once. */
export function injectorOf(route: RouterRoute, parent: EnvironmentInjector): EnvironmentInjector {
  return route.providers
    ? (route._injector ??= createEnvironmentInjector(route.providers, parent))
    : parent;
}

/** The injector of the route's lazy NgModule, if it has one. */
export function childInjectorOf(route: RouterRoute, own: EnvironmentInjector): EnvironmentInjector {
  return route._loadedInjector ?? own;
}

interface RouterWithLoader {
  navigationTransitions: {
    configLoader: { loadChildren(injector: EnvironmentInjector, route: Route): Promise<unknown> };
  };
}

/** Loads through the router's loader, so that a navigation and a check share one download. */
export function loadChildren(
  router: Router,
  route: Route,
  injector: EnvironmentInjector,
): Promise<unknown> {
  const { configLoader } = (router as unknown as RouterWithLoader).navigationTransitions;
  return configLoader.loadChildren(injector, route);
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
