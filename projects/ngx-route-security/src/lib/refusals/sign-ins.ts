import { DestroyRef, inject, untracked } from '@angular/core';
import { SecurityState } from '../decision/security-state';
import { CURRENT_USER } from '../identity/current-user';

/** One user's time from sign-in to sign-out, or a guest's time. Compare them by identity. */
export interface SignIn {
  /** `null` for a guest, and `undefined` while it is not known. */
  userId: string | null | undefined;
}

/** Tells one sign-in from the next, even of the same user. */
export class SignIns {
  readonly #user = inject(CURRENT_USER);
  readonly #state = inject(SecurityState);
  readonly #destroyRef = inject(DestroyRef);
  #current: SignIn = { userId: undefined };
  #isFollowing = false;

  current(): SignIn {
    // The request may be the identity source's own, so this must not be what starts the source.
    const user = this.#user.isSettled ? untracked(this.#user) : undefined;
    if (user === undefined) return this.#current;
    if (!this.#isFollowing && !this.#destroyRef.destroyed) {
      this.#isFollowing = true;
      this.#state.changes().subscribe(() => this.current());
    }
    const userId = user?.id ?? null;
    // What was sent before the user was known went with the credentials of whoever that turns out to be.
    if (this.#current.userId === undefined) this.#current.userId = userId;
    if (this.#current.userId !== userId) this.#current = { userId };
    return this.#current;
  }

  /** Makes all requests so far those of an earlier sign-in, though the identity may lag behind. */
  end(): void {
    this.#current = { ...this.#current };
  }
}
