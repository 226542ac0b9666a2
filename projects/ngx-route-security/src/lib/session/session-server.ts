import { InjectionToken } from '@angular/core';
import { Observable } from 'rxjs';
import { Identity } from '../identity/identity';

/** Why the session asks its server who the user is. */
export type QuestionReason =
  | 'start-up'
  | 'signIn()'
  | 'a failed signIn()'
  | 'signOut()'
  | 'lock()'
  | 'refresh()'
  | "another tab's news"
  | "another tab's sign-in"
  | 'an unconfirmed sign-out'
  | 'a login is waiting'
  | 'a late answer'
  | 'new tokens'
  | 'a return to the tab'
  | 'the network is back'
  | 'Back restored the page'
  | 'a write is waiting'
  | 'a suspicious answer'
  | 'a failed download'
  | 'a prompt is open'
  | 'the prompt was answered'
  | 'no answer so far';

/** What the server says when it is asked who the user is. */
export type SessionAnswer =
  | { readonly kind: 'user'; readonly user: Identity }
  | {
      readonly kind: 'nobody';
      /** Whether the app's requests get a redirect that a page may not follow. */
      readonly isByRedirect?: boolean;
      /** Whether the question itself gets that too, so that asking may break a login in another tab. */
      readonly startsLogin?: boolean;
      /** Whether `refresh()` may bring the user back. The session goes on refreshing for as long as this is set. */
      readonly isExpired?: boolean;
    }
  | { readonly kind: 'unreachable' | 'broken'; readonly error: Error };

/** The app's server, as the session needs it. */
export interface SessionServer {
  /** What it has in common with the servers of the tabs that share its session. */
  readonly name: string;
  /** Whether `signOut()` runs the app's code, which may send more requests after its first. */
  readonly maySignOutInSteps: boolean;
  /** Whether it has been seen to hand out XSRF tokens. */
  readonly usesXsrf?: boolean;
  /**
   * Emits once, and never fails. Unsubscribing cancels it.
   *
   * @param isAfterChange Whether there is word of a change, as against a poll or a return to the tab.
   */
  ask(isAfterChange?: boolean): Observable<SessionAnswer>;
  /** Gives whether the session has surely ended. Rejects if the server has refused. */
  signOut(calledOff: Observable<unknown>): Promise<boolean>;
  /** Gets new tokens, or forgets the present ones if that is refused. Rejects in an outage. */
  refresh?(): Promise<void>;
  /** Forgets the tokens, at once, for a logout of this tab or another. */
  forget?(isOwn: boolean): void;
  /** Emits when another tab has replaced the tokens by those of another sign-in, or by none. */
  readonly changes?: Observable<unknown>;
}

/** Tells the audit that the app has a session, without creating any part of it. */
export const HAS_SESSION = new InjectionToken<boolean>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'HasSession' : '',
);

export const SESSION_SERVER = new InjectionToken<SessionServer>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SessionServer' : '',
);
