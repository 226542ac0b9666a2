import type { Params, Route } from '@angular/router';
import { RouteSecurityContext } from '../identity/route-security-context';
import { AccessRequest, AccessRules, rulesOf } from './access-rules';
import { RouteRequest } from './route-request';

/** An abort signal that is made only if someone asks: making one costs more than most decisions. */
export class LazyAbort {
  private controller?: AbortController;
  aborted = false;

  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.aborted) this.controller.abort();
    return this.controller.signal;
  }

  abort(): void {
    this.aborted = true;
    this.controller?.abort();
  }
}

/** The request that evaluators get. */
export class LiveRequest extends LazyAbort implements AccessRequest {
  readonly route: Route;
  readonly rules: AccessRules;
  readonly url: string;
  readonly params: Params;
  readonly queryParams: Params;
  readonly fragment: string | null;

  constructor(
    request: RouteRequest,
    readonly context: RouteSecurityContext,
  ) {
    super();
    this.route = request.route;
    this.rules = rulesOf(request.route);
    this.url = request.url;
    this.params = request.params;
    this.queryParams = request.queryParams;
    this.fragment = request.fragment;
  }
}
