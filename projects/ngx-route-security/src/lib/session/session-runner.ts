import {
  DOCUMENT,
  EnvironmentInjector,
  inject,
  PendingTasks,
  signal,
  untracked,
} from '@angular/core';
import { filter, firstValueFrom, Subject, take } from 'rxjs';
import { injectRestores, injectWindowEvents } from '../base/browser-events';
import { injectReporter } from '../base/environment';
import { injectIsUnloading } from '../base/unloading';
import { SecurityState } from '../decision/security-state';
import { SIGN_IN } from '../identity/current-sign-in';
import { REAUTHENTICATOR } from '../refusals/reauthenticator';
import { logEvent } from './log-event';
import { Command, SessionEvent } from './model/events';
import { nextSession } from './model/next-session';
import { isWaitingForServer, NEW_SESSION, SessionState, Surroundings } from './model/state';
import { Channel } from './ports/channel';
import { Clock } from './ports/clock';
import { Locks } from './ports/locks';
import { OpenRequests } from './ports/open-requests';
import { Page } from './ports/page';
import { Dispatch, Handlers } from './ports/port';
import { ServerPort } from './ports/server';
import { Records } from './ports/storage';
import { WriteLine } from './ports/write-line';
import { QuestionReason, SESSION_SERVER, SessionAnswer } from './session-server';

const GO_ON: SessionEvent = { kind: 'go on' };

/** Feeds the model its events, one at a time, and has the ports carry out its commands. */
export class SessionRunner {
  readonly #injector = inject(EnvironmentInjector);
  readonly #document = inject(DOCUMENT);
  readonly #signIn = inject(SIGN_IN);
  readonly #tasks = inject(PendingTasks);
  readonly #prompter = inject(REAUTHENTICATOR, { optional: true });
  readonly #report = injectReporter();
  readonly #isLeaving = injectIsUnloading();
  readonly #hasSignedOut = signal(false);
  /** The event that is being taken, and those that have come meanwhile. */
  readonly #events: SessionEvent[] = [];
  readonly #rested = new Subject<void>();

  #state = NEW_SESSION;
  #endTask?: () => void;

  readonly dispatch: Dispatch = (event) => {
    if (this.#events.push(event) === 1) untracked(() => this.#run());
  };
  readonly hasSignedOut = this.#hasSignedOut.asReadonly();

  readonly #options = inject(SESSION_SERVER);
  readonly #records = new Records(this.#options.name);
  readonly page = inject(Page);
  readonly line = new WriteLine(this.dispatch);
  readonly requests = new OpenRequests(this.dispatch);
  readonly server = new ServerPort(this.dispatch, (answer) =>
    this.dispatch({ kind: 'answered', answer, announcedId: this.#records.read('announced') }),
  );
  readonly #handlers: Handlers = {
    ...this.server.handlers,
    ...new Clock(this.dispatch).handlers,
    ...new Channel(this.#options.name, (news) =>
      this.dispatch({ kind: 'news', news, pageUserId: this.page.pageUserId() }),
    ).handlers,
    ...new Locks(this.#options.name, this.dispatch).handlers,
    ...this.#records.handlers,
    ...this.page.handlers,
    ...this.line.handlers,
    ...this.requests.handlers,
  };

  constructor() {
    const ask = (reason: QuestionReason) => () => this.dispatch({ kind: 'reason to ask', reason });
    injectWindowEvents('focus', 'visibilitychange')
      .pipe(filter(() => !this.#document.hidden))
      .subscribe(ask('a return to the tab'));
    injectWindowEvents('online').subscribe(ask('the network is back'));
    injectRestores().subscribe(ask('Back restored the page'));
    // Not before the first answer, since the first request may come from an initializer.
    this.server.answers.pipe(take(1)).subscribe(() =>
      this.#injector
        .get(SecurityState)
        .changes()
        .subscribe(() => this.dispatch(GO_ON)),
    );
    this.#take({ kind: 'started', signingOutId: this.#records.takeSigningOut() });
    // In a moment, because the sign-in is in the middle of reading its source.
    queueMicrotask(() => this.dispatch(GO_ON));
  }

  get state(): SessionState {
    return this.#state;
  }

  /** Gives the answer to a question that is sent after this call. It never rejects. */
  ask(reason: QuestionReason): Promise<SessionAnswer> {
    const answer = this.server.nextAnswer();
    this.dispatch({ kind: 'reason to ask', reason });
    return answer;
  }

  async until(holds: (state: SessionState) => boolean): Promise<void> {
    while (!holds(this.#state)) await firstValueFrom(this.#rested);
  }

  look(): Surroundings {
    const { first, isWriteAlone } = this.line;
    const { writesUnderWay, answersSoFar } = this.requests;
    return {
      userId: this.#signIn.peek().userId,
      isPrompting: !!this.#prompter?.outcome,
      hasFocus: this.#document.hasFocus(),
      isVisible: !this.#document.hidden,
      isLeaving: this.#isLeaving(),
      maySignOutInSteps: this.#options.maySignOutInSteps,
      usesXsrf: !!this.#options.usesXsrf,
      writesUnderWay,
      answersSoFar,
      firstWrite: first && { author: first.author, isWanted: !!first.give },
      isWriteAlone,
    };
  }

  #run(): void {
    const events = this.#events;
    try {
      for (let event = events[0]; event && !this.#injector.destroyed; event = events[0]) {
        const hasActed = this.#take(event);
        if (events.length === 1 && (hasActed || event !== GO_ON)) events.push(GO_ON);
        events.shift();
      }
    } finally {
      events.length = 0;
    }
    if (this.#injector.destroyed) return;
    if (isWaitingForServer(this.#state)) this.#endTask ??= this.#tasks.add();
    else this.#endTask = void this.#endTask?.();
    this.#rested.next();
  }

  /** Gives whether the event has changed anything. */
  #take(event: SessionEvent): boolean {
    const before = this.#state;
    const { state, commands } = nextSession(before, event, this.look());
    this.#state = state;
    untracked(() => this.#hasSignedOut.set(state.hasSignedOut));
    if (ngDevMode) logEvent(this.#injector, event, before);
    for (const command of commands) this.#carryOut(command);
    return state !== before || commands.length > 0;
  }

  #carryOut(command: Command): void {
    try {
      (this.#handlers[command.kind] as (command: Command) => unknown)(command);
    } catch (error) {
      // The app's own code runs in some, and its failure must not leave the others undone.
      this.#report(error);
    }
  }
}
