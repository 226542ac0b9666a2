import { ClaimsMapping, RouteSecurityFeature } from 'ngx-route-security';
interface MsalOptions extends ClaimsMapping {
    readonly scopes?: readonly string[];
}
declare function withMsal(options?: MsalOptions): RouteSecurityFeature;
export { withMsal };
export type { MsalOptions };
