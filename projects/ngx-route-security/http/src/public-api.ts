export {
  routeSecurityInterceptor,
  type RouteSecurityInterceptorOptions,
} from './route-security-interceptor';
