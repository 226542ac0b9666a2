export { SEND_AT_ONCE } from 'ngx-route-security/http';
import * as i0 from '@angular/core';
import { Type, Signal } from '@angular/core';
import { Identity, ReauthenticationRequest, IdentityInput, RouteSecurityFeature } from 'ngx-route-security';
import { HttpRequest, HttpResponse, HttpInterceptorFn } from '@angular/common/http';
import { MaybeAsync } from '@angular/router';
import { Observable } from 'rxjs';
declare abstract class SignInPrompt {
    abstract readonly user: Identity;
    abstract answer(isSignedIn: boolean): void;
}
declare function dialog(component: Type<unknown>): (request: ReauthenticationRequest) => Promise<boolean>;
interface SessionOptions<Body = unknown> {
    readonly user: string | (() => MaybeAsync<Body | null>);
    readonly parse?: (body: Body) => Exclude<IdentityInput, undefined>;
    readonly signOut?: string | (() => unknown);
    readonly loginPage?: string | ((returnUrl: string) => string);
    readonly loginPageIf?: () => boolean;
    readonly api?: string | readonly string[] | ((request: HttpRequest<unknown>) => boolean);
    readonly withCredentials?: boolean;
    readonly xsrf?: {
        readonly header: string;
        readonly read?: (response: HttpResponse<any>) => string | null | undefined;
    };
    readonly isRead?: (request: HttpRequest<any>) => boolean | undefined;
    readonly isRefusal?: (response: HttpResponse<any>) => boolean | undefined;
}
type SessionStatus = 'unknown' | 'signedIn' | 'signedOut' | 'unreachable';
declare class Session {
    #private;
    readonly user: Signal<Identity | null>;
    readonly status: Signal<SessionStatus>;
    readonly hasSignedOut: Signal<boolean>;
    refresh(): Promise<Identity | null>;
    signIn(login: Observable<unknown> | PromiseLike<unknown>): Promise<Identity | null>;
    signOut(): Promise<void>;
    lock(): Promise<void>;
    static ɵfac: i0.ɵɵFactoryDeclaration<Session, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<Session>;
}
declare const sessionInterceptor: HttpInterceptorFn;
declare class SessionTokens {
    #private;
    accessToken(): string | undefined;
    refreshToken(): string | undefined;
    static ɵfac: i0.ɵɵFactoryDeclaration<SessionTokens, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<SessionTokens>;
}
interface Tokens {
    readonly access: string;
    readonly refresh?: string | null;
}
interface TokenOptions<Answer = any> {
    readonly read: (answer: Answer) => Tokens | null;
    readonly refresh?: (token: string | undefined) => MaybeAsync<unknown>;
    readonly storage?: 'local' | 'memory';
}
declare function withTokens<Answer = any>(options: TokenOptions<Answer>): RouteSecurityFeature;
declare function withSession<Body = unknown>(options: SessionOptions<Body>): RouteSecurityFeature;
export { Session, SessionTokens, SignInPrompt, dialog, sessionInterceptor, withSession, withTokens };
export type { SessionOptions, SessionStatus, TokenOptions, Tokens };
