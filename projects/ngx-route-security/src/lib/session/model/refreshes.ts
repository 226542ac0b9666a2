// New tokens, for a server that has refused the present ones.
import { ask, doubt } from './questions';
import { Refresh } from './state';
import { Step } from './step';

/** The question that found the tokens expired stays unanswered until this is over. */
export function wantRefresh(step: Step): void {
  doubt(step);
  if (!step.callsOf('refresh').length)
    step.addCall({ kind: 'refresh', id: step.takeCallId(), step: 'waiting', turn: 'wanted' });
}

export function advanceRefresh(step: Step, call: Refresh): void {
  const isOverdue = call.step === 'sent' && call.turn === 'overdue';
  if (call.step === 'waiting' && !step.state.logoutWatch) return step.send(call);
  if (call.step !== 'answered' && !isOverdue) return;
  step.setCall(call, { step: 'asking' });
  if (!call.failure && !isOverdue) return ask(step, 'new tokens');
  // An outage does not end the session. The request goes on, since its token may be good only once.
  step.do({ kind: 'give up question', cause: call.failure?.cause });
}
