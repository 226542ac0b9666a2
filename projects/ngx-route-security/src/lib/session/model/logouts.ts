// A logout: it is sent at once, and ends once the server has said who is there.
import { ask } from './questions';
import { Leaver, Logout, LogoutCause, unconfirmedLeaver } from './state';
import { Step } from './step';

/** A login does not say whose cookie it sets. */
export const ANYBODY = {};

const NEWS_OF = { 'signOut()': 'signed out', 'lock()': 'locked' } as const;

export function onLogoutCall(step: Step, id: number, called: LogoutCause): void {
  const earlier = unconfirmedLeaver(step.state);
  const by = step.callsOf('logout').find((one) => one.by === 'signOut()')?.by ?? called;
  const userId = step.seen.userId ?? earlier?.userId;
  const isUnderWay = step.callsOf('logout').some((one) => one.step === 'sent');
  overtakeCalls(step, true);
  const isGuests = !userId && step.state.named?.userId === null && !step.callsOf('login').length;
  // Whatever is still in the queue may set the cookie.
  const followedBy = step.state.calls.length ? 'an earlier request' : undefined;
  const call: Logout = {
    kind: 'logout',
    id,
    by,
    userId,
    isGuests,
    followedBy,
    step: 'answered',
    turn: 'wanted',
  };
  step.addCall(call);
  step.set({ followUp: undefined });
  step.do({ kind: 'forget tokens', isOwn: true });
  leave(step, { userId, by, logout: 'unconfirmed' });
  if (by === 'signOut()') step.do({ kind: 'store', record: 'signing-out', userId });
  // A second call needs no request of its own, unless the first turns out not to be enough.
  if (isUnderWay) step.tell(NEWS_OF[by]);
  else sendLogout(step, call);
}

/** For a logout of any tab. */
export function leave(step: Step, leaver: Leaver): void {
  const hasSignedOut = step.state.hasSignedOut || leaver.by === 'signOut()';
  step.set({ leaver, hasSignedOut });
  step.do(
    { kind: 'call off reads' },
    { kind: 'outdate writes' },
    { kind: 'store', record: 'announced' },
  );
  ask(step, leaver.by);
}

/**
 * The last call wins: a login that has gone out no longer counts, and one that has not is dropped.
 * One that is still waiting for another tab's turn may be the later call.
 */
export function overtakeCalls(step: Step, isByThisTab: boolean): void {
  for (const call of step.state.calls) {
    if (call.kind === 'logout') continue;
    if (call.step === 'sent') {
      if (call.kind === 'login') step.setCall(call, { isOvertaken: true });
    } else if (isByThisTab || call.step !== 'waiting' || call.kind === 'refresh')
      step.endCall(call);
  }
}

export function sendLogout(step: Step, call: Logout): void {
  ask(step, call.by);
  step.send(call);
  step.set({ isShowingLogout: true });
  step.do({ kind: 'show logout', isShown: true });
  watchLogouts(step);
  step.tell(NEWS_OF[call.by]);
}

/** All tabs hold their questions and logins back while any shows this. */
export function showLogout(step: Step): void {
  const { leaver, isShowingLogout } = step.state;
  const isShown =
    step.callsOf('logout').some((one) => one.step === 'sent') ||
    (!!leaver && step.seen.writesUnderWay === 'earlier');
  if (isShown === isShowingLogout) return;
  step.set({ isShowingLogout: isShown });
  step.do({ kind: 'show logout', isShown });
}

export function watchLogouts(step: Step): void {
  step.set({ logoutWatch: step.state.logoutWatch ?? 'looking' });
  step.do({ kind: 'watch logouts' });
}

/** Has the leaver logged out in this tab's turn, if the server still names them then. */
export function oweLogout(step: Step): void {
  const { leaver } = step.state;
  if (!leaver || step.callsOf('logout').length) return;
  const { by, userId } = leaver;
  step.addCall({
    kind: 'logout',
    id: step.takeCallId(),
    by,
    userId,
    step: 'waiting',
    turn: 'wanted',
  });
}

/** Something from before the logouts that are under way may have set the cookie after them. */
export function noteEarlierRequest(step: Step, logouts = step.callsOf('logout')): void {
  for (const logout of logouts)
    if (logout.followedBy !== 'an earlier login')
      step.setCall(logout, { followedBy: 'an earlier request' });
}

/**
 * For a request that was sent under an earlier sign-in, and has ended only now.
 *
 * @param cookieOf Whose cookie its answer may have set.
 */
export function followLateAnswer(step: Step, cookieOf?: { readonly userId?: string }): void {
  const { leaver } = step.state;
  const { userId } = step.seen;
  ask(step, 'a late answer');
  if (cookieOf) noteEarlierRequest(step);
  if (step.callsOf('logout').length) return;
  // A user who has come since keeps their page, under a prompt.
  const isReplaced = !!userId && userId !== leaver?.userId;
  const backId = cookieOf?.userId;
  const mayBeBack = !!cookieOf && (backId ? (leaver?.userId ?? backId) === backId : !isReplaced);
  if (!leaver || !mayBeBack) return step.tell('changed');
  step.set({ leaver: { userId: backId, by: isReplaced ? 'lock()' : leaver.by, logout: 'owed' } });
  oweLogout(step);
}

export function advanceLogout(step: Step, call: Logout): void {
  if (call.step === 'waiting') {
    if (!unconfirmedLeaver(step.state)) return step.endCall(call);
    step.setCall(call, { step: 'asking first' });
    ask(step, call.by);
  } else if (call.step === 'sent' && call.turn === 'overdue') {
    // The request goes on, since it may still get through.
    step.setCall(call, { step: 'answered', failure: { cause: undefined } });
    onLogoutAnswer(step);
  } else if (call.step === 'answered') {
    step.setCall(call, { step: 'asking' });
    watchLogouts(step);
    ask(step, call.by);
  }
}

/** Takes the answer to the logout's own request. */
export function onLogoutAnswer(step: Step): void {
  // What the next page has sent meanwhile still had the cookie.
  step.do({ kind: 'call off reads' }, { kind: 'outdate writes' });
}
