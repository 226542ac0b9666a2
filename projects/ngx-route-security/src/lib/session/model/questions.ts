// When the server is asked who the user is.
import { QuestionReason } from '../session-server';
import { unconfirmedLeaver } from './state';
import { Step } from './step';

/** After these, the answer to a question that is under way may be about the former session. */
const CHANGES: readonly QuestionReason[] = [
  'signIn()',
  'a failed signIn()',
  'signOut()',
  'lock()',
  'new tokens',
  'the prompt was answered',
  "another tab's news",
  "another tab's sign-in",
  'a late answer',
  'Back restored the page',
];

/** The share of `timeoutMs` that the server gets, so that a navigation which waits for it can still say why. */
export const TIME_SHARE = 0.8;

/** Whether the cookie may be another user's after that. */
export function isDoubt(reason: QuestionReason): boolean {
  return CHANGES.includes(reason) || reason === 'a return to the tab';
}

export function doubt(step: Step): void {
  step.set({ trust: 'doubtful', doubts: step.state.doubts + 1 });
}

export function ask(step: Step, reason: QuestionReason): void {
  const { question } = step.state;
  if (isDoubt(reason)) doubt(step);
  if (!question.wanted.includes(reason)) step.setQuestion({ wanted: [...question.wanted, reason] });
  if (CHANGES.includes(reason)) cancelQuestion(step);
}

/** For a rule that needs no newer answer than the one which is on its way. */
export function askUnlessAsking(step: Step, reason: QuestionReason): void {
  const { question } = step.state;
  if (question.step === 'none' && !question.wanted.length) ask(step, reason);
}

function cancelQuestion(step: Step): void {
  if (step.state.question.step !== 'sent') return;
  step.setQuestion({ step: 'none' });
  step.do({ kind: 'cancel question' }, { kind: 'timer', name: 'question' });
}

/**
 * During a logout the server may name a user who has left, and its answer may set their cookie again.
 * During a refresh it would only refuse the token once more.
 */
function mustWait({ state }: Step): boolean {
  const [first] = state.calls;
  return !!state.logoutWatch || (first?.kind === 'refresh' && first.step !== 'asking');
}

/** Waits for the end of the task, so that the reasons which come together share one request. */
export function gatherReasons(step: Step): void {
  const { question } = step.state;
  if (question.step !== 'none' || !question.wanted.length) return;
  step.setQuestion({ step: 'gathering' });
  // A guest's denial waits for a fetch, but need not wait for a sign-out.
  const { leaver, logoutWatch } = step.state;
  const isAfterLogout = !!unconfirmedLeaver(step.state) || (!!leaver && !!logoutWatch);
  if (step.seen.userId || !isAfterLogout) step.do({ kind: 'show fetching' });
  step.do({ kind: 'timer', name: 'question', ms: 0 });
}

export function onQuestionTimer(step: Step): void {
  if (step.state.question.step === 'gathering') return step.setQuestion({ step: 'ready' });
  step.do(
    { kind: 'report waiting writes', blocked: 'the request for the user' },
    { kind: 'give up question' },
  );
}

export function sendQuestion(step: Step): void {
  const { wanted, unanswered, step: stage } = step.state.question;
  if (stage !== 'ready' || mustWait(step)) return;
  const reasons = [...new Set([...unanswered, ...wanted])];
  const answersBefore = step.seen.answersSoFar;
  step.setQuestion({ step: 'sent', wanted: [], unanswered: reasons, answersBefore });
  step.do({ kind: 'timer', name: 'question', share: TIME_SHARE }, { kind: 'ask', reasons });
  if (!step.state.calls.length && !step.state.isTurnTaken) step.do({ kind: 'watch turn' });
}
