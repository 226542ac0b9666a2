import { DOCUMENT, inject, Provider } from '@angular/core';
import { after } from '../base/eventually';
import { SIGN_IN } from '../identity/current-sign-in';
import { Testimony, WITNESS, Witness } from '../rights/witness';
import { SentRequest, SessionRequests } from './session-requests';
import { SessionSource } from './session-source';

export function provideWitness(): Provider {
  // It is first needed once the user is known. On a server, and in a spec, the session never starts.
  const create = () => (inject(SessionSource).runner ? new SessionWitness() : null);
  return { provide: WITNESS, useFactory: create };
}

/** Tells the loaders of rights whose session their answers were given to, whatever client they use. */
class SessionWitness implements Witness {
  readonly #document = inject(DOCUMENT);
  readonly #signIn = inject(SIGN_IN);
  readonly #requests = inject(SessionRequests);

  watch(isRepeat: boolean): ReturnType<Witness['watch']> {
    const sent = this.#requests.watch();
    const isGuest = !this.#signIn.peek().userId;
    const hadFocus = this.#document.hasFocus();
    return (isSuspect) => {
      // A tab without the focus is never sure at once, so there the server's word has to do.
      const isAway = !hadFocus && !this.#document.hasFocus();
      const isWordEnough = isAway && (isRepeat || isGuest || !isSuspect);
      const judge = (vouched: ReturnType<SentRequest['vouch']>) =>
        after(vouched, (isSame): Testimony => {
          if (!isSame) return 'unknown';
          return vouched === true || isWordEnough ? 'theirs' : 'ask again';
        });
      const vouched = sent.vouch();
      if (!isSuspect || (isGuest && vouched !== true)) return judge(vouched);
      // A user's cookie may have come without any sign of it.
      if (isGuest) return sent.confirm().then((isSame) => judge(isSame && sent.vouch()));
      return sent.explain().then((finding) => {
        if (finding !== 'alive') return finding === 'mended' ? 'ask again' : 'unknown';
        // Another tab may have signed in while the server was being asked.
        return judge(vouched === true ? sent.vouch() : vouched);
      });
    };
  }

  async whenHeard(): Promise<unknown> {
    // The session may hear of the same event a moment later.
    await Promise.resolve();
    return this.#requests.watch().vouch();
  }
}
