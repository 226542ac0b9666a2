// What the server's answer does to the user.
import { Identity } from '../../identity/identity';
import { QuestionReason, SessionAnswer } from '../session-server';
import { settleLogin } from './logins';
import { settleLogout } from './logout-outcomes';
import { ask, isDoubt } from './questions';
import { wantRefresh } from './refreshes';
import { isLoggingOut, unconfirmedLeaver } from './state';
import { Step } from './step';

export function onAnswer(step: Step, answer: SessionAnswer, announcedId?: string): void {
  step.setQuestion({ step: 'none' });
  step.do({ kind: 'timer', name: 'question' });
  const [call] = step.state.calls;
  const isForCall = call?.step === 'asking' || call?.step === 'asking first';
  // A refresh never undoes a sign-out.
  const mayRefresh = !unconfirmedLeaver(step.state);
  if (isForCall && call.kind === 'refresh') step.endCall(call);
  else if (isForCall && call.kind === 'logout') settleLogout(step, call, answer);

  if (answer.kind === 'nobody' && answer.isExpired && mayRefresh) wantRefresh(step);
  else takeAnswer(step, answer, announcedId);
  if (isForCall && call.kind === 'login') settleLogin(step, call, answer);
}

function takeAnswer(step: Step, answer: SessionAnswer, announcedId?: string): void {
  if ('error' in answer) takeFailure(step, answer.kind, answer.error);
  else {
    const { named, question } = step.state;
    const userId = answer.kind === 'user' ? answer.user.id : null;
    const trust = question.wanted.some(isDoubt) ? 'doubtful' : 'fresh';
    step.setQuestion({ unanswered: [], failure: undefined });
    step.set({ trust, named: { ...(answer.kind === 'nobody' && answer), userId } });
    if (answer.kind === 'nobody') takeNobody(step);
    else if (isShutOut(step, answer.user.id)) step.do({ kind: 'show nobody' });
    else {
      letIn(step, answer.user, question.unanswered, named?.userId === null);
      announce(step, answer.user.id, question.unanswered, announcedId);
      if (named && named.userId !== userId) outdateRequests(step, answer.user.id);
    }
    if (!unconfirmedLeaver(step.state)) step.do({ kind: 'renew early page' });
  }
  if (!isLoggingOut(step.state)) step.do({ kind: 'send reads again' });
  step.do({ kind: 'give answer', answer });
}

function takeFailure(step: Step, outage: 'unreachable' | 'broken', error: Error): void {
  const isNew = step.state.question.failure !== 'unreachable' || outage === 'broken';
  // A browser fails the requests of a document that is leaving.
  if (isNew && !step.seen.isLeaving) step.do({ kind: 'report', error });
  step.setQuestion({ failure: outage });
  if (outage === 'broken') step.set({ named: undefined });
  const hasLeft = unconfirmedLeaver(step.state)?.by === 'signOut()';
  step.do(hasLeft ? { kind: 'show nobody' } : { kind: 'show outage', outage });
}

function takeNobody(step: Step): void {
  // The server may say so before it has had the logout.
  if (!isLoggingOut(step.state)) {
    // The other tabs may have missed it, and would not let the leaver in again.
    if (step.state.leaver?.logout === 'owed') step.tell('changed');
    step.setLogout('over');
  }
  step.do({ kind: 'store', record: 'announced' }, { kind: 'show nobody' });
}

function isShutOut({ state }: Step, userId: string): boolean {
  const leaver = unconfirmedLeaver(state);
  return isLoggingOut(state) || (!!leaver && (leaver.userId ?? userId) === userId);
}

function letIn(
  step: Step,
  user: Identity,
  reasons: readonly QuestionReason[],
  wasNobody: boolean,
): void {
  const { leaver } = step.state;
  // A request of the leaver's may yet bring their cookie back, in the place of this user's.
  const isOther = !!leaver?.userId && leaver.userId !== user.id;
  step.set({ hasSignedOut: false, leaver: isOther ? { ...leaver, logout: 'over' } : undefined });
  step.do({ kind: 'cancel overdue logouts' }, { kind: 'show user', user, reasons });
  // A session that has been alive all along does not answer a prompt.
  if (wasNobody || reasons.includes('signIn()') || reasons.includes("another tab's sign-in"))
    step.do({ kind: 'close prompt' });
}

/** Tells the other tabs of a user whom they may not know, as after a login on a page of the server. */
function announce(
  step: Step,
  userId: string,
  reasons: readonly QuestionReason[],
  announcedId?: string,
): void {
  if (userId === announcedId) return;
  step.do({ kind: 'store', record: 'announced', userId });
  // To answer such news with more could go on for ever.
  const isKnown =
    reasons.includes('signIn()') || reasons.every((one) => one === "another tab's news");
  if (!isKnown) step.tell('changed');
}

/** What was sent before this user came may set the former cookie again, or has just done so. */
function outdateRequests(step: Step, userId: string): void {
  step.do(
    { kind: 'call off reads' },
    { kind: 'call off writes', exceptOf: userId },
    { kind: 'outdate writes' },
  );
  if (step.seen.answersSoFar !== step.state.question.answersBefore) ask(step, 'a late answer');
}
