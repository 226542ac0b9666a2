import { inject } from '@angular/core';
import { of } from 'rxjs';
import { FORBIDDEN_ANSWERS } from '../base/forbidden-answers';
import { SIGN_IN } from '../identity/current-sign-in';
import { SignIn } from '../identity/sign-in';
import { REAUTHENTICATOR } from '../refusals/reauthenticator';
import { doubtsOf, Finding, findingFor, isMendedSince, Repeats } from './model/findings';
import { Author, unconfirmedLeaver } from './model/state';
import { admissionOf, authorOf } from './model/writes';
import { OpenRequest } from './ports/open-requests';
import { LinePlace } from './ports/write-line';
import { QuestionReason, SessionAnswer } from './session-server';
import { SessionSource } from './session-source';

/** A write that has been made. */
export interface Write {
  readonly author?: Author;
  /** Set if it may not go out at once. */
  readonly place?: LinePlace;
  /** Gives it its place again, after a refusal. */
  hold?(): LinePlace;
}

/** A request that has been sent. */
export interface SentRequest {
  /** Whether the app still has the user, or the guest, whom it was sent for. */
  hasSameUser(): boolean;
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
  /** Whether the server, asked now, names the user or guest whom it was sent for. */
  confirm(): Promise<boolean>;
}

/** The session, as the app's requests need it. Before it has started, they go their way. */
export class SessionRequests {
  readonly #signIn = inject(SIGN_IN);
  readonly #source = inject(SessionSource);
  readonly #forbidden = inject(FORBIDDEN_ANSWERS);
  readonly #prompter = inject(REAUTHENTICATOR, { optional: true });
  #writesSoFar = 0;

  /** @param earlierAuthor Given if this is one more try of an earlier write. */
  addWrite(name: string, earlierAuthor?: Author): Write {
    const { runner } = this.#source;
    if (!runner) return {};
    runner.dispatch({ kind: 'write made' });
    const { state, line, page } = runner;
    const seen = runner.look();
    const author = earlierAuthor ?? authorOf(state, seen, page.authorId());
    const order = this.#writesSoFar++;
    const hold = () => line.hold({ name, order, author, goesAlone: true });
    const admission = admissionOf(state, seen, line.length, author);
    if (admission === 'at once') return { author, hold };
    if (admission === 'too many')
      return { author, place: { turn: of(admission), leave: () => undefined } };
    const place = line.hold({ name, order, author, goesAlone: admission === 'alone' }, true);
    return { author, hold, place };
  }

  /** For a refusal that has turned out to be about the user's rights, not their session. */
  noteForbidden(): void {
    this.#forbidden.next();
  }

  /** For a request that can be called off, as it is sent. Gives the function that says that it has ended. */
  track(request: OpenRequest): () => void {
    const { runner } = this.#source;
    return runner?.requests.add(request, runner.state.named?.userId) ?? (() => undefined);
  }

  /** For any request, as it is sent. */
  watch(reason: QuestionReason = 'a suspicious answer'): SentRequest {
    const { runner } = this.#source;
    // What the prompt itself sends does not come here, so a read during a prompt is the page's.
    const sent = { ...this.#signIn.peek(), doubt: undefined };
    const doubts = runner && doubtsOf(runner.state, !!this.#prompter?.outcome);
    const leaver = runner && unconfirmedLeaver(runner.state);
    if (leaver?.by === 'signOut()') runner?.page.early.noteRequest(leaver.userId ?? null);
    else if (sent.user === undefined && runner?.state.logoutWatch)
      runner.page.early.noteRequest(null);
    return {
      hasSameUser: () => sent.userId === this.#signIn.peek().userId,
      doubt: () => void this.#ask(reason),
      explain: (repeats = 'always') => this.#explain(sent, reason, repeats),
      vouch: () => this.#vouch(sent, doubts),
      confirm: () => this.#confirm(sent.userId),
    };
  }

  #ask(reason: QuestionReason): Promise<SessionAnswer> | undefined {
    return this.#prompter?.outcome ? undefined : this.#source.runner?.ask(reason);
  }

  async #explain(sent: SignIn, reason: QuestionReason, repeats: Repeats): Promise<Finding> {
    const { runner } = this.#source;
    // It may be a step of the logout, which the question would wait for.
    if (!sent.userId && runner?.state.calls.some(({ kind }) => kind === 'logout')) return 'guest';
    const answer = isMendedSince(sent, this.#signIn.peek()) ? undefined : await this.#ask(reason);
    const outcome = this.#prompter?.outcome;
    const now = { signIn: this.#signIn.peek(), named: runner?.state.named, isPrompting: !!outcome };
    const finding = findingFor(sent, now, repeats, answer);
    return finding === 'mended' && outcome && !(await outcome) ? 'ended' : finding;
  }

  #vouch({ userId }: SignIn, doubts?: number): Promise<boolean> | boolean {
    const { runner } = this.#source;
    if (!runner) return true;
    const outcome = this.#prompter?.outcome;
    if (outcome) return outcome.then((isBack) => isBack && userId === this.#signIn.peek().userId);
    if (doubts !== undefined && doubts === doubtsOf(runner.state, false) && runner.look().hasFocus)
      return true;
    return this.#confirm(userId);
  }

  async #confirm(userId: SignIn['userId']): Promise<boolean> {
    const answer = await this.#source.runner?.ask('a suspicious answer');
    return answer?.kind === 'user'
      ? answer.user.id === userId
      : answer?.kind === 'nobody' && !userId;
  }
}
