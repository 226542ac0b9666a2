import { HttpRequest } from '@angular/common/http';

/** What `routeSecurityInterceptor()` needs from the app. Each function may `inject()`. */
export interface RouteSecurityInterceptorOptions {
  /** Picks the requests to the app's own API. Another site's 401 says nothing about the sign-in. */
  readonly appliesTo: (request: HttpRequest<unknown>) => boolean;
  /** Clears the app's identity. It need not navigate. */
  readonly signOut: () => unknown;
  /**
   * Picks the requests whose 403 leads to the deny page. Default: none.
   *
   * The 403 of a rule or of a loader of rights does not count, unless its request is sent after one
   * `await` and followed by another. Leave the URL of such a request out.
   */
  readonly denyOnForbidden?: (request: HttpRequest<unknown>) => boolean;
}
