import { DestroyRef, inject, Injector } from '@angular/core';
import {
  defer,
  endWith,
  ignoreElements,
  NEVER,
  Observable,
  Subject,
  Subscription,
  takeUntil,
} from 'rxjs';
import { injectReporter } from '../../base/environment';
import { securityError } from '../../base/errors';
import { CallEnding, Unconfirmed } from '../model/events';
import { TIME_SHARE } from '../model/questions';
import { Call } from '../model/state';
import { QuestionReason, SESSION_SERVER, SessionAnswer } from '../session-server';
import { shareOfTimeout } from './clock';
import { Dispatch, Handlers } from './port';

/** The reasons to ask that do not say that anything has happened. */
const GLANCES: readonly QuestionReason[] = ['a prompt is open', 'a return to the tab'];

interface Caller {
  readonly end: (ending: CallEnding) => void;
  readonly login?: Observable<unknown>;
  /** Cancels the login. A promise has none, and its answer is heard however late it comes. */
  readonly ended?: Subject<void>;
}

type Kinds =
  | 'ask'
  | 'cancel question'
  | 'give up question'
  | 'give answer'
  | 'send'
  | 'forget tokens'
  | 'end call'
  | 'cancel overdue logouts'
  | 'report unconfirmed';

/** The library's own requests, and those who are waiting for them. */
export class ServerPort {
  readonly #injector = inject(Injector);
  readonly #server = inject(SESSION_SERVER);
  readonly #report = injectReporter();
  readonly #callers = new Map<number, Caller>();
  readonly #logoutsCalledOff = new Subject<void>();
  /** Those who wait for the next question, and for the one that has been sent. */
  readonly #askers = {
    next: [] as ((answer: SessionAnswer) => void)[],
    sent: [] as ((answer: SessionAnswer) => void)[],
  };
  #question?: Subscription;
  #lastCallId = 0;

  /** Emits each answer once it has been applied. */
  readonly answers = new Subject<SessionAnswer>();
  readonly handlers: Handlers<Kinds> = {
    ask: ({ reasons }) => {
      this.#askers.sent = this.#askers.sent.concat(this.#askers.next.splice(0));
      const isAfterChange = !reasons.every((reason) => GLANCES.includes(reason));
      this.#question = this.#server.ask(isAfterChange).subscribe(this.onAnswer);
    },
    'cancel question': () => this.#question?.unsubscribe(),
    'give up question': ({ cause }) => this.#giveUp(cause),
    'give answer': ({ answer }) => {
      this.answers.next(answer);
      for (const give of this.#askers.sent.splice(0)) give(answer);
    },
    send: ({ id, of }) => this.#send(id, of),
    'forget tokens': ({ isOwn }) => this.#server.forget?.(isOwn),
    'end call': ({ id, ending }) => {
      const caller = this.#callers.get(id);
      this.#callers.delete(id);
      caller?.ended?.next();
      caller?.end(ending);
    },
    'cancel overdue logouts': () => this.#logoutsCalledOff.next(),
    'report unconfirmed': ({ ending }) => this.#report(unconfirmedError(ending)),
  };

  constructor(
    private readonly dispatch: Dispatch,
    private readonly onAnswer: (answer: SessionAnswer) => void,
  ) {
    const changes = this.#server.changes?.subscribe(() =>
      dispatch({ kind: 'reason to ask', reason: "another tab's news" }),
    );
    inject(DestroyRef).onDestroy(() => (this.#question?.unsubscribe(), changes?.unsubscribe()));
  }

  /** Gives the answer to the next question that is sent. It never rejects. */
  nextAnswer(): Promise<SessionAnswer> {
    return new Promise((give) => this.#askers.next.push(give));
  }

  /** Gives whether the server has named a user in the end. */
  async call(
    begin: (id: number) => void,
    login?: Observable<unknown>,
    isPromise = false,
  ): Promise<boolean> {
    const id = ++this.#lastCallId;
    const ending = await new Promise<CallEnding>((end) => {
      this.#callers.set(id, { end, login, ended: isPromise ? undefined : new Subject() });
      begin(id);
    });
    if (ending.kind === 'done') return !!ending.hasUser;
    throw ending.kind === 'failed' ? ending.cause : unconfirmedError(ending);
  }

  #send(id: number, of: Call['kind']): void {
    this.#request(id, of).subscribe({
      next: (isSure) => this.dispatch({ kind: 'call answered', id, of, isSure }),
      error: (cause: unknown) =>
        this.dispatch({ kind: 'call answered', id, of, failure: { cause } }),
    });
  }

  #request(id: number, of: Call['kind']): Observable<boolean> {
    const { login, ended = NEVER } = this.#callers.get(id) ?? {};
    if (login) return login.pipe(ignoreElements(), endWith(true), takeUntil(ended));
    if (of === 'refresh') return defer(async () => (await this.#server.refresh?.(), true));
    return defer(() => this.#server.signOut(this.#logoutsCalledOff));
  }

  #giveUp(cause: unknown): void {
    this.#question?.unsubscribe();
    const { name } = this.#server;
    const ms = shareOfTimeout(this.#injector, TIME_SHARE);
    const offender = cause ? 'the token refresh has failed' : `${name} gave no answer in ${ms} ms`;
    const advice = ngDevMode && 'a signed-in user stays, and the server is asked again.';
    this.onAnswer({ kind: 'unreachable', error: securityError('RS006', offender, advice, cause) });
  }
}

function unconfirmedError({ by, cause }: Unconfirmed): Error {
  const advice = ngDevMode && 'the session may still be alive, so warn the user.';
  return securityError('RS012', `the server has not confirmed ${by}`, advice, cause);
}
