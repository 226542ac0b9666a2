import type { Params, Route, UrlTree } from '@angular/router';

/** The kind of a denial, which picks the redirect: the login page or the deny page. */
export type DenialType = 'AUTHENTICATION_REQUIRED' | 'ACCESS_DENIED';

/** A denial, with what was asked for. */
export interface AccessDenial {
  readonly reason: string;
  readonly denialType: DenialType;
  /** The URL that was requested. */
  readonly url: string;
  /** The route that refused it. */
  readonly route: Route;
  /** For `rightsIn`, if the server has refused the loader: 403, or 404 for what does not exist. */
  readonly status?: number;
}

/** The denial that a location function gets. */
export interface AccessDenialWithParams extends AccessDenial {
  /** The parameters of the route and of all its ancestors. */
  readonly params: Params;
}

/** A place in the app. A function may `inject()`, and should have no side effects. */
export type SecurityLocation =
  | string
  | UrlTree
  // A call leaves `Given` at its default, and so needs no `params`. A function of the app's sees only
  // the constraint, and so has them. Released programs rely on each.
  | (<Given extends Pick<AccessDenial, 'url'> = AccessDenial>(
      denial: Given extends Pick<AccessDenial, 'reason'>
        ? AccessDenial | AccessDenialWithParams
        : AccessDenialWithParams,
    ) => string | UrlTree);
