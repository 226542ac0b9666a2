import { DOCUMENT, ErrorHandler, inject, Injector } from '@angular/core';
import { ɵisUnanswered, ɵSessionAnswer, ɵSessionServer, ɵstatusOf } from 'ngx-route-security';
import { defer, filter, finalize, fromEvent, map, NEVER, Observable, of, tap, timeout } from 'rxjs';
import { SESSION_OPTIONS } from '../options';
import { TokenChanges } from './token-changes';
import { findBadOption, TOKEN_OPTIONS } from './token-options';
import { Held, isSame, TokenStore } from './token-store';
import { TokensInUse } from './tokens-in-use';

const NOBODY: ɵSessionAnswer = { kind: 'nobody' };

/** How long the server has to show that a user who has left is still known to it without a token. */
const AFTER_LOGOUT_MS = 2000;

/** A server that has refused what that many refreshes in a row have brought will refuse the next one's too. */
const MOST_REFUSALS = 3;

/** The app's server, for a session whose user is whoever the stored tokens are. */
export class TokenServer implements ɵSessionServer {
  readonly #injector = inject(Injector);
  readonly #window = inject(DOCUMENT).defaultView;
  readonly #options = inject(TOKEN_OPTIONS);
  readonly #badOption = findBadOption(this.#options);
  readonly #hasLogout = inject(SESSION_OPTIONS).signOut !== undefined;
  readonly #store = inject(TokenStore);
  readonly #inUse = inject(TokensInUse);
  /** What the last question has carried. */
  #asked?: Held;
  /** Set once a user has left this document. It has their tokens until those have gone with the logout. */
  #left?: { readonly held?: Held };
  /** Whether the next answer is the first since a refresh. */
  #isRefreshed = false;
  #refusals = 0;
  /** A new browser's cookie may be older than the app's use of this library, or than its storage. */
  #mayHaveCookie = this.#options.refresh?.length === 0;

  readonly name: string;
  readonly maySignOutInSteps: boolean;
  readonly tokenChanges = new TokenChanges((held, calledOff) => this.#revoke(held, calledOff));
  /** Another tab's news may come before what it has stored. */
  readonly changes = (this.#window ? fromEvent(this.#window, 'storage') : NEVER).pipe(
    tap(() => this.tokenChanges.noteStored()),
    filter(() => this.#store.read()?.signIn !== this.#asked?.signIn),
  );

  constructor(private readonly server: ɵSessionServer) {
    this.name = server.name;
    this.maySignOutInSteps = server.maySignOutInSteps;
  }

  ask(isAfterChange?: boolean): Observable<ɵSessionAnswer> {
    if (this.#badOption) return of({ kind: 'broken', error: this.#badOption });
    return defer(() => {
      const held = this.#store.read();
      const isNew = !isSame(held, this.#asked);
      this.#asked = held;
      const done = this.#inUse.lend('question', held);
      const answers = this.server.ask(isNew || isAfterChange);
      return (this.#left && !held ? despiteOutage(answers) : answers).pipe(
        map((answer) => (done(), this.#take(answer, held))),
        finalize(done),
      );
    });
  }

  async refresh(): Promise<void> {
    const { refused } = this.#inUse;
    if (!refused || !this.#canRefresh(refused.held)) return;
    try {
      await this.tokenChanges.refresh(refused.held);
      this.#isRefreshed = true;
    } catch (error) {
      if (refused.held) throw error;
      // Nothing shows that there is a cookie, and some servers fail without one.
      this.#mayHaveCookie = false;
    }
  }

  forget(isOwn: boolean): void {
    this.#left = { held: isOwn ? (this.#store.read() ?? this.#left?.held) : undefined };
    this.#mayHaveCookie = false;
    this.tokenChanges.noteLogout();
    this.#inUse.noteAnswer(undefined, false);
    if (isOwn) this.#store.end();
    else this.#store.endUnseen();
  }

  /** The session has ended in this browser, whatever the server says. */
  async signOut(calledOff: Observable<unknown>): Promise<boolean> {
    // A logout that is repeated, or has been cut off by a reload, comes without `forget()`.
    if (this.#store.read()) this.forget(true);
    const held = this.#left?.held;
    this.#left = {};
    const isRefused = await this.#revoke(held, calledOff);
    const renewed =
      isRefused &&
      held &&
      this.#canRefresh(held) &&
      (await this.tokenChanges.refreshForLogout(held));
    if (renewed) await this.#revoke(renewed, calledOff);
    return true;
  }

  /** Gives whether the server has refused the access token. */
  async #revoke(held: Held | undefined, calledOff: Observable<unknown>): Promise<boolean> {
    if (!this.#hasLogout) return false;
    const done = this.#inUse.lend('logout', held);
    const outcome = await this.server.signOut(calledOff).catch((error: unknown) => {
      const isCalledOff = error instanceof Error && error.name === 'EmptyError';
      if (ɵstatusOf(error) === undefined && !ɵisUnanswered(error) && !isCalledOff)
        this.#injector.get(ErrorHandler).handleError(error);
      return ɵstatusOf(error);
    });
    done();
    return outcome === 401;
  }

  #take(answer: ɵSessionAnswer, held?: Held): ɵSessionAnswer {
    const before = this.#inUse.refused?.held;
    if (answer.kind !== 'nobody' || before?.signIn !== held?.signIn) this.#refusals = 0;
    else if (this.#isRefreshed) this.#refusals++;
    this.#isRefreshed = false;
    if ('error' in answer) return answer;
    this.#inUse.noteAnswer(held, answer.kind === 'nobody');
    if (answer.kind === 'user') return answer;
    const present = this.#store.read();
    const isExpired = isSame(present, held) ? this.#canRefresh(held) : !!present;
    if (isExpired) return { ...answer, isExpired };
    if (present) this.#store.drop();
    return answer;
  }

  #canRefresh(held?: Held): boolean {
    if (!this.#options.refresh || this.#refusals >= MOST_REFUSALS) return false;
    return held ? held.isByCookie || !!held.refresh : this.#mayHaveCookie && this.#store.isNew;
  }
}

/** Without a token there is no user, so a sign-out does not depend on the server. */
function despiteOutage(answers: Observable<ɵSessionAnswer>): Observable<ɵSessionAnswer> {
  return answers.pipe(
    timeout({ first: AFTER_LOGOUT_MS, with: () => of(NOBODY) }),
    map((answer) => (answer.kind === 'unreachable' ? NOBODY : answer)),
  );
}
