import { Identity } from '../../identity/identity';
import { QuestionReason, SessionAnswer } from '../session-server';
import { Call, LogoutCause } from './state';

/** All that tabs tell each other. It names no user: only the server may. Release 0.3.0 takes the last two for `changed`. */
export type News = 'changed' | 'signed out' | 'signed in' | 'locked';

export type TimerName = 'question' | 'turn' | 'follow-up' | 'writes';

/** Why a write is not sent. */
export type Unsent = 'user has left' | 'no answer' | 'not signed out' | 'too many';

export type SessionEvent =
  /** `signingOutId`: whose sign-out a reload has cut off. */
  | { readonly kind: 'started'; readonly signingOutId?: string }
  | { readonly kind: 'reason to ask'; readonly reason: QuestionReason }
  /** `announcedId`: the user whom any tab has last found. */
  | { readonly kind: 'answered'; readonly answer: SessionAnswer; readonly announcedId?: string }
  /** `isSent` for a promise, whose request cannot be held back. */
  | { readonly kind: 'signIn()'; readonly id: number; readonly isSent: boolean }
  | { readonly kind: LogoutCause | 'gave up'; readonly id: number }
  | { readonly kind: 'turn granted'; readonly id: number; readonly hasWaited: boolean }
  | {
      readonly kind: 'call answered';
      readonly id: number;
      readonly of: Call['kind'];
      /** Whether a logout has surely ended the session. */
      readonly isSure?: boolean;
      readonly failure?: { readonly cause: unknown };
    }
  /** `userId`: whose cookie it had, if that is known. */
  | { readonly kind: 'earlier write ended'; readonly userId?: string | null }
  /** `pageUserId`: whose page is open, or is being removed. */
  | { readonly kind: 'news'; readonly news: News; readonly pageUserId?: string }
  | { readonly kind: 'logout found' | 'logouts over' | 'turn taken' | 'turn free' }
  | { readonly kind: 'timer'; readonly name: TimerName }
  | { readonly kind: 'write made' }
  /** Follows any other event, and any change of the surroundings, until it changes nothing. */
  | { readonly kind: 'go on' };

export type Command =
  // To the server.
  | { readonly kind: 'ask'; readonly reasons: readonly QuestionReason[] }
  | { readonly kind: 'cancel question' | 'cancel overdue logouts' }
  /** Answers it with an outage. Without a `cause`, the time has run out. */
  | { readonly kind: 'give up question'; readonly cause?: unknown }
  | { readonly kind: 'send'; readonly id: number; readonly of: Call['kind'] }
  | { readonly kind: 'forget tokens'; readonly isOwn: boolean }
  // To the clock. `share` is of `timeoutMs`. With neither time, the timer is cleared.
  | {
      readonly kind: 'timer';
      readonly name: TimerName;
      readonly ms?: number;
      readonly share?: number;
    }
  // To the other tabs.
  | { readonly kind: 'tell'; readonly news: News }
  | { readonly kind: 'want turn' | 'end turn'; readonly id: number }
  | { readonly kind: 'show logout'; readonly isShown: boolean }
  | { readonly kind: 'watch logouts' | 'watch turn' }
  // To the storage. Without a user, the record is removed.
  | {
      readonly kind: 'store';
      readonly record: 'signing-out' | 'announced';
      readonly userId?: string;
    }
  // To the page.
  | {
      readonly kind: 'show user';
      readonly user: Identity;
      readonly reasons: readonly QuestionReason[];
    }
  | { readonly kind: 'show outage'; readonly outage: 'unreachable' | 'broken' }
  | { readonly kind: 'show fetching' | 'show nobody' | 'show signed out' | 'close prompt' }
  | { readonly kind: 'renew early page' | 'forget early page' }
  | { readonly kind: 'report'; readonly error: unknown }
  | { readonly kind: 'report unconfirmed'; readonly ending: Unconfirmed }
  | { readonly kind: 'report waiting writes'; readonly blocked: string }
  // To those who are waiting.
  | { readonly kind: 'give answer'; readonly answer: SessionAnswer }
  | { readonly kind: 'end call'; readonly id: number; readonly ending: CallEnding }
  | { readonly kind: 'call off reads' | 'send reads again' | 'outdate writes' }
  | { readonly kind: 'call off writes'; readonly exceptOf: string }
  | { readonly kind: 'send write' | 'stop waiting for write' }
  | { readonly kind: 'fail write' | 'fail all writes'; readonly why: Unsent };

export type CallEnding =
  | { readonly kind: 'done'; readonly hasUser?: boolean }
  | { readonly kind: 'failed'; readonly cause: unknown }
  | Unconfirmed;

/** The session may still be alive. */
export interface Unconfirmed {
  readonly kind: 'unconfirmed';
  readonly by: LogoutCause;
  readonly cause?: unknown;
}
