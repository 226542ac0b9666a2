import { DOCUMENT, EnvironmentInjector, inject } from '@angular/core';
import { filter, Subject } from 'rxjs';
import { injectRestores, injectWindowEvents } from '../base/browser-events';
import { injectReporter } from '../base/environment';
import { SIGN_IN } from '../identity/current-sign-in';
import { Identity } from '../identity/identity';
import { SignInEvent } from '../identity/sign-in-events';
import { SignInSource } from '../identity/sign-in-source';
import { PageRemover } from '../open-page/page-remover';
import { REAUTHENTICATOR } from '../refusals/reauthenticator';
import { FollowUps } from './follow-ups';
import { InterruptedSignOut } from './interrupted-sign-out';
import { Answered, Questions } from './questions';
import { SessionEffects } from './session-effects';
import { SessionEnding } from './session-ending';
import { QuestionReason, SESSION_SERVER, SessionAnswer } from './session-server';
import { SignInLink } from '../session-page/sign-in-link';
import { SignOutLock } from './sign-out-lock';
import { News, TabNews } from './tab-news';

/** Keeps the sign-in in step with the server, which alone says who the user is. */
export class SessionKeeper {
  readonly #injector = inject(EnvironmentInjector);
  readonly #document = inject(DOCUMENT);
  readonly #signIn = inject(SIGN_IN);
  readonly #questions = inject(Questions);
  readonly #signOutLock = inject(SignOutLock);
  readonly #effects = inject(SessionEffects);
  readonly #prompter = inject(REAUTHENTICATOR, { optional: true });
  readonly #report = injectReporter();
  readonly #followUps = new FollowUps(
    () => this.isSigningIn,
    () => this.ending.isUnconfirmed,
  );
  readonly #interrupted = new InterruptedSignOut();
  #news?: TabNews;

  #isFailing = false;
  /** Whose sign-out a reload has cut off, until the server has answered. */
  #interruptedId?: string;
  /** The login requests that are under way. They never reject. */
  readonly #logins = new Set<Promise<unknown>>();
  /** The latest answer that named nobody, until one names a user. */
  #absence?: SessionAnswer;

  readonly ending = new SessionEnding({
    tell: (news) => this.#news?.send(news),
    logins: this.#logins,
  });
  /** Where the user was going when a download failed. */
  wantedUrl?: string;
  /** Emits when `isInDoubt` may have changed. */
  readonly settled = new Subject<void>();

  /** Whether the session is the identity source, and has started. It is not on a server, nor in a spec. */
  get isRunning(): boolean {
    return !!this.#news;
  }

  get isSigningIn(): boolean {
    return this.#logins.size > 0;
  }

  /** Whether the cookie may be another user's than the app's. */
  get isInDoubt(): boolean {
    return this.isSigningIn || !!this.#prompter?.outcome || this.#questions.isInDoubt;
  }

  get #isKnownGuest(): boolean {
    const signIn = this.#signIn.peek();
    return signIn.user === null && !signIn.outage;
  }

  /** Called in an injection context, when the user is first needed. */
  start(): SignInSource {
    const ask = (reason: QuestionReason) => () => void this.#questions.ask(reason);
    const news = (this.#news = new TabNews(inject(SESSION_SERVER).name));
    this.#interruptedId = this.#interrupted.take();
    this.ending.start(this.#interruptedId);
    news.heard.subscribe((heard) => this.#hear(heard));
    this.#questions.answered.subscribe((answered) => this.#apply(answered));
    injectWindowEvents('focus', 'visibilitychange')
      .pipe(filter(() => !this.#document.hidden))
      .subscribe(ask('a return to the tab'));
    injectWindowEvents('online').subscribe(ask('the network is back'));
    injectRestores().subscribe(ask('Back restored the page'));
    // To give up on a prompt is to sign out. But a session that has ended may be someone else's by now.
    if (this.#prompter)
      this.#prompter.signOut = () => this.#absence ?? this.ending.end('signOut()');
    // In a moment, because the sign-in is in the middle of reading this source.
    queueMicrotask(ask('start-up'));

    const noEvents: SignInEvent[] = [];
    return {
      isSession: true,
      needsFetch: true,
      read: () => noEvents,
      hasUnconfirmedSignOut: () => this.ending.isUnconfirmed,
      ask: () =>
        void this.#questions.ask(
          this.#signIn.peek().doubt ? 'the prompt was answered' : 'refresh()',
        ),
    };
  }

  async refresh(): Promise<void> {
    if (!this.#interruptedId) this.ending.allowReturn();
    await this.#questions.ask('refresh()');
  }

  /** Rejects with the login's error, unless the server shows that it has worked all the same. */
  async signIn(login: () => Promise<unknown>): Promise<SessionAnswer> {
    this.#injector.get(SignInLink).noteSignIn();
    const { inAnyTab } = this.ending;
    if (inAnyTab) await inAnyTab;
    if (this.ending.by === 'lock()') await this.ending.end('lock()');
    this.ending.forgetIfConfirmed();
    const formerId = this.#absence ? undefined : (this.#signIn.peek().userId ?? this.ending.userId);
    // Otherwise the user whom the server names afterwards may have been there all along.
    const isFormerKnown = !!(this.#absence ?? formerId) || this.#isKnownGuest;
    const finish = this.#beginLogin();
    const [outcome] = await Promise.allSettled([login()]);
    // The user has signed out meanwhile, and that is their last word.
    if (this.ending.isSigningOutHere) {
      finish();
      return { kind: 'nobody' };
    }
    const hasFailed = outcome.status === 'rejected';
    if (!hasFailed) this.ending.allowReturn();
    // A login that redirects to a page that does not exist has failed only in appearance.
    const asked = this.#questions.ask(hasFailed ? 'a failed signIn()' : 'signIn()');
    finish();
    if (!hasFailed) this.#news?.send('changed');
    const answer = await asked;
    if (hasFailed) {
      if (answer.kind !== 'user' || answer.user.id === formerId || !isFormerKnown)
        throw outcome.reason;
      this.#news?.send('changed');
    }
    return answer;
  }

  async signOut(): Promise<void> {
    this.#interrupted.begin(this.#signIn.peek().userId);
    const ending = this.ending.end('signOut()').finally(() => this.#interrupted.end());
    const leaving = this.#effects.signOut();
    this.#news?.send('signed out');
    await Promise.allSettled([ending, leaving]);
    await ending;
    // A navigation of the caller's must not find an early page's layout, and keep it.
    if (!this.#injector.destroyed) await this.#injector.get(PageRemover).done;
  }

  async lock(): Promise<void> {
    const { userId } = this.#signIn.peek();
    const isPrompting = !!this.#prompter?.prompt();
    if (isPrompting) this.#followUps.plan();
    try {
      await this.ending.end('lock()');
    } finally {
      if (!isPrompting && userId) await this.#effects.shutOut(userId);
    }
  }

  /** Whether the session has ended in a way that a request sees as a lost network. */
  get hasEndedByRedirect(): boolean {
    return this.#absence?.kind === 'nobody' && !!this.#absence.isByRedirect;
  }

  /** Gives the function to call once the login has its answer. */
  #beginLogin(): () => void {
    let resolve!: () => void;
    const login = new Promise<void>((done) => (resolve = done));
    this.#logins.add(login);
    return () => (this.#logins.delete(login), resolve());
  }

  #hear(news: News): void {
    const userId = this.#effects.pageUserId();
    if (news === 'changed') this.ending.noteChangeElsewhere();
    // That tab may be closed before it can tell how it went.
    else void this.#signOutLock.watch().then(() => this.#followUps.awaitSignOut());
    // The second time, it means that the sign-out has got through.
    if (news === 'signed out' && userId && this.ending.by !== 'signOut()') {
      this.ending.noteSignOutElsewhere(userId);
      void this.#effects.signOut();
      return;
    }
    void this.#questions.ask("another tab's news");
  }

  #apply({ answer, reasons }: Answered): void {
    const wasFailing = this.#isFailing;
    this.#isFailing = answer.kind === 'unreachable';
    const leaverId = this.#interruptedId;
    if (!('error' in answer)) this.#interruptedId = undefined;
    if (answer.kind === 'user' && answer.user.id === leaverId && this.ending.by)
      this.#finishSignOut(leaverId);
    else if (answer.kind === 'user') this.#takeUser(answer.user, reasons);
    else if (answer.kind === 'nobody') {
      this.#absence = answer;
      this.ending.noteNobody();
      this.#effects.nameNobody(this.wantedUrl);
    } else {
      if (!wasFailing || answer.kind === 'broken') this.#report(answer.error);
      const hasLeft = this.ending.by === 'signOut()';
      this.#signIn.send(hasLeft ? { kind: 'lapsed' } : { kind: 'failed', outage: answer.kind });
    }

    if (!('error' in answer)) this.ending.renewEarlyPage();
    this.#followUps.plan();
    this.settled.next();
  }

  /** Its caller went with the former document, so only the user's return can show that it has failed. */
  #finishSignOut(userId: string): void {
    this.#signIn.send({ kind: 'lapsed' });
    this.ending.end('signOut()', userId).catch((error: unknown) => {
      this.#report(error);
      return this.refresh();
    });
  }

  #takeUser(user: Identity, reasons: ReadonlySet<QuestionReason>): void {
    if (!this.ending.admits(user.id)) return this.#signIn.send({ kind: 'lapsed' });
    const isAnswer = reasons.has('the prompt was answered');
    // A session that has been alive all along does not answer a prompt.
    const isNewSignIn = !!this.#absence || reasons.has('signIn()');
    this.#absence = undefined;
    this.#effects.nameUser(user, reasons);
    if (isNewSignIn) this.#prompter?.confirm();
    if (isAnswer || reasons.has('start-up')) this.#news?.send('changed');
  }
}
