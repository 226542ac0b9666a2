import { ClaimsMapping, RouteSecurityFeature } from 'ngx-route-security';
declare function withKeycloak(mapping?: ClaimsMapping): RouteSecurityFeature;
export { withKeycloak };
