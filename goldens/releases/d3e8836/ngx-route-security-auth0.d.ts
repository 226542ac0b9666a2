import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
declare function withAuth0(options?: AuthSdkOptions): RouteSecurityFeature;
export { withAuth0 };
