import { DOCUMENT, inject } from '@angular/core';
import { filter, Observable } from 'rxjs';
import { FORBIDDEN_ANSWERS } from '../base/forbidden-answers';
import { SIGN_IN } from '../identity/current-sign-in';
import { SignIn } from '../identity/sign-in';
import { whoseRequest } from '../identity/whose-request';
import { REAUTHENTICATOR } from '../refusals/reauthenticator';
import { Questions } from './questions';
import { SessionKeeper } from './session-keeper';
import { QuestionReason, SessionAnswer } from './session-server';
import { Author, Write, WriteLine } from './write-line';

/** What the server says of the session that a request was sent under, when asked afterwards. */
export type Finding =
  /** It has not ended, so the request's answer is what it seems. */
  | 'alive'
  /** It had ended, and the same user has signed in again. */
  | 'mended'
  | 'ended'
  /** There was none. */
  | 'guest'
  | 'unknown';

/** A write that got no answer may have been stored. Only a session that has ended by a redirect shows that it was not. */
export type Repeats = 'always' | 'after a redirect' | 'never';

/** A request that has been sent. */
export interface SentRequest {
  /** Emits if the server names another user than the one whom it was sent for. */
  readonly replaced: Observable<unknown>;
  /** For an answer that its caller may have at once, although it is a reason to ask. */
  doubt(): void;
  /**
   * Asks the server, and waits for any prompt that this leads to.
   *
   * @param repeats When the request would be repeated. If it would not, no prompt is waited for.
   */
  explain(repeats?: Repeats): Promise<Finding>;
  /**
   * Whether the cookie was that of the user whom it was sent for. `true` at once if the cookie was
   * not in doubt then, has not been since, and the tab has the focus. Else the server's next word decides.
   */
  vouch(): Promise<boolean> | boolean;
}

/** The session, as the interceptor needs it. */
export class SessionRequests {
  readonly #signIn = inject(SIGN_IN);
  readonly #document = inject(DOCUMENT);
  readonly #keeper = inject(SessionKeeper);
  readonly #questions = inject(Questions);
  readonly #line = inject(WriteLine);
  readonly #forbidden = inject(FORBIDDEN_ANSWERS);
  readonly #prompter = inject(REAUTHENTICATOR, { optional: true });

  /** Counts the answers to questions that a change of the cookie may have been the reason for. */
  #doubts = 0;

  constructor() {
    this.#questions.answered.subscribe(({ reasons }) => {
      if ([...reasons].some((reason) => reason !== 'a suspicious answer')) this.#doubts++;
    });
  }

  /** Call it when a write is made. `author` is given if that is one more try of an earlier write. */
  addWrite(name: string, author?: Author): Write {
    return this.#line.add(name, author);
  }

  /** Call it when a refusal has turned out to be about the user's rights, not their session. */
  noteForbidden(): void {
    this.#forbidden.next();
  }

  /** Call it when a request is sent. */
  watch(reason: QuestionReason = 'a suspicious answer'): SentRequest {
    this.#keeper.ending.noteRequest();
    // What the prompt itself sends does not come here, so a read during a prompt is the page's.
    const sent = { ...this.#signIn.peek(), doubt: undefined };
    const isReplaced = (userId = this.#signIn.peek().userId) =>
      !!sent.userId && !!userId && userId !== sent.userId;
    const doubts = this.#isInDoubt ? undefined : this.#doubts;
    return {
      vouch: () => this.#vouch(sent, doubts),
      replaced: this.#keeper.settled.pipe(filter(() => isReplaced())),
      doubt: () => void this.#ask(reason),
      explain: (repeats = 'always') => this.#explain(sent, reason, repeats),
    };
  }

  get #isInDoubt(): boolean {
    return this.#keeper.isInDoubt || this.#keeper.ending.isUnconfirmed;
  }

  /** @param doubts How often the cookie had been in doubt when the request was sent, unless it was then. */
  #vouch(sent: SignIn, doubts?: number): Promise<boolean> | boolean {
    if (!this.#keeper.isRunning) return true;
    const isSure = doubts === this.#doubts && !this.#isInDoubt;
    if (isSure && this.#document.hasFocus()) return true;
    const isSame = () => sent.userId === this.#signIn.peek().userId;
    const { outcome } = this.#prompter ?? {};
    if (outcome) return outcome.then((isBack) => isBack && isSame());
    return this.#questions
      .ask('a suspicious answer')
      .then((answer) =>
        answer.kind === 'user'
          ? answer.user.id === sent.userId
          : answer.kind === 'nobody' && !sent.userId,
      );
  }

  #ask(reason: QuestionReason): Promise<SessionAnswer> | undefined {
    const isAsking = this.#keeper.isRunning && !this.#prompter?.outcome;
    return isAsking ? this.#questions.ask(reason) : undefined;
  }

  async #explain(sent: SignIn, reason: QuestionReason, repeats: Repeats): Promise<Finding> {
    const sender = () => whoseRequest(sent, this.#signIn.peek()).sender;
    const answer = sender() === 'signed in again since' ? undefined : await this.#ask(reason);
    if (!sent.userId) return 'guest';
    const { outcome } = this.#prompter ?? {};
    if (sender() === 'former' || sent.userId !== this.#signIn.peek().userId) return 'ended';
    if (!outcome && sender() !== 'signed in again since')
      return answer?.kind === 'user' ? 'alive' : 'unknown';
    if (repeats === 'never' || (repeats !== 'always' && !this.#keeper.hasEndedByRedirect))
      return 'ended';
    return !outcome || (await outcome) ? 'mended' : 'ended';
  }
}
