import { EnvironmentInjector, inject } from '@angular/core';
import { injectReporter } from '../base/environment';
import { securityError } from '../base/errors';
import { SIGN_IN } from '../identity/current-sign-in';
import { EarlyPage } from '../session-page/early-page';
import { Questions } from './questions';
import { SESSION_SERVER } from './session-server';
import { SignOutLock } from './sign-out-lock';
import { SignOutRequest } from './sign-out-request';
import { News } from './tab-news';

export type EndedBy = 'signOut()' | 'lock()';

/** What an ending needs from the rest of the session. */
export interface EndingContext {
  tell(news: News): void;
  /** The login requests that are under way. They never reject. */
  readonly logins: ReadonlySet<Promise<unknown>>;
}

/** Ends the server's session, and knows the user who has left until the server has forgotten them too. */
export class SessionEnding {
  readonly #injector = inject(EnvironmentInjector);
  readonly #signIn = inject(SIGN_IN);
  readonly #questions = inject(Questions);
  readonly #lock = inject(SignOutLock);
  readonly #report = injectReporter();
  readonly #request = new SignOutRequest();
  readonly #earlyPage = new EarlyPage();

  #changesHeard = 0;
  /** Set from this tab's request until it is known how that went. */
  #underWay?: Promise<void>;
  /** A user who has left, and whose session the server may still have. Its naming them means nothing. */
  #gone?: { readonly userId?: string; readonly by: EndedBy; isConfirmed?: boolean };

  constructor(private readonly context: EndingContext) {}

  get by(): EndedBy | undefined {
    return this.#gone?.by;
  }

  get userId(): string | undefined {
    return this.#gone?.userId;
  }

  get isUnconfirmed(): boolean {
    return !!this.#gone && !this.#gone.isConfirmed;
  }

  get isSigningOutHere(): boolean {
    return !!this.#underWay && this.by === 'signOut()';
  }

  /** Set while any tab may be ending the session. Its answer would take a new login's cookie with it. */
  get inAnyTab(): Promise<unknown> | undefined {
    const all = [this.#underWay, this.#lock.watched].filter((one) => !!one);
    return all.length ? Promise.allSettled(all) : undefined;
  }

  /** Whether a guest's write could count as that of a user who has signed out. */
  get mayWriteAsLeaver(): boolean {
    // Its later steps cannot be told from the page's writes, and would wait for themselves.
    const isStepping = !!this.#underWay && this.#injector.get(SESSION_SERVER).maySignOutInSteps;
    return !isStepping && (this.#lock.isHeld || this.#isSignOutUnconfirmed);
  }

  get #isSignOutUnconfirmed(): boolean {
    return this.isUnconfirmed && this.by === 'signOut()';
  }

  get #isStarting(): boolean {
    return this.#signIn.peek().user === undefined;
  }

  /** A document may start in the middle of a sign-out: another tab's, or this one's before a reload. */
  start(interruptedId?: string): void {
    if (interruptedId) this.noteSignOutElsewhere(interruptedId);
    void this.#lock.watch().then((hasWaited) => {
      if (!hasWaited && !this.#gone) this.#earlyPage.forget();
    });
  }

  /** Rejects if the session may still be alive. */
  end(by: EndedBy, userId = this.#signIn.peek().userId ?? this.userId): Promise<void> {
    this.#gone = { userId, by };
    return (this.#underWay ??= this.#endOnServer().finally(() => (this.#underWay = undefined)));
  }

  /** Waits for a sign-out under way, and gives whether the server now has no user. */
  async confirmGuest(): Promise<boolean> {
    await this.inAnyTab;
    if (this.isUnconfirmed || this.#questions.isInDoubt || this.#isStarting)
      await this.#questions.ask('a write is waiting');
    return !this.isUnconfirmed && !this.#signIn.peek().userId;
  }

  /** Lets the server name the user who has signed out, unless that sign-out is still under way. */
  allowReturn(): void {
    if (this.by === 'signOut()' && !this.#underWay) this.#gone = undefined;
  }

  forgetIfConfirmed(): void {
    if (this.#gone?.isConfirmed) this.#gone = undefined;
  }

  noteSignOutElsewhere(userId: string): void {
    this.#gone = { userId, by: 'signOut()' };
  }

  noteChangeElsewhere(): void {
    this.#changesHeard++;
    this.allowReturn();
  }

  /** Call it when a request of the app's is sent. */
  noteRequest(): void {
    if (this.#isSignOutUnconfirmed) this.#earlyPage.noteRequest(this.userId);
    else if (this.#isStarting && this.#lock.watched) this.#earlyPage.noteRequest(null);
  }

  noteNobody(): void {
    // The server may say so before it has had the request that ends the session.
    if (!this.isSigningOutHere) this.#gone = undefined;
  }

  /** Call it when the server names a user. Gives whether that counts. */
  admits(userId: string): boolean {
    const gone = this.#gone;
    if (gone && (gone.userId ?? userId) === userId) {
      // The lock's request was lost. The lock has told its caller, so this one need not.
      if (gone.by === 'lock()' && !this.#underWay) this.end(gone.by).catch(() => undefined);
      return false;
    }
    this.#gone = undefined;
    this.#request.callOffOverdue();
    return true;
  }

  /** Call it once an answer has been applied. */
  renewEarlyPage(): void {
    if (!this.isUnconfirmed) this.#earlyPage.renew().catch(this.#report);
  }

  async #endOnServer(): Promise<void> {
    const { userId, context } = this;
    const changesBefore = this.#changesHeard;
    const outcome = await this.#request.send([...context.logins]);
    const by = this.by ?? 'signOut()';
    if (by === 'lock()') context.tell('changed');
    const isSure = outcome.status === 'fulfilled' && outcome.value && by === 'signOut()';
    if (!isSure && !(await this.#hasEnded(by, userId))) {
      const advice = ngDevMode && 'the session may still be alive, so warn the user.';
      const cause: unknown = outcome.status === 'rejected' ? outcome.reason : undefined;
      throw securityError('RS012', `the server has not confirmed ${by}`, advice, cause);
    }
    if (this.#gone) this.#gone.isConfirmed = true;
    if (by === 'lock()') return;
    this.renewEarlyPage();
    // Once more, so that the other tabs ask, and learn that it has got through.
    if (changesBefore === this.#changesHeard) return context.tell('signed out');
    // A tab has started or signed in meanwhile. Only the server knows whether its user is this one.
    this.#gone = undefined;
    context.tell('changed');
    void this.#questions.ask("another tab's news");
  }

  async #hasEnded(by: EndedBy, userId?: string): Promise<boolean> {
    const answer = await this.#questions.ask(by);
    return (
      answer.kind === 'nobody' || (answer.kind === 'user' && !!userId && answer.user.id !== userId)
    );
  }
}
