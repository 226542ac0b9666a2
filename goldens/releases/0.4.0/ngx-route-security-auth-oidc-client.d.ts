import { AuthOptions } from 'angular-auth-oidc-client';
import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
declare function withAuthOidcClient(options?: AuthSdkOptions<AuthOptions>): RouteSecurityFeature;
export { withAuthOidcClient };
