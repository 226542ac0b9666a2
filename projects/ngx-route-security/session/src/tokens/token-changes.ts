import { EnvironmentInjector, inject, NgZone, runInInjectionContext } from '@angular/core';
import { ɵisPassingStatus, ɵstatusOf } from 'ngx-route-security';
import {
  defer,
  from,
  isObservable,
  last,
  lastValueFrom,
  mergeMap,
  NEVER,
  Observable,
  Subject,
  takeUntil,
} from 'rxjs';
import { asOwnRequests } from '../own-requests';
import { StorageLock } from './storage-lock';
import { checkedTokens, TOKEN_OPTIONS, Tokens } from './token-options';
import { Held, isSame, TokenStore } from './token-store';

/** A refresh outlives the session's patience, since its token may be good only once. But it keeps all tabs from another. */
const REFRESH_LIMIT_MS = 60_000;

/** Sends the logout with these tokens. It never rejects. */
type Revoke = (held: Held, calledOff: Observable<unknown>) => Promise<unknown>;

/** Stores what a login or a refresh brings, unless a later call has overtaken it. */
export class TokenChanges {
  readonly #injector = inject(EnvironmentInjector);
  readonly #zone = inject(NgZone);
  readonly #options = inject(TOKEN_OPTIONS);
  readonly #store = inject(TokenStore);
  readonly #lock = new StorageLock();
  /** Numbers the calls as they begin. */
  #clock = 0;
  #lastLogin = 0;
  #lastLogout = 0;
  #refreshing?: { readonly signIn?: string; readonly over: Promise<void> };
  readonly #refreshCalledOff = new Subject<void>();

  constructor(private readonly revoke: Revoke) {}

  noteLogout(): void {
    this.#lastLogout = ++this.#clock;
  }

  /** The answer to a refresh of a former sign-in could put its cookie in the place of the new one. */
  noteStored(): void {
    const present = this.#store.read();
    if (present && present.signIn !== this.#refreshing?.signIn) this.#refreshCalledOff.next();
  }

  follow(login: Observable<unknown>): Observable<unknown> {
    return defer(() => {
      const begun = ++this.#clock;
      return login.pipe(
        last(null, null),
        mergeMap(async (answer) => {
          const tokens = this.#read(answer);
          if (!tokens || begun < this.#lastLogin) return;
          const held = this.#store.heldOf(tokens);
          if (begun < this.#lastLogout) return this.#discard(held);
          this.#lastLogin = begun;
          this.#refreshCalledOff.next();
          await this.#lock.during(() => this.#store.write(held));
        }),
      );
    });
  }

  /** Replaces these tokens, or forgets them if that is refused. Rejects in an outage. */
  refresh(refused?: Held): Promise<void> {
    const begun = ++this.#clock;
    this.#refreshing ??= {
      signIn: refused?.signIn,
      over: this.#lock
        .during((granted) => granted.then(() => this.#refresh(begun, refused)))
        .finally(() => (this.#refreshing = undefined)),
    };
    return this.#refreshing.over;
  }

  /** New tokens that are never stored, for a logout that has refused the expired ones. It never rejects. */
  async refreshForLogout(held: Held): Promise<Held | undefined> {
    // A refresh under way revokes what it brings, and the cookie may be a later login's.
    const isWanted = () => !this.#refreshing && !this.#store.read();
    const tokens = isWanted() && (await this.#send(held.refresh).catch(() => null));
    return tokens && isWanted() ? this.#store.heldOf(tokens, held) : undefined;
  }

  async #refresh(begun: number, refused?: Held): Promise<void> {
    const store = this.#store;
    const isWanted = () =>
      begun > this.#lastLogout && isSame(store.read(), refused) && (!!refused || store.isNew);
    if (!isWanted() || this.#injector.destroyed) return;
    const tokens = await this.#send(refused?.refresh).catch((error: unknown) => {
      const status = ɵstatusOf(error) ?? 0;
      if (isWanted() && (status < 400 || ɵisPassingStatus(status))) throw error;
      return null;
    });
    const held = tokens && store.heldOf(tokens, refused);
    if (isWanted()) return held ? store.write(held) : store.drop();
    if (held && (begun < this.#lastLogout || store.hasEnded(held.signIn)))
      await this.#discard(held);
  }

  async #send(token?: string): Promise<Tokens | null> {
    const calledOff = this.#refreshCalledOff;
    const result = defer(() => {
      const given = runInInjectionContext(this.#injector, () => this.#options.refresh?.(token));
      return isObservable(given) ? given : from(Promise.resolve(given));
    });
    const limit = this.#zone.runOutsideAngular(() =>
      setTimeout(() => calledOff.next(), REFRESH_LIMIT_MS),
    );
    const answer = asOwnRequests(() => lastValueFrom(result.pipe(takeUntil(calledOff))), 'refresh');
    return this.#read(await answer.finally(() => clearTimeout(limit)));
  }

  /** These were issued behind the logout's back, and their answer may have set the cookie again. */
  async #discard(held: Held): Promise<void> {
    // Some servers end all of a user's sign-ins, and so would end a later one.
    if (held.isByCookie || !this.#store.read()) await this.revoke(held, NEVER);
  }

  #read(answer: unknown): Tokens | null {
    return checkedTokens(() =>
      runInInjectionContext(this.#injector, () => this.#options.read(answer)),
    );
  }
}
