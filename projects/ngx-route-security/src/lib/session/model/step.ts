import { CallEnding, Command, News } from './events';
import { Call, Leaver, Question, SessionState, Surroundings } from './state';

/** The next state and its commands, as the rules build them up for one event. It touches nothing else. */
export class Step {
  readonly commands: Command[] = [];

  constructor(
    public state: SessionState,
    readonly seen: Surroundings,
  ) {}

  set(change: Partial<SessionState>): void {
    this.state = { ...this.state, ...change };
  }

  setQuestion(change: Partial<Question>): void {
    this.set({ question: { ...this.state.question, ...change } });
  }

  setLogout(logout: Leaver['logout']): void {
    const { leaver } = this.state;
    this.set({ leaver: leaver && { ...leaver, logout } });
  }

  setCall<T extends Call>({ id }: T, change: Partial<T>): void {
    this.set({
      calls: this.state.calls.map((one) => (one.id === id ? { ...one, ...change } : one)),
    });
  }

  callsOf<Kind extends Call['kind']>(kind: Kind) {
    return this.state.calls.filter(
      (one): one is Extract<Call, { kind: Kind }> => one.kind === kind,
    );
  }

  addCall(call: Call): void {
    this.set({ calls: [...this.state.calls, call] });
    this.do({ kind: 'want turn', id: call.id });
  }

  /** For a call that the session makes by itself. */
  takeCallId(): number {
    const id = this.state.nextCallId;
    this.set({ nextCallId: id - 1 });
    return id;
  }

  /** Each request has `timeoutMs` of its own, once it has the turn. */
  send(call: Call): void {
    const turn = call.turn === 'overdue' ? 'running' : call.turn;
    this.setCall(call, { step: 'sent', turn });
    if (turn === 'running') this.do({ kind: 'timer', name: 'turn', share: 1 });
    this.do({ kind: 'send', id: call.id, of: call.kind });
  }

  endCall({ id }: Call, ending: CallEnding = { kind: 'done' }): void {
    if (this.state.calls[0]?.id === id) this.do({ kind: 'timer', name: 'turn' });
    this.set({ calls: this.state.calls.filter((one) => one.id !== id) });
    this.do({ kind: 'end turn', id }, { kind: 'end call', id, ending });
  }

  tell(news: News): void {
    const isTold = this.commands.some((one) => one.kind === 'tell' && one.news === news);
    if (!isTold) this.do({ kind: 'tell', news });
  }

  do(...commands: Command[]): void {
    this.commands.push(...commands);
  }
}
