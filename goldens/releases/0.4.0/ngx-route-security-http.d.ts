import { HttpRequest, HttpInterceptorFn, HttpContextToken, HttpHeaderResponse, HttpEvent, HttpErrorResponse } from '@angular/common/http';
import { EnvironmentInjector } from '@angular/core';
import { MonoTypeOperatorFunction } from 'rxjs';
interface RouteSecurityInterceptorOptions {
    readonly appliesTo: (request: HttpRequest<unknown>) => boolean;
    readonly signOut: () => unknown;
    readonly denyOnForbidden?: (request: HttpRequest<unknown>) => boolean;
}
declare function routeSecurityInterceptor(options: RouteSecurityInterceptorOptions): HttpInterceptorFn;
declare const SEND_AT_ONCE: HttpContextToken<boolean>;
declare function answersProbe({ context, headers }: HttpRequest<unknown>): boolean;
declare function isWrite({ method }: HttpRequest<unknown>): boolean;
declare class KeptRequest {
    #private;
    constructor(request: HttpRequest<unknown>, injector: EnvironmentInjector);
    renewed(): HttpRequest<unknown>;
    asOneAttempt(isRefusal: (head: HttpHeaderResponse) => boolean): MonoTypeOperatorFunction<HttpEvent<unknown>>;
    unsent(status: 0 | 401, advice: string | false | null): HttpErrorResponse;
}
export { SEND_AT_ONCE, routeSecurityInterceptor, KeptRequest as ɵKeptRequest, answersProbe as ɵanswersProbe, isWrite as ɵisWrite };
export type { RouteSecurityInterceptorOptions };
