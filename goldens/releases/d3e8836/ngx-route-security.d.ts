import * as i0 from '@angular/core';
import { Signal, InjectionToken, Provider, EnvironmentProviders, Injector, TemplateRef } from '@angular/core';
import { UrlTree, Route, MaybeAsync, Params, ActivatedRoute, CanMatchFn, PreloadingStrategy } from '@angular/router';
import { Observable } from 'rxjs';
type DenialType = 'AUTHENTICATION_REQUIRED' | 'ACCESS_DENIED';
type RouteAccessDecision = {
    readonly granted: true;
    readonly reason?: undefined;
    readonly denialType?: undefined;
} | {
    readonly granted: false;
    readonly reason: string;
    readonly denialType: DenialType;
};
declare const RouteAccessDecision: {
    grant(): RouteAccessDecision;
    deny(reason: string): RouteAccessDecision;
    denyAuthentication(reason?: string): RouteAccessDecision;
};
interface AccessDenial {
    readonly reason: string;
    readonly denialType: DenialType;
    readonly url: string;
    readonly route: Route;
}
type SecurityLocation = string | UrlTree | ((denial: AccessDenial) => string | UrlTree);
type ResolvedSecurityConfiguration = Required<Omit<SecurityConfiguration, 'denyLocation'>> & Pick<SecurityConfiguration, 'denyLocation'>;
interface SecurityConfiguration {
    readonly enabled?: boolean | Signal<boolean>;
    readonly secureByDefault?: boolean;
    readonly authenticationLocation?: SecurityLocation;
    readonly denyLocation?: SecurityLocation;
    readonly homeLocation?: SecurityLocation;
    readonly keepUrlOnDeny?: boolean;
    readonly timeoutMs?: number;
}
declare const SecurityConfiguration: InjectionToken<SecurityConfiguration>;
interface RouteSecurityFeature {
    readonly ɵproviders: readonly (Provider | EnvironmentProviders)[];
}
declare function provideRouteSecurity(...features: RouteSecurityFeature[]): EnvironmentProviders;
declare function provideRouteSecurity(config: SecurityConfiguration | undefined, ...features: RouteSecurityFeature[]): EnvironmentProviders;
interface Identity {
    readonly id: string;
    readonly roles?: readonly string[];
    readonly authorities?: readonly string[];
    readonly claims?: Readonly<Record<string, unknown>>;
}
type IdentityState = Identity | null | undefined;
declare class RouteSecurityContext {
    private readonly user;
    private readonly implied;
    private readonly authorities;
    private readonly roles;
    isReady(): boolean;
    isAuthenticated(): boolean;
    getPrincipal(): Identity | null;
    hasRole(role: string): boolean;
    hasAuthority(authority: string): boolean;
    getAttribute(name: string): unknown;
    static ɵfac: i0.ɵɵFactoryDeclaration<RouteSecurityContext, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<RouteSecurityContext>;
}
interface AccessRules {
    readonly denyAll?: boolean;
    readonly anonymousAccess?: boolean;
    readonly guestOnly?: boolean;
    readonly permitAll?: boolean;
    readonly rolesAllowed?: readonly string[];
    readonly authoritiesRequired?: readonly string[];
    readonly allowIf?: (request: AccessRequest) => MaybeAsync<boolean>;
    readonly expression?: string;
    readonly reason?: string;
    readonly denyLocation?: SecurityLocation;
    readonly fallThrough?: boolean;
}
interface AccessRequest {
    readonly route: Route;
    readonly rules: AccessRules;
    readonly url: string;
    readonly params: Params;
    readonly queryParams: Params;
    readonly fragment: string | null;
    readonly context: RouteSecurityContext;
    readonly signal: AbortSignal;
}
declare function accessRules(rules: AccessRules): {
    security: AccessRules;
};
interface SecurityEvaluatorChain {
    evaluate(): RouteAccessDecision | Promise<RouteAccessDecision>;
}
interface RouteSecurityEvaluator {
    readonly priority?: number;
    readonly rule?: string;
    readonly name?: string;
    supports?(route: Route): boolean;
    validate?(value: unknown): string | undefined;
    evaluate(request: AccessRequest, chain: SecurityEvaluatorChain): MaybeAsync<RouteAccessDecision> | Observable<ReturnType<SecurityEvaluatorChain['evaluate']>>;
}
declare const ROUTE_SECURITY_EVALUATORS: InjectionToken<readonly RouteSecurityEvaluator[]>;
interface AccessDecisionEvent {
    readonly route: Route;
    readonly path: string;
    readonly url: string;
    readonly decision: RouteAccessDecision;
    readonly evaluator: RouteSecurityEvaluator | null;
}
type AccessQuery = Partial<AccessRequest>;
declare class RouteSecurityManager {
    private readonly decider;
    private readonly injector;
    private readonly router;
    private readonly registry;
    private readonly state;
    private readonly redirects;
    private readonly remembered;
    readonly lastDenial: Signal<AccessDenial | null>;
    readonly decisions: Observable<AccessDecisionEvent>;
    evaluate(request: AccessQuery, injector?: Injector): RouteAccessDecision | Promise<RouteAccessDecision>;
    onAccessDenied(decision: RouteAccessDecision, request?: AccessQuery): Promise<boolean>;
    registerEvaluator(evaluator: RouteSecurityEvaluator, priority?: number): void;
    unregisterEvaluator(evaluator: RouteSecurityEvaluator): void;
    getEvaluators(): readonly RouteSecurityEvaluator[];
    getSecurityContext(): RouteSecurityContext;
    getConfiguration(): ResolvedSecurityConfiguration;
    getPreAuthenticationLocation(): string | null;
    consumePreAuthenticationLocation(): string | null;
    clearPreAuthenticationLocation(): void;
    resumeNavigation(fallback?: string | UrlTree): Promise<boolean>;
    reevaluate(): void;
    isRemovingUser(): boolean;
    isChecked(route: Route): boolean;
    usesExternalLogin(): boolean;
    private questionFor;
    static ɵfac: i0.ɵɵFactoryDeclaration<RouteSecurityManager, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<RouteSecurityManager>;
}
declare function withSecurityTracing(): RouteSecurityFeature;
type ClaimPath = string | readonly string[];
interface ClaimsMapping {
    readonly id?: ClaimPath;
    readonly roles?: readonly ClaimPath[];
    readonly authorities?: readonly ClaimPath[];
    readonly clients?: readonly string[];
    readonly namespace?: string;
    readonly rolePrefix?: string;
}
declare function identityFromClaims(claims: object | null | undefined, mapping?: ClaimsMapping): Identity | null;
declare class IdentityStore {
    private readonly state;
    readonly identity: Signal<IdentityState>;
    signIn(identity: Identity): void;
    signOut(): void;
    static ɵfac: i0.ɵɵFactoryDeclaration<IdentityStore, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<IdentityStore>;
}
type IdentitySource = Signal<IdentityState> | Observable<IdentityState> | PromiseLike<IdentityState>;
declare function withIdentity(factory: () => IdentitySource): RouteSecurityFeature;
declare function withRoleHierarchy(hierarchy: Readonly<Record<string, readonly string[]>>): RouteSecurityFeature;
declare function withExternalLogin(start: (returnUrl: string) => unknown): RouteSecurityFeature;
declare function withReevaluation(): RouteSecurityFeature;
type LinkTarget = string | readonly unknown[] | UrlTree;
declare class RouteAccess {
    private readonly checker;
    private readonly router;
    private readonly signals;
    private readonly unused;
    check(url: LinkTarget, options?: {
        readonly load?: boolean;
        readonly relativeTo?: ActivatedRoute | null;
    }): Promise<RouteAccessDecision>;
    canAccess(url: LinkTarget, options?: {
        readonly relativeTo?: ActivatedRoute | null;
    }): Signal<boolean>;
    static ɵfac: i0.ɵɵFactoryDeclaration<RouteAccess, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<RouteAccess>;
}
declare const routeSecurityGuard: CanMatchFn;
declare class SecurePreloadingStrategy implements PreloadingStrategy {
    private readonly decider;
    private readonly router;
    private readonly injector;
    private readonly state;
    private readonly checkedRoutes;
    private readonly parents;
    private readonly answers;
    private changes?;
    preload(route: Route, load: () => Observable<unknown>): Observable<unknown>;
    private mayOpen;
    private ask;
    private placeOf;
    private index;
    static ɵfac: i0.ɵɵFactoryDeclaration<SecurePreloadingStrategy, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<SecurePreloadingStrategy>;
}
declare function withGlobalGuard(): RouteSecurityFeature;
declare class IfAllowed {
    readonly ifAllowed: i0.InputSignal<AccessRules>;
    readonly ifAllowedElse: i0.InputSignal<TemplateRef<unknown> | null | undefined>;
    constructor();
    static ɵfac: i0.ɵɵFactoryDeclaration<IfAllowed, never>;
    static ɵdir: i0.ɵɵDirectiveDeclaration<IfAllowed, "[ifAllowed]", never, {
        "ifAllowed": {
            "alias": "ifAllowed";
            "required": true;
            "isSignal": true;
        };
        "ifAllowedElse": {
            "alias": "ifAllowedElse";
            "required": false;
            "isSignal": true;
        };
    }, {}, never, never, true, never>;
}
declare class IfCanAccess {
    readonly ifCanAccess: i0.InputSignal<LinkTarget | null | undefined>;
    readonly ifCanAccessElse: i0.InputSignal<TemplateRef<unknown> | null | undefined>;
    constructor();
    static ɵfac: i0.ɵɵFactoryDeclaration<IfCanAccess, never>;
    static ɵdir: i0.ɵɵDirectiveDeclaration<IfCanAccess, "[ifCanAccess]", never, {
        "ifCanAccess": {
            "alias": "ifCanAccess";
            "required": true;
            "isSignal": true;
        };
        "ifCanAccessElse": {
            "alias": "ifCanAccessElse";
            "required": false;
            "isSignal": true;
        };
    }, {}, never, never, true, never>;
}
interface AuthSession {
    readonly claims: object;
    readonly expiresAt?: number;
}
interface AuthSdk {
    start(): PromiseLike<unknown>;
    changes(): Observable<unknown>;
    session(): AuthSession | null | PromiseLike<AuthSession | null>;
    renew?(): unknown;
    accessToken?(): string | undefined | PromiseLike<string | undefined>;
    login(): unknown;
}
interface StartUpCall {
    readonly isMade: boolean;
    readonly result: Promise<unknown>;
}
interface AuthSdkHost {
    readonly isCallback: boolean;
    watchStartUp<T extends object>(sdk: T, ...methods: (keyof T)[]): StartUpCall;
}
interface AuthSdkOptions extends ClaimsMapping {
    readonly useAccessToken?: boolean;
}
declare function withAuthSdk(connect: (host: AuthSdkHost) => AuthSdk, options?: AuthSdkOptions): RouteSecurityFeature;
export { IdentityStore, IfAllowed, IfCanAccess, ROUTE_SECURITY_EVALUATORS, RouteAccess, RouteAccessDecision, RouteSecurityContext, RouteSecurityManager, SecurePreloadingStrategy, SecurityConfiguration, accessRules, identityFromClaims, provideRouteSecurity, routeSecurityGuard, withAuthSdk, withExternalLogin, withGlobalGuard, withIdentity, withReevaluation, withRoleHierarchy, withSecurityTracing };
export type { AccessDecisionEvent, AccessDenial, AccessQuery, AccessRequest, AccessRules, AuthSdk, AuthSdkHost, AuthSdkOptions, AuthSession, ClaimPath, ClaimsMapping, DenialType, Identity, IdentitySource, IdentityState, LinkTarget, ResolvedSecurityConfiguration, RouteSecurityEvaluator, RouteSecurityFeature, SecurityEvaluatorChain, SecurityLocation, StartUpCall };
