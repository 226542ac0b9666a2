import { RedirectRequest } from '@azure/msal-browser';
import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
interface MsalOptions extends Omit<AuthSdkOptions<Partial<RedirectRequest>>, 'useAccessToken'> {
    readonly scopes?: readonly string[];
}
declare function withMsal(options?: MsalOptions): RouteSecurityFeature;
export { withMsal };
export type { MsalOptions };
