import { inject, Injector } from '@angular/core';
import { filter, firstValueFrom } from 'rxjs';
import { SecurityState } from '../decision/security-state';
import { SIGN_IN } from '../identity/current-sign-in';
import { SignInEvent } from '../identity/sign-in-events';
import { SignInSource } from '../identity/sign-in-source';
import { REAUTHENTICATOR } from '../refusals/reauthenticator';
import { unconfirmedLeaver } from './model/state';
import { SessionRunner } from './session-runner';

/** The session prompts when the user returns to the tab, and for a lock, so the user may well be away. */
const PROMPT_TIMEOUT_MS = 24 * 60 * 60_000;

/** The session as an identity source. It starts when the user is first needed, and so not on a server, nor in a spec. */
export class SessionSource {
  readonly #injector = inject(Injector);
  readonly #signIn = inject(SIGN_IN);

  runner?: SessionRunner;

  /** Called in an injection context. */
  start(): SignInSource {
    const runner = (this.runner = new SessionRunner());
    const prompter = inject(REAUTHENTICATOR, { optional: true });
    if (prompter)
      prompter.signOut = () => runner.server.call((id) => runner.dispatch({ kind: 'gave up', id }));
    const noEvents: SignInEvent[] = [];
    return {
      read: () => noEvents,
      ask: () =>
        void runner.ask(this.#signIn.peek().doubt ? 'the prompt was answered' : 'refresh()'),
      whenAnswered: () => this.#whenAnswered(),
      hasUnconfirmedSignOut: () => !!unconfirmedLeaver(runner.state),
      needsFetch: true,
      followsRestores: true,
      isLoginServer: true,
      prompts: { timeoutMs: PROMPT_TIMEOUT_MS, mayBeLocks: true },
    };
  }

  async #whenAnswered(): Promise<void> {
    const isDone = () => {
      const { doubt, isFetching, outage } = this.#signIn.peek();
      return !doubt || !(isFetching || outage);
    };
    const changes = this.#injector.get(SecurityState).changes();
    if (!isDone()) await firstValueFrom(changes.pipe(filter(isDone)));
  }
}
