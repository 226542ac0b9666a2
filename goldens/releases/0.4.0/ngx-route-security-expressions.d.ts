import { RouteSecurityFeature } from 'ngx-route-security';
declare function withExpressions(): RouteSecurityFeature;
export { withExpressions };
