import { RedirectLoginOptions, AppState } from '@auth0/auth0-angular';
import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
declare function withAuth0(options?: AuthSdkOptions<RedirectLoginOptions<AppState>>): RouteSecurityFeature;
export { withAuth0 };
