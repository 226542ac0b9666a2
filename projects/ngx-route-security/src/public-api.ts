export {
  type ResolvedSecurityConfiguration,
  SecurityConfiguration,
} from './lib/settings/configuration';
export type { RouteSecurityFeature } from './lib/base/feature';
export { provideRouteSecurity } from './lib/provide-route-security';
export { type AccessQuery, RouteSecurityManager } from './lib/manager/route-security-manager';

export type {
  AccessDenial,
  AccessDenialWithParams,
  DenialType,
  SecurityLocation,
} from './lib/settings/security-location';
export { RouteAccessDecision } from './lib/decision/access-decision';
export {
  type AccessRequest,
  type AccessRules,
  accessRules,
  type ScopedRule,
} from './lib/decision/access-rules';
export type { AccessDecisionEvent } from './lib/decision/decision-log';
export {
  ROUTE_SECURITY_EVALUATORS,
  type RouteSecurityEvaluator,
  type SecurityEvaluatorChain,
} from './lib/decision/evaluator';
export { withSecurityTracing } from './lib/decision/with-security-tracing';

export type { Identity, IdentityInput, IdentityState } from './lib/identity/identity';
export {
  type ClaimPath,
  type ClaimReader,
  type ClaimsMapping,
  identityFromClaims,
} from './lib/identity/identity-from-claims';
export { IdentityStore } from './lib/identity/identity-store';
export type { AuthorityName, RoleName, RouteSecurityNames, ScopeName } from './lib/identity/names';
export { RouteSecurityContext } from './lib/identity/route-security-context';
export { type IdentitySource, withIdentity } from './lib/sources/with-identity';
export { withRoleHierarchy } from './lib/identity/with-role-hierarchy';

export { withExternalLogin } from './lib/external-login/with-external-login';
export {
  type RepeatableRequest,
  ServerRefusals,
  type WatchedRequest,
} from './lib/refusals/server-refusals';
export type {
  ReauthenticationOptions,
  ReauthenticationRequest,
} from './lib/reauthentication/options';
export {
  Reauthentication,
  withReauthentication,
} from './lib/reauthentication/with-reauthentication';

export type { Gate } from './lib/gates/gate';
export { withGate } from './lib/gates/with-gate';

export { type ReevaluationOptions, withReevaluation } from './lib/open-page/with-reevaluation';
export type { LinkTarget } from './lib/links/link-target';
export type { MenuOptions } from './lib/links/menu';
export { RouteAccess } from './lib/links/route-access';
export { routeSecurityGuard } from './lib/guard/route-security-guard';
export { SecurePreloadingStrategy } from './lib/links/secure-preloading-strategy';
export { withGlobalGuard } from './lib/guard/with-global-guard';

export type { MadeUpUser } from './lib/rights/made-up-users';
export type {
  PublicScopeOptions,
  RightsLoadContext,
  ScopedRightsOptions,
  ScopeLoader,
} from './lib/rights/options';
export { injectRights } from './lib/rights/inject-rights';
export type { DataOf, LoadedRights, Rights, RightsFor, ScopeData } from './lib/rights/rights';
export { ScopedRights } from './lib/rights/scoped-rights';
export { withScopedRights } from './lib/rights/with-scoped-rights';

export type { Access, AccessParams } from './lib/links/access';
export { AccessPipe } from './lib/links/access-pipe';
export { injectAccess } from './lib/links/inject-access';
export { IfAllowed } from './lib/links/if-allowed';
export { IfCanAccess } from './lib/links/if-can-access';

export type {
  AuthSdk,
  AuthSdkHost,
  AuthSdkOptions,
  AuthSession,
  StartUpCall,
} from './lib/sdk/auth-sdk';
export { decodeJwt as ɵdecodeJwt } from './lib/sdk/decode-jwt';
export { takeTurns as ɵtakeTurns } from './lib/sdk/take-turns';
export { withAuthSdk } from './lib/sdk/with-auth-sdk';

export * from './private-api';
