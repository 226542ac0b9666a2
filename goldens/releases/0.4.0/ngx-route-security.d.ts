import * as i0 from '@angular/core';
import { Signal, InjectionToken, Provider, EnvironmentProviders, Injector, Resource, PipeTransform, TemplateRef, EnvironmentInjector } from '@angular/core';
import * as _angular_router from '@angular/router';
import { UrlTree, Route, Params, MaybeAsync, ActivatedRoute, CanMatchFn, PreloadingStrategy, Router, Routes } from '@angular/router';
import { Observable } from 'rxjs';
type DenialType = 'AUTHENTICATION_REQUIRED' | 'ACCESS_DENIED';
interface AccessDenial {
    readonly reason: string;
    readonly denialType: DenialType;
    readonly url: string;
    readonly route: Route;
    readonly status?: number;
}
interface AccessDenialWithParams extends AccessDenial {
    readonly params: Params;
}
type SecurityLocation = string | UrlTree | (<Given extends Pick<AccessDenial, 'url'> = AccessDenial>(denial: Given extends Pick<AccessDenial, 'reason'> ? AccessDenial | AccessDenialWithParams : AccessDenialWithParams) => string | UrlTree);
type ResolvedSecurityConfiguration = Required<Omit<SecurityConfiguration, 'denyLocation' | 'stayOnDeny' | 'reasonParam' | 'returnUrlParam'>> & Pick<SecurityConfiguration, 'denyLocation' | 'stayOnDeny' | 'reasonParam' | 'returnUrlParam'>;
interface SecurityConfiguration {
    readonly enabled?: boolean | Signal<boolean>;
    readonly secureByDefault?: boolean;
    readonly authenticationLocation?: SecurityLocation;
    readonly denyLocation?: SecurityLocation;
    readonly homeLocation?: SecurityLocation;
    readonly keepUrlOnDeny?: boolean;
    readonly stayOnDeny?: boolean;
    readonly reasonParam?: string | null;
    readonly returnUrlParam?: string | null;
    readonly timeoutMs?: number;
}
declare const SecurityConfiguration: InjectionToken<SecurityConfiguration>;
interface RouteSecurityFeature {
    readonly ɵproviders: readonly (Provider | EnvironmentProviders)[];
}
declare function provideRouteSecurity(...features: RouteSecurityFeature[]): EnvironmentProviders;
declare function provideRouteSecurity(config: SecurityConfiguration | undefined, ...features: RouteSecurityFeature[]): EnvironmentProviders;
type RouteAccessDecision = {
    readonly granted: true;
    readonly reason?: undefined;
    readonly denialType?: undefined;
} | {
    readonly granted: false;
    readonly reason: string;
    readonly denialType: DenialType;
    readonly location?: UrlTree;
    readonly status?: number;
};
declare const RouteAccessDecision: {
    grant(): RouteAccessDecision;
    deny(reason: string): RouteAccessDecision;
    denyAuthentication(reason?: string): RouteAccessDecision;
};
interface RouteSecurityNames {
}
type RoleName = RouteSecurityNames extends {
    role: infer Name extends string;
} ? Name : string;
type AuthorityName = RouteSecurityNames extends {
    authority: infer Name extends string;
} ? Name : string;
type ScopeName = RouteSecurityNames extends {
    scope: infer Name extends string;
} ? Name : string;
interface Identity {
    readonly id: string;
    readonly roles?: readonly string[];
    readonly authorities?: readonly string[];
    readonly claims?: Readonly<Record<string, unknown>>;
}
type IdentityState = Identity | null | undefined;
type IdentityInput = (Omit<Identity, 'id'> & {
    readonly id: string | number;
}) | null | undefined;
declare class RouteSecurityContext {
    private readonly user;
    private readonly implied;
    private readonly authorities;
    private readonly roles;
    isReady(): boolean;
    isAuthenticated(): boolean;
    getPrincipal(): Identity | null;
    hasRole(role: RoleName): boolean;
    hasAuthority(authority: AuthorityName): boolean;
    getAttribute(name: string): unknown;
    static ɵfac: i0.ɵɵFactoryDeclaration<RouteSecurityContext, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<RouteSecurityContext>;
}
interface ScopedRule {
    readonly rightsIn?: ScopeName;
}
interface AccessRules extends ScopedRule {
    readonly denyAll?: boolean;
    readonly anonymousAccess?: boolean;
    readonly guestOnly?: boolean;
    readonly signedIn?: boolean;
    readonly permitAll?: boolean;
    readonly rolesAllowed?: readonly RoleName[];
    readonly authoritiesRequired?: readonly AuthorityName[];
    readonly authoritiesAllowed?: readonly AuthorityName[];
    readonly allowIf?: (request: AccessRequest) => MaybeAsync<boolean>;
    readonly expression?: string;
    readonly allowGuests?: boolean;
    readonly reason?: string;
    readonly denyLocation?: SecurityLocation;
    readonly fallThrough?: boolean;
    readonly recheck?: 'paramsChange';
    readonly stayOnDeny?: boolean;
    readonly remember?: boolean;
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
    readonly evaluators: readonly RouteSecurityEvaluator[];
}
type AccessQuery = Partial<AccessRequest>;
declare class RouteSecurityManager {
    #private;
    readonly lastDenial: Signal<AccessDenial | null>;
    readonly decisions: Observable<AccessDecisionEvent>;
    evaluate(request: AccessQuery, injector?: Injector): RouteAccessDecision | Promise<RouteAccessDecision>;
    onAccessDenied(decision: RouteAccessDecision, request?: AccessQuery): Promise<boolean>;
    registerEvaluator(evaluator: RouteSecurityEvaluator, priority?: number): void;
    unregisterEvaluator(evaluator: RouteSecurityEvaluator): void;
    getEvaluators(injector?: Injector): readonly RouteSecurityEvaluator[];
    getSecurityContext(): RouteSecurityContext;
    getConfiguration(): ResolvedSecurityConfiguration;
    getPreAuthenticationLocation(): string | null;
    consumePreAuthenticationLocation(): string | null;
    clearPreAuthenticationLocation(): void;
    requestSignIn(returnUrl?: string | UrlTree): Promise<boolean>;
    resumeNavigation(fallback?: string | UrlTree): Promise<boolean>;
    reevaluate(): void;
    isRemovingUser(): boolean;
    isChecked(route: Route): boolean;
    usesExternalLogin(): boolean;
    static ɵfac: i0.ɵɵFactoryDeclaration<RouteSecurityManager, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<RouteSecurityManager>;
}
declare function withSecurityTracing(): RouteSecurityFeature;
type ClaimPath = string | readonly string[];
type ClaimReader = (claims: Readonly<Record<string, unknown>>) => unknown;
interface ClaimsMapping {
    readonly id?: ClaimPath | ClaimReader;
    readonly roles?: readonly ClaimPath[] | ClaimReader;
    readonly authorities?: readonly ClaimPath[] | ClaimReader;
    readonly clients?: readonly string[];
    readonly namespace?: string;
    readonly rolePrefix?: string;
}
declare function identityFromClaims(claims: object | null | undefined, mapping?: ClaimsMapping): Identity | null;
declare class IdentityStore {
    private readonly state;
    private readonly signOuts;
    readonly identity: Signal<IdentityState>;
    signIn(identity: Identity): void;
    signOut(): void;
    static ɵfac: i0.ɵɵFactoryDeclaration<IdentityStore, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<IdentityStore>;
}
type IdentitySource<User = Identity> = Signal<User | null | undefined> | Observable<User | null | undefined> | PromiseLike<User | null | undefined> | Resource<User | null | undefined>;
declare function withIdentity(factory: () => IdentitySource<Omit<Identity, 'id'> & {
    readonly id: string | number;
}>): RouteSecurityFeature;
declare function withRoleHierarchy(hierarchy: Readonly<Partial<Record<RoleName, readonly RoleName[]>>>): RouteSecurityFeature;
declare function withExternalLogin(start: (returnUrl: string) => unknown): RouteSecurityFeature;
interface WatchedRequest {
    unauthorized(signOut: () => unknown): void;
    forbidden(): void;
}
interface RepeatableRequest extends Pick<WatchedRequest, 'forbidden'> {
    unauthorized(): false | Promise<boolean>;
}
declare class ServerRefusals {
    #private;
    watchRequest(): WatchedRequest;
    watchRepeatableRequest(signOut: () => unknown): RepeatableRequest;
    static ɵfac: i0.ɵɵFactoryDeclaration<ServerRefusals, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<ServerRefusals>;
}
interface ReauthenticationRequest {
    readonly user: Identity;
    readonly signal: AbortSignal;
}
interface ReauthenticationOptions {
    readonly prompt: (request: ReauthenticationRequest) => MaybeAsync<boolean>;
    readonly timeoutMs?: number;
    readonly signOut?: () => unknown;
}
declare function withReauthentication(options: ReauthenticationOptions): RouteSecurityFeature;
declare class Reauthentication {
    #private;
    readonly isPending: Signal<boolean>;
    start(): Promise<boolean>;
    static ɵfac: i0.ɵɵFactoryDeclaration<Reauthentication, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<Reauthentication>;
}
interface Gate {
    readonly isPassed: (context: RouteSecurityContext) => MaybeAsync<boolean>;
    readonly location: SecurityLocation;
    readonly except?: readonly string[];
    readonly reason?: string;
}
declare function withGate(gate: Gate): RouteSecurityFeature;
interface ReevaluationOptions {
    readonly reloadOnUserChange?: boolean;
}
declare function withReevaluation(options?: ReevaluationOptions): RouteSecurityFeature;
type LinkTarget = string | readonly unknown[] | UrlTree;
interface MenuOptions<T> {
    readonly link: (item: T) => LinkTarget | null | undefined;
    readonly children?: T extends unknown ? keyof T & string : never;
    readonly rules?: (item: T) => AccessRules | null | undefined;
    readonly load?: boolean | ((item: T) => boolean);
}
declare class RouteAccess {
    private readonly checker;
    private readonly router;
    private readonly injector;
    private readonly signals;
    private readonly unused;
    check(url: LinkTarget, options?: {
        readonly load?: boolean;
        readonly relativeTo?: ActivatedRoute | null;
    }): Promise<RouteAccessDecision>;
    canAccess(url: LinkTarget, options?: {
        readonly load?: boolean;
        readonly relativeTo?: ActivatedRoute | null;
    }): Signal<boolean>;
    menu<T>(items: readonly T[] | Signal<readonly T[] | null | undefined>, options: MenuOptions<T>): Signal<T[]>;
    static ɵfac: i0.ɵɵFactoryDeclaration<RouteAccess, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<RouteAccess>;
}
declare const routeSecurityGuard: CanMatchFn;
declare class SecurePreloadingStrategy implements PreloadingStrategy {
    private readonly evaluations;
    private readonly router;
    private readonly injector;
    private readonly state;
    private readonly checkedRoutes;
    private readonly likelyParams;
    private readonly report;
    private readonly parents;
    private readonly answers;
    private readonly downloads;
    private isWatching;
    preload(route: Route, load: () => Observable<unknown>): Observable<unknown>;
    private download;
    private join;
    private mayOpen;
    private ask;
    private placeOf;
    private index;
    static ɵfac: i0.ɵɵFactoryDeclaration<SecurePreloadingStrategy, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<SecurePreloadingStrategy>;
}
declare function withGlobalGuard(): RouteSecurityFeature;
interface Rights {
    readonly roles?: readonly string[];
    readonly authorities?: readonly string[];
    readonly data?: unknown;
}
interface ScopeData {
}
type DataOf<Name extends ScopeName> = Name extends keyof ScopeData ? ScopeData[Name] : unknown;
type RightsFor<Name extends ScopeName> = Name extends keyof ScopeData ? Rights & (undefined extends ScopeData[Name] ? {
    readonly data?: ScopeData[Name];
} : {
    readonly data: ScopeData[Name];
}) : Rights;
interface LoadedRights<Data = unknown> {
    readonly roles: readonly string[];
    readonly authorities: readonly string[];
    readonly data: Data;
}
interface RightsLoadContext<User extends Identity | null = Identity> {
    readonly user: User;
    readonly signal: AbortSignal;
}
type ScopeLoader<Param extends string, User extends Identity | null, Given extends Rights = Rights> = {
    readonly params: readonly Param[];
    readonly maxAgeMs?: number;
} & ({
    readonly load: (params: Readonly<Record<Param, string>>, context: RightsLoadContext<User>) => MaybeAsync<Given | null>;
    readonly loadMany?: undefined;
    readonly maxBatch?: undefined;
} | {
    readonly loadMany: (list: Readonly<Record<Param, string>>[], context: RightsLoadContext<User>) => MaybeAsync<readonly (Given | null)[]>;
    readonly maxBatch?: number;
    readonly load?: undefined;
});
type ScopedRightsOptions<Param extends string = string, Given extends Rights = Rights> = ScopeLoader<Param, Identity, Given> & {
    readonly allowGuests?: false;
};
type PublicScopeOptions<Param extends string = string, Given extends Rights = Rights> = ScopeLoader<Param, Identity | null, Given> & {
    readonly allowGuests: true;
};
interface Scope {
    readonly name: string;
    readonly options: ScopeLoader<string, Identity | null> & {
        readonly allowGuests?: boolean;
    };
}
declare const SCOPES: InjectionToken<readonly Scope[]>;
interface MadeUpUser extends Identity {
    readonly rights?: Readonly<Partial<Record<ScopeName, (params: Readonly<Record<string, string>>) => Rights | null>>>;
}
interface RightsOrigin {
    from: 'loaders' | 'the user, else loaders' | 'the user';
    guestRights?: MadeUpUser['rights'];
}
declare const RIGHTS_ORIGIN: InjectionToken<RightsOrigin>;
interface Access {
    readonly granted: boolean;
    readonly pending: boolean;
    readonly reason: string | undefined;
}
type AccessParams = Readonly<Params>;
declare function injectRights<Name extends ScopeName>(scope: Name, params?: AccessParams | (() => AccessParams | null | undefined)): Signal<LoadedRights<DataOf<Name>> | null | undefined>;
declare class ScopedRights {
    #private;
    invalidate(scope: ScopeName, params?: AccessParams): void;
    set<Name extends ScopeName>(scope: Name, params: AccessParams, rights: RightsFor<Name> | null): void;
    static ɵfac: i0.ɵɵFactoryDeclaration<ScopedRights, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<ScopedRights>;
}
declare function withScopedRights<Param extends string, Name extends ScopeName = ScopeName>(name: Name, options: PublicScopeOptions<Param, RightsFor<Name>>): RouteSecurityFeature;
declare function withScopedRights<Param extends string, Name extends ScopeName = ScopeName>(name: Name, options: ScopedRightsOptions<Param, RightsFor<Name>>): RouteSecurityFeature;
declare class AccessPipe implements PipeTransform {
    #private;
    transform(rules: AccessRules, params?: AccessParams | null): Access;
    static ɵfac: i0.ɵɵFactoryDeclaration<AccessPipe, never>;
    static ɵpipe: i0.ɵɵPipeDeclaration<AccessPipe, "access", true>;
}
declare function injectAccess(rules: AccessRules | (() => AccessRules), params?: AccessParams | (() => AccessParams | null | undefined)): Signal<Access>;
declare class IfAllowed {
    readonly ifAllowed: i0.InputSignal<AccessRules>;
    readonly ifAllowedElse: i0.InputSignal<TemplateRef<unknown> | null | undefined>;
    readonly ifAllowedParams: i0.InputSignal<Readonly<_angular_router.Params> | null | undefined>;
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
        "ifAllowedParams": {
            "alias": "ifAllowedParams";
            "required": false;
            "isSignal": true;
        };
    }, {}, never, never, true, never>;
}
declare class IfCanAccess {
    readonly ifCanAccess: i0.InputSignal<LinkTarget | null | undefined>;
    readonly ifCanAccessElse: i0.InputSignal<TemplateRef<unknown> | null | undefined>;
    readonly ifCanAccessLoad: i0.InputSignal<boolean>;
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
        "ifCanAccessLoad": {
            "alias": "ifCanAccessLoad";
            "required": false;
            "isSignal": true;
        };
    }, {}, never, never, true, never>;
}
interface AuthSession {
    readonly claims: object;
    readonly expiresAt?: number;
    readonly issuedAt?: number;
}
interface AuthSdk<LoginOptions = never> {
    readonly hasAnswer?: boolean;
    start(): PromiseLike<unknown>;
    changes(): Observable<unknown>;
    session(): AuthSession | null | PromiseLike<AuthSession | null>;
    renew?(): unknown;
    isTransient?(error: unknown): boolean;
    accessToken?(): string | undefined | PromiseLike<string | undefined>;
    login?(options?: LoginOptions): unknown;
}
interface StartUpCall {
    readonly isMade: boolean;
    readonly result: Promise<unknown>;
}
interface AuthSdkHost {
    readonly isCallback: boolean;
    watchStartUp<T extends object>(sdk: T, ...methods: (keyof T)[]): StartUpCall;
}
interface AuthSdkOptions<LoginOptions = never> extends ClaimsMapping {
    readonly useAccessToken?: boolean;
    readonly renew?: boolean;
    readonly loginOptions?: LoginOptions | ((returnUrl: string) => LoginOptions | undefined);
}
declare function decodeJwt(token: string): Record<string, unknown> | undefined;
declare function takeTurns<T extends object>(sdk: T, method: keyof T & string): void;
declare function withAuthSdk<LoginOptions extends object = never>(connect: (host: AuthSdkHost) => AuthSdk<LoginOptions>, options?: AuthSdkOptions<LoginOptions>): RouteSecurityFeature;
declare const APP_ROUTER: InjectionToken<Router>;
declare function isSendingReads(): boolean;
type ErrorCode = 'RS001' | 'RS002' | 'RS003' | 'RS004' | 'RS005' | 'RS006' | 'RS007' | 'RS008' | 'RS009' | 'RS010' | 'RS011' | 'RS012';
declare function securityError(code: ErrorCode, offender: string, advice: string | false | null, cause?: unknown): Error;
declare function navigationType(): NavigationTimingType | undefined;
declare function statusOf(error: unknown): number | undefined;
declare function isPassingStatus(status: number): boolean;
declare function isUnanswered(error: unknown): boolean;
declare function warnOnce(app: object, message: string, key?: string): void;
declare const STORAGE_LAG_MS = 750;
interface TabLocks {
    request(name: string, options: LockOptions, hold: () => Promise<unknown>): Promise<unknown>;
    query(): Promise<LockManagerSnapshot>;
}
interface RequestedLock {
    readonly granted: Promise<boolean>;
    readonly released: Promise<void>;
    release(): void;
}
declare function requestLock(locks: TabLocks, name: string, mode?: LockMode): RequestedLock;
interface LoggedEvent {
    readonly time: Date;
    readonly text: string;
}
declare function checked(user: IdentityState): IdentityState;
interface Verdict {
    readonly decision: RouteAccessDecision;
    readonly answers: readonly {
        readonly name: string;
        readonly said?: RouteAccessDecision | 'passed on';
    }[];
    readonly errors: readonly string[];
}
declare class LookAs {
    #private;
    constructor(app: EnvironmentInjector, user: Identity | null, isMadeUp: boolean, guestRights?: MadeUpUser['rights']);
    evaluate(route: Route, routeInjector: Injector, url: string, params: Params): Promise<Verdict>;
    check(routes: Routes, url: string | UrlTree): Promise<RouteAccessDecision>;
    destroy(): void;
}
declare function asRule<T>(injector: Injector, call: () => Promise<T>): Promise<T>;
interface Glance {
    readonly user: IdentityState;
    readonly activity?: 'fetching' | 'restored' | 'prompt';
    readonly lastEnding?: string;
    readonly rememberedUrl?: string;
    readonly outage?: string;
    readonly events?: readonly LoggedEvent[];
}
declare class LookIn {
    #private;
    readonly decisions: Observable<AccessDecisionEvent>;
    changes(): Observable<void>;
    revision(): number;
    glance(): Glance;
}
declare function whenPageMayShow(): Promise<void>;
declare function injectHasPrompt(): boolean;
type QuestionReason = 'start-up' | 'signIn()' | 'a failed signIn()' | 'signOut()' | 'lock()' | 'refresh()' | "another tab's news" | "another tab's sign-in" | 'an unconfirmed sign-out' | 'a login is waiting' | 'a late answer' | 'new tokens' | 'a return to the tab' | 'the network is back' | 'Back restored the page' | 'a write is waiting' | 'a suspicious answer' | 'a failed download' | 'a prompt is open' | 'the prompt was answered' | 'no answer so far';
type SessionAnswer = {
    readonly kind: 'user';
    readonly user: Identity;
} | {
    readonly kind: 'nobody';
    readonly isByRedirect?: boolean;
    readonly startsLogin?: boolean;
    readonly isExpired?: boolean;
} | {
    readonly kind: 'unreachable' | 'broken';
    readonly error: Error;
};
interface SessionServer {
    readonly name: string;
    readonly maySignOutInSteps: boolean;
    readonly usesXsrf?: boolean;
    ask(isAfterChange?: boolean): Observable<SessionAnswer>;
    signOut(calledOff: Observable<unknown>): Promise<boolean>;
    refresh?(): Promise<void>;
    forget?(isOwn: boolean): void;
    readonly changes?: Observable<unknown>;
}
declare const HAS_SESSION: InjectionToken<boolean>;
declare function provideSession(createServer: () => SessionServer, loginAddress?: (returnUrl: string) => string, isLoginUsed?: () => boolean): RouteSecurityFeature;
declare const IS_STAND_IN: InjectionToken<boolean>;
declare class SessionControl {
    #private;
    readonly user: Signal<IdentityState>;
    readonly isUnreachable: Signal<boolean>;
    readonly hasSignedOut: Signal<boolean>;
    refresh(): Promise<Identity | null>;
    signIn(login: Observable<unknown>, isPromise: boolean): Promise<Identity | null>;
    signOut(): Promise<void>;
    lock(): Promise<void>;
    static ɵfac: i0.ɵɵFactoryDeclaration<SessionControl, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<SessionControl>;
}
declare function missingSession(): never;
interface Author {
    readonly id: string | null;
    readonly wasSignedIn: boolean;
}
type Finding = 'alive' | 'mended' | 'ended' | 'guest' | 'unknown';
type Repeats = 'always' | 'after a redirect' | 'never';
type Unsent = 'user has left' | 'no answer' | 'not signed out' | 'too many';
interface OpenRequest {
    readonly isWrite: boolean;
    callOff(): void;
    sendAgain(): void;
}
type Turn = 'send' | 'send as login' | Unsent;
interface LinePlace {
    readonly turn: Observable<Turn>;
    leave(): void;
}
interface Write {
    readonly author?: Author;
    readonly place?: LinePlace;
    hold?(): LinePlace;
}
interface SentRequest {
    hasSameUser(): boolean;
    doubt(): void;
    explain(repeats?: Repeats): Promise<Finding>;
    vouch(): Promise<boolean> | boolean;
    confirm(): Promise<boolean>;
}
declare class SessionRequests {
    #private;
    addWrite(name: string, earlierAuthor?: Author): Write;
    noteForbidden(): void;
    track(request: OpenRequest): () => void;
    watch(reason?: QuestionReason): SentRequest;
}
declare function injectTabLocks(name: string): TabLocks;
export { AccessPipe, IdentityStore, IfAllowed, IfCanAccess, ROUTE_SECURITY_EVALUATORS, Reauthentication, RouteAccess, RouteAccessDecision, RouteSecurityContext, RouteSecurityManager, ScopedRights, SecurePreloadingStrategy, SecurityConfiguration, ServerRefusals, accessRules, identityFromClaims, injectAccess, injectRights, provideRouteSecurity, routeSecurityGuard, withAuthSdk, withExternalLogin, withGate, withGlobalGuard, withIdentity, withReauthentication, withReevaluation, withRoleHierarchy, withScopedRights, withSecurityTracing, APP_ROUTER as ɵAPP_ROUTER, HAS_SESSION as ɵHAS_SESSION, IS_STAND_IN as ɵIS_STAND_IN, LookAs as ɵLookAs, LookIn as ɵLookIn, RIGHTS_ORIGIN as ɵRIGHTS_ORIGIN, SCOPES as ɵSCOPES, STORAGE_LAG_MS as ɵSTORAGE_LAG_MS, SessionControl as ɵSessionControl, SessionRequests as ɵSessionRequests, asRule as ɵasRule, checked as ɵchecked, decodeJwt as ɵdecodeJwt, injectHasPrompt as ɵinjectHasPrompt, injectTabLocks as ɵinjectTabLocks, isPassingStatus as ɵisPassingStatus, isSendingReads as ɵisSendingReads, isUnanswered as ɵisUnanswered, missingSession as ɵmissingSession, navigationType as ɵnavigationType, provideSession as ɵprovideSession, requestLock as ɵrequestLock, securityError as ɵsecurityError, statusOf as ɵstatusOf, takeTurns as ɵtakeTurns, warnOnce as ɵwarnOnce, whenPageMayShow as ɵwhenPageMayShow };
export type { Access, AccessDecisionEvent, AccessDenial, AccessDenialWithParams, AccessParams, AccessQuery, AccessRequest, AccessRules, AuthSdk, AuthSdkHost, AuthSdkOptions, AuthSession, AuthorityName, ClaimPath, ClaimReader, ClaimsMapping, DataOf, DenialType, Gate, Identity, IdentityInput, IdentitySource, IdentityState, LinkTarget, LoadedRights, MadeUpUser, MenuOptions, PublicScopeOptions, ReauthenticationOptions, ReauthenticationRequest, ReevaluationOptions, RepeatableRequest, ResolvedSecurityConfiguration, Rights, RightsFor, RightsLoadContext, RoleName, RouteSecurityEvaluator, RouteSecurityFeature, RouteSecurityNames, ScopeData, ScopeLoader, ScopeName, ScopedRightsOptions, ScopedRule, SecurityEvaluatorChain, SecurityLocation, StartUpCall, WatchedRequest, Author as ɵAuthor, ErrorCode as ɵErrorCode, Finding as ɵFinding, Glance as ɵGlance, LinePlace as ɵLinePlace, LoggedEvent as ɵLoggedEvent, OpenRequest as ɵOpenRequest, QuestionReason as ɵQuestionReason, Repeats as ɵRepeats, RequestedLock as ɵRequestedLock, RightsOrigin as ɵRightsOrigin, Scope as ɵScope, SentRequest as ɵSentRequest, SessionAnswer as ɵSessionAnswer, SessionServer as ɵSessionServer, TabLocks as ɵTabLocks, Turn as ɵTurn, Unsent as ɵUnsent, Verdict as ɵVerdict, Write as ɵWrite };
