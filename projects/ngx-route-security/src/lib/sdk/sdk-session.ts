import { DestroyRef, DOCUMENT, inject, Injector, NgZone, signal } from '@angular/core';
import { fromEvent, merge } from 'rxjs';
import { injectReporter } from '../environment';
import { securityError } from '../errors';
import { IdentityState } from '../identity/identity';
import { identityFromClaims } from '../identity/identity-from-claims';
import { SETTINGS } from '../settings';
import { AuthSdk, AuthSdkOptions, AuthSession } from './auth-sdk';

const LONGEST_TIMER_MS = 0x7fffffff;

/** Keeps an identity in step with an SDK's session, through refresh, expiry and sign-out. */
export class SdkSession {
  private readonly injector = inject(Injector);
  private readonly zone = inject(NgZone);
  private readonly destroyRef = inject(DestroyRef);
  private readonly report = injectReporter();

  private latestRead = 0;
  private reading?: Promise<void>;
  private expiryTimer?: ReturnType<typeof setTimeout>;
  private renewal?: { readonly of?: number; readonly done: Promise<unknown> };

  readonly identity = signal<IdentityState>(undefined);
  /** Whether anyone has been signed in since the page was opened. */
  hadUser = false;

  constructor(
    private readonly sdk: AuthSdk,
    private readonly options: AuthSdkOptions,
  ) {
    this.destroyRef.onDestroy(() => clearTimeout(this.expiryTimer));
  }

  /** Resolves once the identity is known, with whether the SDK started well. */
  async start(): Promise<boolean> {
    let succeeded = true;
    try {
      await this.sdk.start();
    } catch (cause) {
      // Tokens from before may still be good, and public pages have to work either way.
      succeeded = false;
      this.fail(cause);
    }
    try {
      // Not every SDK announces its logout, and Back can bring the page back as it was left.
      const restored = fromEvent(this.injector.get(DOCUMENT).defaultView ?? [], 'pageshow');
      const subscription = merge(this.sdk.changes(), restored).subscribe(() => this.refresh());
      this.destroyRef.onDestroy(() => subscription.unsubscribe());
    } catch (cause) {
      // The SDK is not even there, which its start has reported already.
      if (succeeded) this.fail(cause);
      this.identity.set(null);
      return false;
    }
    this.refresh();
    while (this.identity() === undefined) await this.reading;
    return succeeded;
  }

  /** Resolves when the promise settles or `timeoutMs` has passed. */
  atMostTimeout(promise: Promise<unknown>): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.injector.get(SETTINGS).config.timeoutMs);
      const done = () => {
        clearTimeout(timer);
        resolve();
      };
      promise.then(done, done);
    });
  }

  private refresh(): void {
    this.reading = this.read(++this.latestRead);
  }

  private async read(turn: number): Promise<void> {
    let session: AuthSession | null = null;
    let identity: IdentityState = null;
    try {
      session = await this.liveSession();
      const extra = session && this.options.useAccessToken && (await this.sdk.accessToken?.());
      const claims = session && { ...(extra && decodeJwt(extra)), ...session.claims };
      identity = identityFromClaims(claims, this.options);
    } catch (cause) {
      // A session that cannot be read counts as signed out. One that changed meanwhile is no fault.
      if (turn === this.latestRead) this.fail(cause);
    }
    if (turn !== this.latestRead) return;

    // SDKs announce much that changes nothing, and each change has the open page checked again.
    if (JSON.stringify(identity) !== JSON.stringify(this.identity())) this.identity.set(identity);
    this.hadUser ||= !!identity;
    clearTimeout(this.expiryTimer);
    if (!session?.expiresAt) return;
    const delay = Math.min(session.expiresAt - Date.now(), LONGEST_TIMER_MS);
    // Outside the zone, or an app that uses zone.js would never become stable.
    this.expiryTimer = this.zone.runOutsideAngular(() => setTimeout(() => this.refresh(), delay));
  }

  private async liveSession(): Promise<AuthSession | null> {
    const session = await this.sdk.session();
    if (!hasExpired(session)) return session;
    // Once per session: a failed renewal is itself announced as a change.
    if (this.renewal?.of !== session?.expiresAt) {
      const renewed = Promise.resolve().then(() => this.sdk.renew?.());
      this.renewal = { of: session?.expiresAt, done: this.atMostTimeout(renewed) };
    }
    await this.renewal?.done;
    const next = await this.sdk.session();
    return hasExpired(next) ? null : next;
  }

  private fail(cause: unknown): void {
    const advice = ngDevMode && 'it failed to start or to give a session. See the cause.';
    this.report(securityError('RS006', 'auth SDK', advice, cause));
  }
}

function hasExpired(session: AuthSession | null): boolean {
  return !!session?.expiresAt && session.expiresAt <= Date.now();
}

/** The claims of a JWT, unverified. An opaque token has none. */
function decodeJwt(token: string): object | undefined {
  const parts = token.split('.');
  if (parts.length !== 3 || !parts[1]) return undefined;
  const binary = atob(parts[1].replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  return JSON.parse(new TextDecoder().decode(bytes)) as object;
}
