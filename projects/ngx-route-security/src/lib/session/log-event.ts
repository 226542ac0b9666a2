import { Injector } from '@angular/core';
import { SESSION_LOG } from '../identity/session-log';
import { SessionEvent } from './model/events';
import { SessionState } from './model/state';

const LOG_LENGTH = 20;

/** Notes an event for the development panel. */
export function logEvent(injector: Injector, event: SessionEvent, before: SessionState): void {
  const text = textOf(event, before);
  if (!text) return;
  const log = injector.get(SESSION_LOG);
  log.unshift({ time: new Date(), text });
  log.splice(LOG_LENGTH);
}

function textOf(event: SessionEvent, { question, calls }: SessionState): string | undefined {
  switch (event.kind) {
    case 'answered': {
      const { answer } = event;
      const who = answer.kind === 'user' ? `the user ${answer.user.id}` : answer.kind;
      return `asked for the user (${question.unanswered.join(', ')}): ${who}`;
    }
    case 'signIn()':
    case 'signOut()':
    case 'lock()':
      return `${event.kind} was called`;
    case 'gave up':
      return 'the prompt was given up';
    case 'call answered':
      return `the ${event.of} ${event.failure ? 'failed' : 'was answered'}`;
    case 'earlier write ended':
      return 'a write from before a login or a logout ended';
    case 'news':
      return `another tab said "${event.news}"`;
    case 'logout found':
      return "waiting for another tab's logout";
    case 'timer':
      return event.name === 'turn' ? `the ${calls[0]?.kind} is overdue` : undefined;
    default:
      return undefined;
  }
}
