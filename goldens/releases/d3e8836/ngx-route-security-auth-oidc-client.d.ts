import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
declare function withAuthOidcClient(options?: AuthSdkOptions): RouteSecurityFeature;
export { withAuthOidcClient };
