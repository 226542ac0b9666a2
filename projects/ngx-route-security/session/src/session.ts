import { computed, inject, Injectable, Signal } from '@angular/core';
import { Identity, ɵSessionControl } from 'ngx-route-security';
import { from, isObservable, Observable } from 'rxjs';
import { Credentials } from './credentials';
import { asOwnRequests } from './own-requests';

/** `unreachable`: there is no user, and the server could not be asked whether there should be. */
export type SessionStatus = 'unknown' | 'signedIn' | 'signedOut' | 'unreachable';

/**
 * The session of `withSession()`.
 *
 * ```ts
 * await inject(Session).signIn(http.post('/api/login', { username, password }));
 * ```
 */
@Injectable({ providedIn: 'root' })
export class Session {
  readonly #control = inject(ɵSessionControl);
  readonly #credentials = inject(Credentials, { optional: true });

  /** The signed-in user. During a prompt to sign in again, it still names them. */
  readonly user: Signal<Identity | null> = computed(() => this.#control.user() ?? null);

  /** What is known of the user. It is `unknown` until the server's first answer. */
  readonly status: Signal<SessionStatus> = computed(() => {
    const user = this.#control.user();
    if (user) return 'signedIn';
    if (this.#control.isUnreachable()) return 'unreachable';
    return user === null ? 'signedOut' : 'unknown';
  });

  /**
   * Whether the last user has signed out, in this tab or another, and nobody has signed in since.
   * An app that starts single sign-on by itself must not do so then.
   */
  readonly hasSignedOut: Signal<boolean> = this.#control.hasSignedOut;

  /** Asks the server who the user is, as after a change of their roles, and gives `user()`. It never rejects. */
  refresh(): Promise<Identity | null> {
    return this.#control.refresh();
  }

  /**
   * Sends your login request, tells the other tabs, and gives whom the server names afterwards.
   * It rejects with the request's own error, such as that for a wrong password.
   */
  signIn(login: Observable<unknown> | PromiseLike<unknown>): Promise<Identity | null> {
    // A promise may fail before its turn has come, or without ever getting one.
    if (!isObservable(login)) login.then(undefined, () => undefined);
    const own = new Observable((observer) => asOwnRequests(() => from(login).subscribe(observer)));
    return this.#control.signIn(this.#credentials?.follow(own) ?? own, !isObservable(login));
  }

  /**
   * Signs the user out at once, in every tab, and ends the server's session. It rejects if that may
   * still be alive: warn the user then.
   */
  signOut(): Promise<void> {
    return this.#control.signOut();
  }

  /**
   * Ends the server's session, and prompts over the page until the same user has signed in again.
   * It resolves once the server names nobody. If it rejects, the prompt stays all the same.
   */
  lock(): Promise<void> {
    return this.#control.lock();
  }
}
