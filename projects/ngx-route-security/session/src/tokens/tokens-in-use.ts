import { inject } from '@angular/core';
import { Renewal } from '../credentials';
import { SESSION_OPTIONS } from '../options';
import { Purpose } from '../own-requests';
import { Held, isSame, TokenStore } from './token-store';

interface Slot {
  readonly held?: Held;
}

/**
 * Which tokens a request carries. Only the request for the user takes them from the storage, where
 * another tab may have put another user's. The app's requests carry those that the server has
 * answered that request for, so none can go out as somebody whom this tab does not know of.
 */
export class TokensInUse {
  readonly #store = inject(TokenStore);
  readonly #options = inject(SESSION_OPTIONS);
  readonly #lent: { question?: Slot; logout?: Slot } = {};
  #answered?: Slot & { readonly isRefused: boolean };

  /** Set if the server's last word was that they are nobody's. */
  get refused(): Slot | undefined {
    return this.#answered?.isRefused ? this.#answered : undefined;
  }

  noteAnswer(held: Held | undefined, isRefused: boolean): void {
    this.#answered = { held, isRefused };
  }

  /** Gives the function that ends the loan. */
  lend(purpose: 'question' | 'logout', held?: Held): () => void {
    const slot = (this.#lent[purpose] = { held });
    return () => {
      if (this.#lent[purpose] === slot) this.#lent[purpose] = undefined;
    };
  }

  for(purpose?: Purpose): Held | undefined {
    if (purpose === 'question' || purpose === 'logout') return this.#lent[purpose]?.held;
    // Some servers refuse any request with an expired token. A login may need a good one, as to act as another user.
    if (purpose === 'refresh' || (purpose === 'login' && this.refused)) return undefined;
    const stored = this.#store.read();
    if (!this.#answered) return stored;
    // Another tab's sign-out may show in the storage first. A user's write must not go as a guest's then.
    return this.refused && !stored ? undefined : this.#answered.held;
  }

  /** For a request with `SEND_AT_ONCE`, which may be a later step of the app's `signOut` or `user`. */
  forStep(): Held | undefined {
    const { logout, question } = this.#lent;
    if (logout && typeof this.#options.signOut === 'function') return logout.held;
    return question && typeof this.#options.user === 'function' ? question.held : this.for();
  }

  watch(): Renewal {
    const sent = this.for();
    return (finding, write) => {
      const present = this.for();
      // The refresh has met an outage. A write can wait in its line for the next try.
      if (finding === 'unknown') return !!write && !!this.refused && isSame(sent, present);
      if (sent?.access === present?.access) return false;
      // Some servers refuse a dead token even at a URL that is open to guests.
      if (finding === 'ended') return !write && !present;
      if (finding !== 'guest') return finding === 'alive';
      // It has left before the server's first answer.
      return !write || (!write.author && sent?.signIn === present?.signIn);
    };
  }
}
