import { QuestionReason } from '../session-server';
import { onAnswer } from './answers';
import { Command, SessionEvent, TimerName } from './events';
import { onFollowUpTimer, planFollowUp } from './follow-ups';
import { advanceLogin, onLoginAnswer, onSignIn } from './logins';
import {
  advanceLogout,
  ANYBODY,
  followLateAnswer,
  noteEarlierRequest,
  onLogoutAnswer,
  onLogoutCall,
  oweLogout,
  showLogout,
  watchLogouts,
} from './logouts';
import { onNews } from './news';
import { ask, doubt, gatherReasons, onQuestionTimer, sendQuestion } from './questions';
import { advanceRefresh } from './refreshes';
import { Logout, mayBeLoggingOut, SessionState, Surroundings, unconfirmedLeaver } from './state';
import { Step } from './step';
import { advanceWrites, onWriteMade, onWritesTimer } from './writes';

type EventOf<Kind> = Extract<SessionEvent, { kind: Kind }>;

export interface Next {
  readonly state: SessionState;
  readonly commands: readonly Command[];
}

/** Every decision of the session. It is pure: the runner carries the commands out. */
export function nextSession(state: SessionState, event: SessionEvent, seen: Surroundings): Next {
  const step = new Step(state, seen);
  take(step, event);
  return step;
}

function take(step: Step, event: SessionEvent): void {
  switch (event.kind) {
    case 'started':
      return start(step, event.signingOutId);
    case 'reason to ask':
      return onReason(step, event.reason);
    case 'answered':
      return onAnswer(step, event.answer, event.announcedId);
    case 'signIn()':
      return onSignIn(step, event.id, event.isSent);
    case 'signOut()':
      onLogoutCall(step, event.id, event.kind);
      return step.do({ kind: 'show signed out' });
    case 'lock()':
      return onLogoutCall(step, event.id, event.kind);
    case 'gave up':
      // To give up on a prompt is to sign out. But a session that has ended may be someone else's by now.
      if (step.state.named?.userId !== null) return onLogoutCall(step, event.id, 'signOut()');
      return step.do({ kind: 'end call', id: event.id, ending: { kind: 'done' } });
    case 'turn granted':
      return onTurn(step, event);
    case 'call answered':
      return onCallAnswer(step, event);
    case 'earlier write ended':
      return followLateAnswer(step, event.userId === null ? undefined : { userId: event.userId });
    case 'news':
      return onNews(step, event.news, event.pageUserId);
    case 'logout found':
      step.set({ logoutWatch: 'found' });
      return noteEarlierRequest(step);
    case 'logouts over':
      return onLogoutsOver(step);
    case 'turn taken':
      return step.set({ isTurnTaken: true });
    case 'turn free':
      step.set({ isTurnTaken: false });
      return doubt(step);
    case 'timer':
      return TIMERS[event.name](step);
    case 'write made':
      return onWriteMade(step);
    case 'go on':
      return goOn(step);
  }
}

/** A document may start in the middle of a sign-out: another tab's, or this one's before a reload. */
function start(step: Step, userId?: string): void {
  watchLogouts(step);
  ask(step, 'start-up');
  if (!userId) return;
  step.set({ leaver: { userId, by: 'signOut()', logout: 'owed once' }, hasSignedOut: true });
  oweLogout(step);
}

function onReason(step: Step, reason: QuestionReason): void {
  const leaver = unconfirmedLeaver(step.state);
  const hasFailed =
    leaver?.by === 'signOut()' && leaver.logout === 'unconfirmed' && !mayBeLoggingOut(step.state);
  // After a sign-out that has failed, the app may ask for its user back.
  if (hasFailed && reason === 'refresh()') step.setLogout('over');
  ask(step, reason);
}

function onTurn(step: Step, { id, hasWaited }: EventOf<'turn granted'>): void {
  const call = step.state.calls.find((one) => one.id === id);
  if (!call) return;
  step.setCall(call, { turn: 'granted' });
  if (hasWaited && call.kind === 'logout') noteEarlierRequest(step, [call]);
}

function onCallAnswer(step: Step, { id, of, isSure, failure }: EventOf<'call answered'>): void {
  const call = step.state.calls.find((one) => one.id === id && one.step === 'sent');
  // A refresh that a logout has overtaken has repeated that by itself.
  if (!call) return followLateAnswer(step, of === 'login' ? ANYBODY : undefined);
  step.setCall(call as Logout, { step: 'answered', isSure, failure });
  if (call.kind === 'login') onLoginAnswer(step, { ...call, failure });
  else if (call.kind === 'logout') onLogoutAnswer(step);
}

function onLogoutsOver(step: Step): void {
  const { logoutWatch, named, leaver } = step.state;
  step.set({ logoutWatch: undefined });
  if (logoutWatch === 'found') step.do({ kind: 'call off reads' }, { kind: 'outdate writes' });
  else if (!named && !leaver) step.do({ kind: 'forget early page' });
}

const TIMERS: Record<TimerName, (step: Step) => void> = {
  question: onQuestionTimer,
  'follow-up': onFollowUpTimer,
  writes: onWritesTimer,
  turn(step) {
    const [call] = step.state.calls;
    if (!call) return;
    step.setCall(call, { turn: 'overdue' });
    if (call.kind === 'login' && call.step === 'sent')
      step.do({ kind: 'report waiting writes', blocked: 'signIn()' });
  },
};

/** Does what has become due. The rules stop at the first that acts, since that changes the surroundings. */
function goOn(step: Step): void {
  const before = step.state;
  for (const rule of [
    showLogout,
    advanceCalls,
    advanceWrites,
    gatherReasons,
    sendQuestion,
    planFollowUp,
  ]) {
    rule(step);
    if (step.commands.length || step.state !== before) return;
  }
  if (before.trust === 'fresh') step.set({ trust: 'standing' });
}

function advanceCalls(step: Step): void {
  const [call] = step.state.calls;
  if (!call || call.turn === 'wanted') return;
  if (call.turn === 'granted') {
    step.setCall(call, { turn: 'running' });
    step.do({ kind: 'timer', name: 'turn', share: 1 });
  } else if (call.kind === 'login') advanceLogin(step, call);
  else if (call.kind === 'logout') advanceLogout(step, call);
  else advanceRefresh(step, call);
}
