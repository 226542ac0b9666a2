import { Observable } from 'rxjs';
import { ClaimsMapping } from '../identity/identity-from-claims';

/** What an SDK holds about the signed-in user. */
export interface AuthSession {
  readonly claims: object;
  /** When the session ends unless it is renewed, as `Date.now()` counts. */
  readonly expiresAt?: number;
}

/** An auth SDK, as `withAuthSdk()` needs it. */
export interface AuthSdk {
  /** Resolves once the SDK is ready and has handled a callback. Rejects on failure or refusal. */
  start(): PromiseLike<unknown>;
  /** Emits whenever the session may have changed. Asked for after `start`. */
  changes(): Observable<unknown>;
  /** The session, expired or not. */
  session(): AuthSession | null | PromiseLike<AuthSession | null>;
  /** Tries to extend a session that has expired. */
  renew?(): unknown;
  /** Asked for only with `useAccessToken`. */
  accessToken?(): string | undefined | PromiseLike<string | undefined>;
  /** Leaves for the provider's login page. */
  login(): unknown;
}

/** A call that starts an SDK, made by the app or by the adapter, whichever comes first. */
export interface StartUpCall {
  readonly isMade: boolean;
  /** Settles as that first call does. */
  readonly result: Promise<unknown>;
}

/** What an adapter is told when it connects, which is before the app's initializers run. */
export interface AuthSdkHost {
  /** Whether the page was opened with a provider's answer in its URL. */
  readonly isCallback: boolean;
  /**
   * Watches the SDK's start-up methods for their first call. An authorization code can be used only
   * once, so a second call that is made meanwhile shares the first one's result.
   */
  watchStartUp<T extends object>(sdk: T, ...methods: (keyof T)[]): StartUpCall;
}

/** How an adapter reads the user from the SDK's tokens. */
export interface AuthSdkOptions extends ClaimsMapping {
  /** Also reads the claims of the access token, if that is a JWT. The ID token's come first. */
  readonly useAccessToken?: boolean;
}
