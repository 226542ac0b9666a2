import { QuestionReason } from '../session-server';

/** The two ways to end the server's session. A sign-out takes the page too, and a lock keeps it. */
export type LogoutCause = 'signOut()' | 'lock()';

/** Whom the server has named. `userId` is `null` for a guest. */
export interface Named {
  readonly userId: string | null;
  /** Whether it named nobody by a redirect that a page may not follow. */
  readonly isByRedirect?: boolean;
  /** Whether asking has started a login on the server, in the place of any that was under way. */
  readonly startsLogin?: boolean;
}

/** A user who has signed out or has been locked out, until they are let in again. */
export interface Leaver {
  /** Absent if it may be anybody. */
  readonly userId?: string;
  readonly by: LogoutCause;
  /**
   * Until it is `over`, the server's naming them does not let them in. While it is `owed`, this tab
   * sends the logout whenever the server does name them.
   */
  readonly logout: 'unconfirmed' | 'owed' | 'owed once' | 'over';
}

interface CallBase {
  readonly id: number;
  /**
   * `waiting` for its turn; `asking first` who is there; `ready` to be sent; `sent`; `answered`;
   * `asking` who is there afterwards.
   */
  readonly step: 'waiting' | 'asking first' | 'ready' | 'sent' | 'answered' | 'asking';
  /** `granted` once the other tabs' earlier calls are over. It is `overdue` after `timeoutMs`. */
  readonly turn: 'wanted' | 'granted' | 'running' | 'overdue';
  /** Its request's error. */
  readonly failure?: { readonly cause: unknown };
}

export interface Login extends CallBase {
  readonly kind: 'login';
  /** A promise, which can be neither held back nor cancelled. */
  readonly isSent: boolean;
  /** Who was there before it, if that is known. */
  readonly before?: Named;
  /** Whether a logout has been called for since. */
  readonly isOvertaken?: boolean;
}

export interface Logout extends CallBase {
  readonly kind: 'logout';
  readonly by: LogoutCause;
  readonly userId?: string;
  /** Whether it is a guest's, who has no session that could outlive it. */
  readonly isGuests?: boolean;
  /** Whether its answer showed that the session has ended. */
  readonly isSure?: boolean;
  /** What may have set the cookie after it: something from before it, or a later sign-in. */
  readonly followedBy?: 'an earlier request' | 'an earlier login' | 'a sign-in';
  readonly isRepeated?: boolean;
}

/** Gets new tokens for the same user. */
export interface Refresh extends CallBase {
  readonly kind: 'refresh';
}

/** Something that changes the server's session, and so has to take its turn. */
export type Call = Login | Logout | Refresh;

/** The request for the user. One is under way at a time, and the reasons that come meanwhile share the next. */
export interface Question {
  readonly step: 'none' | 'gathering' | 'ready' | 'sent';
  /** Why the next one is wanted. */
  readonly wanted: readonly QuestionReason[];
  /** Why the earlier ones were sent. These stand until one has an answer. */
  readonly unanswered: readonly QuestionReason[];
  /** `Surroundings.answersSoFar`, when it was sent. */
  readonly answersBefore?: number;
  /** Set from a question that has failed until one is answered. */
  readonly failure?: 'unreachable' | 'broken';
}

export type FollowUpCause =
  'no answer so far' | 'a logout is owed' | 'an unconfirmed sign-out' | 'a prompt is open';

/** All that the session knows. docs/architecture.md has the table. */
export interface SessionState {
  /** The server's last word. */
  readonly named?: Named;
  /** How far that still holds: `fresh` in the moment that it arrives, `doubtful` once the cookie may have changed. */
  readonly trust: 'fresh' | 'standing' | 'doubtful';
  /** Counts how often it has become `doubtful`. */
  readonly doubts: number;
  readonly leaver?: Leaver;
  /** Whether the last user has left by a sign-out, in any tab. */
  readonly hasSignedOut: boolean;
  readonly question: Question;
  /** In call order. Only the first one acts, except that a logout is sent at once. */
  readonly calls: readonly Call[];
  readonly nextCallId: number;
  /** Set until no tab has a logout under way, nor a request from before one. `found`: another tab has. */
  readonly logoutWatch?: 'looking' | 'found';
  /** Whether this tab shows the others that it has. */
  readonly isShowingLogout: boolean;
  /** Whether another tab has been seen to have the turn. Its call may set the cookie at any moment. */
  readonly isTurnTaken?: boolean;
  /** The timer that asks again while all is not well. */
  readonly followUp?: {
    readonly cause: FollowUpCause;
    readonly count: number;
    readonly isSet: boolean;
  };
  /** What the line of writes is waiting for, with a time limit. */
  readonly writesWaitFor?: 'the user' | 'the write before';
  /** Set from the first write that leaves the line until that is empty. */
  readonly isLineMoving?: boolean;
}

export const NEW_SESSION: SessionState = {
  trust: 'doubtful',
  doubts: 0,
  hasSignedOut: false,
  question: { step: 'none', wanted: [], unanswered: [] },
  calls: [],
  // The app's own calls count upwards from 1.
  nextCallId: -1,
  isShowingLogout: false,
};

/** Who made a write. `id` is `null` for a guest. */
export interface Author {
  readonly id: string | null;
  /** If not, it came from the page or the dialog of a user who had left. */
  readonly wasSignedIn: boolean;
}

/** What the ports show at the moment of an event. */
export interface Surroundings {
  /** Whom the app shows as the user. */
  readonly userId?: string;
  readonly isPrompting: boolean;
  readonly hasFocus: boolean;
  readonly isVisible: boolean;
  /** Whether the document is on its way to another, as to a provider's logout page. */
  readonly isLeaving: boolean;
  /** Whether the logout is a function of the app's, which may send several requests. */
  readonly maySignOutInSteps: boolean;
  readonly usesXsrf: boolean;
  /** The app's writes that are on their way. An `earlier` one has the cookie of a user from before a login or a logout. */
  readonly writesUnderWay: 'none' | 'present' | 'earlier';
  /** Counts the app's requests that have ended. Each may have set the cookie. */
  readonly answersSoFar: number;
  /** The first write in the line. A refused one is not `isWanted` until its refusal has been explained. */
  readonly firstWrite?: { readonly author?: Author; readonly isWanted: boolean };
  /** Whether a write that goes alone has yet to be answered. */
  readonly isWriteAlone: boolean;
}

/** The leaver whose session the server may still have. */
export function unconfirmedLeaver({ leaver }: SessionState): Leaver | undefined {
  return leaver?.logout === 'over' ? undefined : leaver;
}

/** Whether a logout has been sent, and it is not known yet how that went. */
export function isLoggingOut({ calls }: SessionState): boolean {
  return calls.some(
    ({ kind, step }) => kind === 'logout' && step !== 'waiting' && step !== 'asking first',
  );
}

/** Whether the app should not count as stable yet. */
export function isWaitingForServer({ question, calls }: SessionState): boolean {
  return question.step !== 'none' || calls.some(({ turn }) => turn !== 'overdue');
}

/** Whether a logout's answer, in any tab, could still take a new login's cookie with it. */
export function mayBeLoggingOut(state: SessionState): boolean {
  return !!state.logoutWatch || isLoggingOut(state);
}
