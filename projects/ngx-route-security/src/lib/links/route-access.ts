import { computed, inject, Injectable, Signal, untracked } from '@angular/core';
import { ActivatedRoute, Router, UrlTree } from '@angular/router';
import { RouteAccessDecision } from '../decision/access-decision';
import { UrlChecker } from './url-checker';

/** What `routerLink` takes. A string that starts with `/` may also hold a query and a fragment. */
export type LinkTarget = string | readonly unknown[] | UrlTree;

export function urlOf(router: Router, target: LinkTarget, relativeTo?: ActivatedRoute | null) {
  if (typeof target === 'string' && target.startsWith('/')) return target;
  const tree =
    target instanceof UrlTree
      ? target
      : router.createUrlTree(typeof target === 'string' ? [target] : target, { relativeTo });
  return router.serializeUrl(tree);
}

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
  private readonly router = inject(Router);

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
    return untracked(() => this.checker.check(() => urlOf(this.router, url, relativeTo), { load }));
  }

  /** Whether the user may open the URL. It follows the identity, and is `false` until known. */
  canAccess(
    url: LinkTarget,
    options: { readonly relativeTo?: ActivatedRoute | null } = {},
  ): Signal<boolean> {
    const key = urlOf(this.router, url, options.relativeTo);
    let result = this.signals.get(key)?.deref();
    if (!result) {
      const answer = this.checker.watch(key);
      result = computed(() => answer() === true);
      this.signals.set(key, new WeakRef(result));
      this.unused.register(result, key);
    }
    return result;
  }
}
