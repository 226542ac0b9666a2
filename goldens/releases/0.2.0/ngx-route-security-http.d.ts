import { HttpRequest, HttpInterceptorFn } from '@angular/common/http';
interface RouteSecurityInterceptorOptions {
    readonly appliesTo: (request: HttpRequest<unknown>) => boolean;
    readonly signOut: () => unknown;
    readonly denyOnForbidden?: (request: HttpRequest<unknown>) => boolean;
}
declare function routeSecurityInterceptor({ appliesTo, signOut, denyOnForbidden, }: RouteSecurityInterceptorOptions): HttpInterceptorFn;
export { routeSecurityInterceptor };
export type { RouteSecurityInterceptorOptions };
