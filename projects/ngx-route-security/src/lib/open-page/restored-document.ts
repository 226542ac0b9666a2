import { Location } from '@angular/common';
import { EnvironmentInjector, inject, Injectable, Provider } from '@angular/core';
import { APP_ROUTER } from '../base/app-router';
import { injectRestores } from '../base/browser-events';
import { injectReporter } from '../base/environment';
import { onFirstNavigation } from '../base/feature';
import { SecurityState } from '../decision/security-state';
import { currentNavigation } from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { IDENTITY_SOURCE } from '../identity/sign-in-source';
import { UserPlace } from '../place/user-place';
import { confirmSignIn } from './confirm-sign-in';
import { PageRemover } from './page-remover';

export function provideRestoredDocument(): Provider {
  return onFirstNavigation(() => inject(RestoredDocument));
}

/** Brings a restored app up to date: its user may have signed out, or in, on another page meanwhile. */
@Injectable({ providedIn: 'root' })
class RestoredDocument {
  readonly #injector = inject(EnvironmentInjector);
  readonly #signIn = inject(SIGN_IN);
  readonly #state = inject(SecurityState);

  constructor() {
    const report = injectReporter();
    injectRestores().subscribe(() => void this.#catchUp().catch(report));
  }

  async #catchUp(): Promise<void> {
    const injector = this.#injector;
    const { userId, doubt, ended } = this.#signIn.peek();
    // A prompt that is still open will confirm the user itself.
    if (doubt || !this.#state.current().enabled) return;
    const source = injector.get(IDENTITY_SOURCE);
    if (!userId) {
      source.ask?.();
      // A page that was kept for its `beforeunload` has had its chance.
      if (ended) this.#state.invalidate();
    } else if (source.ask && !source.followsRestores) {
      await this.#confirm(userId);
    }

    if (injector.destroyed) return;
    const router = injector.get(APP_ROUTER);
    if (injector.get(UserPlace).open ?? currentNavigation(router)) return;
    // The outlets were emptied for a login or a logout. This does what a fresh load would.
    const options = { replaceUrl: true, onSameUrlNavigation: 'reload' } as const;
    await router.navigateByUrl(injector.get(Location).path(true), options);
  }

  async #confirm(formerId: string): Promise<void> {
    const signIn = this.#signIn;
    signIn.send({ kind: 'doubted', why: 'restored' });
    if (await confirmSignIn(this.#injector)) return signIn.send({ kind: 'confirmed' });
    const { userId } = signIn.peek();
    if (userId && userId !== formerId) return this.#injector.get(PageRemover).discard(formerId);
    signIn.send({ kind: 'answered', user: null });
    this.#state.invalidate();
  }
}
