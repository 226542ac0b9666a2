import { computed, inject, Injectable, Injector, Signal, untracked } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { RouteAccessDecision } from '../decision/access-decision';
import { LinkTarget, urlOf } from './link-target';
import { createMenu, MenuOptions } from './menu';
import { UrlChecker } from './url-checker';

/**
 * Tells what a navigation would decide, with no navigation, redirect, storage or audit event.
 *
 * ```ts
 * readonly canEdit = inject(RouteAccess).canAccess('/articles/edit');
 * ```
 */
@Injectable({ providedIn: 'root' })
export class RouteAccess {
  private readonly checker = inject(UrlChecker);
  private readonly router = inject(APP_ROUTER);
  private readonly injector = inject(Injector);

  /** One signal per URL while it is in use, so that a template may call `canAccess` directly. */
  private readonly signals = new Map<string, WeakRef<Signal<boolean>>>();
  private readonly unused = new FinalizationRegistry<string>((url) => {
    if (!this.signals.get(url)?.deref()) this.signals.delete(url);
  });

  /**
   * The decision for the URL, once the identity is known. It answers from the routes known so far,
   * unless `load` lets it download the lazy children of routes that are granted.
   */
  async check(
    url: LinkTarget,
    options: { readonly load?: boolean; readonly relativeTo?: ActivatedRoute | null } = {},
  ): Promise<RouteAccessDecision> {
    const { load, relativeTo } = options;
    return untracked(() => this.checker.check(() => urlOf(this.router, url, relativeTo), load));
  }

  /**
   * Whether the user may open the URL. It follows the identity, and is `false` until known. With
   * `load`, it downloads the lazy children that the answer depends on.
   */
  canAccess(
    url: LinkTarget,
    options: { readonly load?: boolean; readonly relativeTo?: ActivatedRoute | null } = {},
  ): Signal<boolean> {
    const { load = false, relativeTo } = options;
    const target = urlOf(this.router, url, relativeTo);
    const key = `${load} ${target}`;
    let result = this.signals.get(key)?.deref();
    if (!result) {
      const answer = this.checker.watch(target, { load });
      result = computed(() => answer() === true);
      this.signals.set(key, new WeakRef(result));
      this.unused.register(result, key);
    }
    return result;
  }

  /**
   * The part of a tree of the app's own items that the user may see. It hides a link until its
   * answer is known, and downloads the lazy children that the answer depends on unless `load` says
   * not to.
   *
   * The items are never changed: one that has lost children comes back as a copy, and any other as
   * it is. An item with no route, such as a link to another site, shows unless its `rules` deny.
   *
   * ```ts
   * readonly menu = inject(RouteAccess).menu(ITEMS, { link: (item) => item.url });
   * ```
   */
  menu<T>(
    items: readonly T[] | Signal<readonly T[] | null | undefined>,
    options: MenuOptions<T>,
  ): Signal<T[]> {
    return createMenu(items, options, this.injector);
  }
}
