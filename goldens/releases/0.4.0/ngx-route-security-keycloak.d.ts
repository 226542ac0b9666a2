import { KeycloakLoginOptions } from 'keycloak-js';
import { AuthSdkOptions, RouteSecurityFeature } from 'ngx-route-security';
declare function withKeycloak(options?: Omit<AuthSdkOptions<KeycloakLoginOptions>, 'useAccessToken'>): RouteSecurityFeature;
export { withKeycloak };
