// A login: it waits for its turn, and ends once the server has said who is there.
import { SessionAnswer } from '../session-server';
import { ANYBODY, followLateAnswer, oweLogout } from './logouts';
import { ask, askUnlessAsking } from './questions';
import { isLoggingOut, Login, unconfirmedLeaver } from './state';
import { Step } from './step';

export function onSignIn(step: Step, id: number, isSent: boolean): void {
  const { named } = step.state;
  // Otherwise a locked session that is still alive would pass for a new one.
  if (unconfirmedLeaver(step.state)?.by === 'lock()') oweLogout(step);
  const call: Login = { kind: 'login', id, isSent, step: 'waiting', turn: 'wanted', before: named };
  step.addCall(call);
  if (isSent) step.send(call);
}

export function advanceLogin(step: Step, call: Login): void {
  const { state, seen } = step;
  const isOverdue = call.turn === 'overdue';
  // A promise may resolve for a wrong password, so it opens no such lock either.
  const isDue = call.step === 'answered' || (call.step === 'waiting' && !state.logoutWatch);
  if (isDue && unconfirmedLeaver(state)?.by === 'lock()')
    return step.endCall(call, { kind: 'unconfirmed', by: 'lock()' });
  switch (call.step) {
    case 'waiting':
      if (state.logoutWatch) return;
      if (state.named && !seen.usesXsrf)
        return step.setCall(call, { step: 'ready', before: state.named });
      // That fetches a guest's XSRF token, which a logout may have cleared, or time.
      step.setCall(call, { step: 'asking first', before: state.named });
      return askUnlessAsking(step, 'a login is waiting');
    case 'ready':
      // The answer to either could undo the login.
      if (!isOverdue && (state.logoutWatch || seen.writesUnderWay !== 'none')) return;
      step.do({ kind: 'cancel overdue logouts' });
      return step.send(call);
    case 'sent':
      // It may take minutes. But the last call wins.
      if (isOverdue && state.calls.length > 1) step.endCall(call);
      return;
    case 'answered':
      step.setCall(call, { step: 'asking' });
      step.set({ followUp: undefined });
      // A login that redirects to a page that does not exist has failed only in appearance.
      if (call.failure) return ask(step, 'a failed signIn()');
      step.setLogout('over');
      step.do({ kind: 'call off reads' }, { kind: 'outdate writes' });
      step.tell('signed in');
      return ask(step, 'signIn()');
  }
}

/** Takes the answer to the login's own request. */
export function onLoginAnswer(step: Step, call: Login): void {
  if (call.isOvertaken) {
    step.endCall(call);
    return followLateAnswer(step, ANYBODY);
  }
  // A promise has gone out beside the logouts before it.
  if (!call.failure && step.state.leaver?.by !== 'lock()') noteSignIn(step);
}

/** Another tab's login is the earlier call if this tab still waits for its turn, and the later one if that has run out. */
export function orderAgainstLogin(step: Step): void {
  const [call] = step.state.calls;
  if (call?.kind === 'logout' && call.turn === 'wanted' && call.step !== 'waiting')
    step.setCall(call, { followedBy: 'an earlier login' });
  if (call?.turn !== 'overdue') return;
  if (call.kind === 'logout') step.setCall(call, { followedBy: 'a sign-in', failure: undefined });
  else if (call.kind === 'login' && call.step === 'sent' && !call.isSent) step.endCall(call);
}

/** The logouts that are under way came before it, so they must not be sent again. */
export function noteSignIn(step: Step): void {
  for (const logout of step.callsOf('logout'))
    step.setCall(logout, { followedBy: logout.followedBy ?? 'a sign-in' });
}

/** Takes the answer to its question, which has been applied. */
export function settleLogin(step: Step, call: Login, answer: SessionAnswer): void {
  if (call.step === 'asking first') return step.setCall(call, { step: 'ready' });
  const isIn = !unconfirmedLeaver(step.state) && !isLoggingOut(step.state);
  const userId = answer.kind === 'user' && isIn ? answer.user.id : undefined;
  if (call.failure) {
    // The user may have been there all along.
    if (!userId || !call.before || call.before.userId === userId)
      return step.endCall(call, { kind: 'failed', ...call.failure });
    step.tell('changed');
  }
  step.endCall(call, { kind: 'done', hasUser: !!userId });
}
