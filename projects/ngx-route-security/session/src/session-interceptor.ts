import { HttpContext, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { inject, PLATFORM_ID } from '@angular/core';
import { ɵIS_STAND_IN, ɵmissingSession } from 'ngx-route-security';
import { SEND_AT_ONCE, ɵanswersProbe } from 'ngx-route-security/http';
import { EMPTY } from 'rxjs';
import { Addresses } from './addresses';
import { SESSION_OPTIONS } from './options';
import { LIBRARY_REQUEST, purposeOf } from './own-requests';
import { SessionCall } from './session-call';
import { SetupHints } from './setup-hints';
import { Transport } from './transport';

/**
 * Sees to it that no write goes out as another user, and repeats what an ended session has refused
 * once the same user is back. It belongs to `withSession()`, and comes before your own interceptors.
 *
 * ```ts
 * provideHttpClient(withInterceptors([sessionInterceptor, yours]))
 * ```
 */
export const sessionInterceptor: HttpInterceptorFn = (given, next) => {
  if (ɵanswersProbe(given)) return EMPTY;
  const request = purposeOf(given) === 'refresh' ? marked(given) : given;
  const { context } = request;
  const fromLibrary = context.get(LIBRARY_REQUEST);
  if (fromLibrary) fromLibrary.isSeen = true;
  const isStandIn = inject(ɵIS_STAND_IN, { optional: true }) ?? inject(PLATFORM_ID) === 'server';
  if (isStandIn) return next(request);
  if (!inject(SESSION_OPTIONS, { optional: true })) ɵmissingSession();

  const purpose = purposeOf(request);
  const isOwn = !!purpose || context.get(SEND_AT_ONCE);
  const isApi = inject(Addresses).isApi(request);
  if (ngDevMode && !isApi) inject(SetupHints).noteOutsideApi(request, isOwn, purpose);
  const onward = ngDevMode && purpose === 'login' ? inject(SetupHints).watchLogin(next) : next;
  if (!isApi && !fromLibrary) return onward(request);

  const send = inject(Transport).handlerFor(onward, isApi, purpose);
  return isOwn ? send(request) : new SessionCall(request, send).events;
};

/** A copy, since the app may give one context to many requests. */
function marked(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const context = new HttpContext();
  for (const token of request.context.keys()) context.set(token, request.context.get(token));
  return request.clone({ context: context.set(SEND_AT_ONCE, true) });
}
