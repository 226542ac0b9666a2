// What another tab's news does.
import { News } from './events';
import { noteSignIn, orderAgainstLogin } from './logins';
import { leave, overtakeCalls, watchLogouts } from './logouts';
import { ask } from './questions';
import { LogoutCause, unconfirmedLeaver } from './state';
import { Step } from './step';

export function onNews(step: Step, news: News, pageUserId?: string): void {
  if (news === 'signed out') return hearLogout(step, 'signOut()', pageUserId);
  if (news === 'locked') return hearLogout(step, 'lock()', pageUserId);

  const isSignIn = news === 'signed in';
  const leaver = unconfirmedLeaver(step.state);
  const [logout] = step.callsOf('logout');
  // A tab that starts tells of the user whom it finds, who may have been there all along.
  if (isSignIn || logout?.by === 'signOut()') noteSignIn(step);
  const isOwed = leaver?.logout !== 'unconfirmed';
  if ((!logout || logout.step === 'waiting') && (isSignIn || !isOwed)) step.setLogout('over');
  if (isSignIn) {
    orderAgainstLogin(step);
    if (!step.callsOf('logout').some((one) => one.step === 'sent' && one.turn !== 'overdue'))
      step.do({ kind: 'cancel overdue logouts' });
    step.do({ kind: 'call off reads' }, { kind: 'outdate writes' });
  }
  if (step.state.logoutWatch) watchLogouts(step);
  ask(step, isSignIn ? "another tab's sign-in" : "another tab's news");
}

function hearLogout(step: Step, heard: LogoutCause, pageUserId?: string): void {
  const { state, seen } = step;
  const earlier = unconfirmedLeaver(state);
  // A tab of release 0.3.0 says so once more when its logout has got through.
  if (state.logoutWatch === 'found' && earlier?.by === heard) return watchLogouts(step);

  const by = earlier?.by === 'signOut()' ? earlier.by : heard;
  const wasGuest = !pageUserId && state.named?.userId === null && !state.calls.length;
  overtakeCalls(step, false);
  const userId = pageUserId ?? earlier?.userId;
  step.do({ kind: 'forget tokens', isOwn: false });
  leave(step, { userId, by, logout: earlier?.logout ?? (wasGuest ? 'over' : 'unconfirmed') });
  watchLogouts(step);
  // That tab may be closed while its logout is on the way.
  if (!earlier)
    step.set({ followUp: { cause: 'an unconfirmed sign-out', count: 0, isSet: false } });
  if (heard === 'signOut()' && (seen.userId || (pageUserId && earlier?.by !== heard)))
    step.do({ kind: 'show signed out' });
  // A guest's denial must not wait for the answer that was on its way.
  else if (!seen.userId && state.question.step !== 'none') step.do({ kind: 'show nobody' });
}
