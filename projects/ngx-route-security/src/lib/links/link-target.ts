import { ActivatedRoute, Router, UrlTree } from '@angular/router';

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

export function isExternal(target: LinkTarget): boolean {
  return typeof target === 'string' && /^([a-z][a-z\d+.-]*:|\/\/)/i.test(target);
}
