import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
declare function withOAuth2Oidc(options?: AuthSdkOptions): RouteSecurityFeature;
export { withOAuth2Oidc };
