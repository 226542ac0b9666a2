import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
declare function withOAuth2Oidc(options?: AuthSdkOptions<Record<string, string>>): RouteSecurityFeature;
export { withOAuth2Oidc };
