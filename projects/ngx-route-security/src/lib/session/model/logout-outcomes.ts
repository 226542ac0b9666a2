// How a logout ends, once the server has said who is there.
import { SessionAnswer } from '../session-server';
import { CallEnding, Unconfirmed } from './events';
import { sendLogout } from './logouts';
import { Leaver, Logout, unconfirmedLeaver } from './state';
import { Step } from './step';

/** Takes the answer to its question, before that is applied. */
export function settleLogout(step: Step, call: Logout, answer: SessionAnswer): void {
  const namedId = answer.kind === 'user' ? answer.user.id : undefined;
  const isLeaver = !!namedId && (call.userId ?? namedId) === namedId;
  const send = (isRepeated: boolean) => {
    step.setCall(call, {
      isRepeated,
      isGuests: call.isGuests && !namedId && call.followedBy !== 'an earlier login',
      isSure: undefined,
      failure: undefined,
      followedBy: undefined,
    });
    sendLogout(step, call);
  };
  if (call.step === 'asking first')
    return isLeaver && unconfirmedLeaver(step.state) ? send(false) : step.endCall(call);
  // That tab's tokens may not show in this one yet.
  if (call.followedBy === 'an earlier login' && !call.isRepeated) return send(true);
  const mayBeUndone = call.followedBy === 'an earlier request' && !call.isRepeated;
  // An earlier login may have left tokens that only a refresh would show.
  if (answer.kind === 'nobody' && !(answer.isExpired && mayBeUndone))
    return finish(step, call, 'over');
  // The logout goes on in the next document. To repeat it would start that navigation anew.
  if (call.isSure && step.seen.isLeaving) return finish(step, call, 'unconfirmed');
  if (mayBeUndone) return send(true);

  const isNewSignIn = !!namedId && (!isLeaver || call.followedBy === 'a sign-in');
  if (isNewSignIn && (!call.failure || (!isLeaver && call.followedBy === 'a sign-in')))
    return finish(step, call, 'over');
  if (call.isGuests)
    return finish(step, call, 'over', call.isSure && !namedId ? undefined : unconfirmed(call));
  // A token is forgotten even while the server is down.
  if (call.isSure && call.by === 'signOut()' && !namedId) return finish(step, call, 'owed');
  fail(step, call);
}

function unconfirmed({ by, failure }: Logout): Unconfirmed {
  return { kind: 'unconfirmed', by, cause: failure?.cause };
}

function fail(step: Step, call: Logout): void {
  const { by, id } = call;
  const ending = unconfirmed(call);
  if (step.state.leaver?.logout === 'owed once') {
    // The caller went with the former document, so only the user's return can show that it has failed.
    step.do({ kind: 'report unconfirmed', ending });
    return finish(step, call, 'over');
  }
  // The caller of `signOut()` warns the user. Any other logout is tried again.
  const isWarned = by === 'signOut()' && id > 0 && step.state.leaver?.logout !== 'owed';
  finish(step, call, isWarned ? 'unconfirmed' : 'owed', ending);
}

function finish(step: Step, call: Logout, logout: Leaver['logout'], ending?: CallEnding): void {
  step.endCall(call, ending);
  const isNews = call.by === 'lock()' || call.followedBy === 'a sign-in';
  if (logout === 'over' && isNews) step.tell('changed');
  const isLast = !step.callsOf('logout').length;
  if (isLast || logout === 'owed') step.setLogout(logout);
  if (isLast) step.do({ kind: 'store', record: 'signing-out' });
}
