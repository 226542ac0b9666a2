// Asking again while all is not well. Only this timer retries, and its pauses grow.
import { backOff } from '../../base/back-off';
import { oweLogout } from './logouts';
import { ask } from './questions';
import { FollowUpCause, isWaitingForServer, unconfirmedLeaver } from './state';
import { Step } from './step';

/** The first and the longest pause, in milliseconds, and how many there are. */
const PAUSES: Record<FollowUpCause, readonly [first: number, longest: number, count?: number]> = {
  'no answer so far': [1000, 30_000],
  'a logout is owed': [2000, 15_000],
  // To go on would keep the session alive.
  'an unconfirmed sign-out': [1000, 4000, 4],
  // The user may sign in where no tab of the app can tell of it.
  'a prompt is open': [2000, 10_000],
};

function causeOf({ state, seen }: Step): FollowUpCause | undefined {
  const leaver = unconfirmedLeaver(state);
  if (state.question.failure === 'unreachable') return 'no answer so far';
  if (leaver && leaver.logout !== 'unconfirmed') return 'a logout is owed';
  // The tab whose lock has failed may be closed by now.
  if (leaver?.by === 'lock()' && seen.hasFocus) return 'a logout is owed';
  if (seen.isPrompting) return state.named?.startsLogin ? undefined : 'a prompt is open';
  return leaver && state.followUp?.cause === 'an unconfirmed sign-out'
    ? state.followUp.cause
    : undefined;
}

export function planFollowUp(step: Step): void {
  const { followUp } = step.state;
  // Some servers set the cookie with each answer, and one to this would undo a login under way.
  if (isWaitingForServer(step.state)) return;
  const cause = causeOf(step);
  if (!cause) return followUp && step.set({ followUp: undefined });
  const isSame = cause === followUp?.cause;
  const count = isSame ? followUp.count : 0;
  const [firstMs, longestMs, most = Infinity] = PAUSES[cause];
  if ((isSame && followUp.isSet) || count >= most) return;
  step.set({ followUp: { cause, count: count + 1, isSet: true } });
  step.do({ kind: 'timer', name: 'follow-up', ms: backOff(count, firstMs, longestMs) });
}

export function onFollowUpTimer(step: Step): void {
  const { followUp } = step.state;
  if (!followUp) return;
  step.set({ followUp: { ...followUp, isSet: false } });
  const { cause } = followUp;
  // The logout may be the very navigation that is under way.
  if (step.seen.isLeaving && cause !== 'no answer so far') return;
  if (cause !== causeOf(step) || isWaitingForServer(step.state)) return;
  if (cause === 'a logout is owed') oweLogout(step);
  else if (cause !== 'a prompt is open' || step.seen.isVisible) ask(step, cause);
}
