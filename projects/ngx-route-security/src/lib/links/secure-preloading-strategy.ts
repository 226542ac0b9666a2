import { DestroyRef, EnvironmentInjector, inject, Injectable } from '@angular/core';
import {
  Params,
  PreloadingStrategy,
  Route,
  RouteConfigLoadStart,
  RouterPreloader,
  Routes,
} from '@angular/router';
import {
  catchError,
  concatWith,
  defer,
  EMPTY,
  finalize,
  mergeMap,
  Observable,
  takeUntil,
} from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectReporter } from '../base/environment';
import { missingProvider } from '../base/errors';
import { childrenOf, injectorOf, loadChildren } from '../base/router-internals';
import { isUnsupportedRouter } from '../base/router-support';
import { watchSignals } from '../base/watch-signals';
import { pathOf, RouteRequest } from '../decision/route-request';
import { SecurityState, State } from '../decision/security-state';
import { Evaluations } from '../manager/evaluations';
import { CheckedRoutes } from '../matching/checked-routes';
import { hasOtherGuards } from '../matching/guards';
import { PRELOAD_PARAMS } from './preload-params';

interface Place extends RouteRequest {
  readonly injector: EnvironmentInjector;
  readonly parent?: Place;
}

/**
 * Preloads the lazy routes that the current user may open, and more when the user changes.
 *
 * ```ts
 * provideRouter(routes, withPreloading(SecurePreloadingStrategy))
 * ```
 */
@Injectable({ providedIn: 'root' })
export class SecurePreloadingStrategy implements PreloadingStrategy {
  private readonly evaluations = inject(Evaluations, { optional: true }) ?? missingProvider();
  private readonly router = inject(APP_ROUTER);
  private readonly injector = inject(EnvironmentInjector);
  private readonly state = inject(SecurityState);
  private readonly checkedRoutes = inject(CheckedRoutes);
  private readonly likelyParams = inject(PRELOAD_PARAMS, { optional: true });
  private readonly report = injectReporter();

  private readonly parents = new WeakMap<Route, Route | null>();
  /** Kept until the state or the likely parameters change, since the router asks again after every navigation. */
  private readonly answers = new WeakMap<State, WeakMap<Route, [string, Promise<boolean>]>>();
  private readonly downloads = new WeakMap<Route, Promise<unknown>>();
  private isWatching = false;

  /** Called by the router for each lazy route that is not loaded yet. */
  preload(route: Route, load: () => Observable<unknown>): Observable<unknown> {
    if (!this.isWatching) {
      const again = () => this.injector.get(RouterPreloader).preload().subscribe();
      watchSignals(this.state.current, this.injector).subscribe(again);
    }
    this.isWatching = true;
    const state = this.state.current();
    // In a moment, by when the page that has just arrived counts as the open one.
    return defer(() => Promise.resolve().then(() => this.mayOpen(route, state))).pipe(
      mergeMap((may) =>
        may && state === this.state.current() ? this.download(route, load) : EMPTY,
      ),
      // An error would end all preloading. A navigation to the route tries again, and reports it.
      catchError((error) => {
        if (isUnsupportedRouter(error)) this.report(error);
        return EMPTY;
      }),
    );
  }

  /** Only `load` starts a download, since it may be another strategy's, which waits or declines. */
  private download(route: Route, load: () => Observable<unknown>): Observable<unknown> {
    if (!route.loadChildren || route.canLoad) return load();
    if (this.downloads.has(route)) return EMPTY;
    const { injector } = this.placeOf(route);
    // The router's preloader looks only at its start whether a cleanup has destroyed the injector
    // that it will make the children's under. So it is stopped then, and its download is seen out.
    const cleanedUp = new Observable<void>((observer) =>
      injector.get(DestroyRef).onDestroy(() => observer.next()),
    );
    const starts = this.router.events.subscribe((event) => {
      if (event instanceof RouteConfigLoadStart && event.route === route)
        this.join(route, injector);
    });
    return defer(load).pipe(
      takeUntil(cleanedUp),
      finalize(() => starts.unsubscribe()),
      concatWith(defer(() => this.downloads.get(route) ?? EMPTY)),
    );
  }

  private join(route: Route, injector: EnvironmentInjector): void {
    if (this.downloads.has(route)) return;
    // The event comes just before the router's loader has a download to share.
    const download = Promise.resolve()
      .then(() => loadChildren(this.router, route, injector))
      .catch(() => undefined)
      .finally(() => this.downloads.delete(route));
    this.downloads.set(route, download);
  }

  private async mayOpen(route: Route, state: State): Promise<boolean> {
    if (!this.parents.has(route)) this.index(this.router.config, null);
    const parent = this.parents.get(route);
    // The app's own guards cannot be asked without a URL, and may be what protects the route.
    if (parent === undefined || hasOtherGuards(route)) return false;
    if (parent && !(await this.mayOpen(parent, state))) return false;
    if (!this.checkedRoutes.has(route)) return true;

    const likely = this.likelyParams?.(route) ?? {};
    const key = JSON.stringify(likely);
    const answers = this.answers.get(state) ?? new WeakMap<Route, [string, Promise<boolean>]>();
    this.answers.set(state, answers);
    const earlier = answers.get(route);
    const answer = earlier?.[0] === key ? earlier[1] : this.ask(route, likely);
    answers.set(route, [key, answer]);
    return answer;
  }

  private async ask(route: Route, likely: Params): Promise<boolean> {
    // A rule that reads a parameter has no answer without a URL, so reading one ends the attempt.
    const place = this.placeOf(route);
    const params: Params = {};
    let needsUrl = false;
    for (const [, name = ''] of place.url.matchAll(/\/:([^/]+)/g)) {
      const get = (): unknown => {
        if (Object.hasOwn(likely, name)) return likely[name];
        needsUrl = true;
        throw new Error(`The parameter "${name}" is not known while preloading`);
      };
      Object.defineProperty(params, name, { get, enumerable: true, configurable: true });
    }
    const options = { impatient: true, report: () => undefined };
    const { decision } = await this.evaluations.run({ ...place, params }, options);
    // A cleanup that destroyed the injector meanwhile may be all that the answer shows.
    if (place.injector.destroyed) return this.ask(route, likely);
    return decision.granted && !needsUrl;
  }

  private placeOf(route: Route): Place {
    const above = this.parents.get(route);
    const parent = above ? this.placeOf(above) : undefined;
    const url = pathOf({ route, parent });
    const injector = injectorOf({ route, parent }, this.injector);
    return { route, parent, injector, url, params: {}, queryParams: {}, fragment: null };
  }

  private index(routes: Routes, parent: Route | null): void {
    for (const route of routes) {
      this.parents.set(route, parent);
      this.index(childrenOf(route) ?? [], route);
    }
  }
}
