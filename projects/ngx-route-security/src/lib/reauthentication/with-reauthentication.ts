import { inject, Injectable, Signal } from '@angular/core';
import { securityError } from '../base/errors';
import { feature, RouteSecurityFeature } from '../base/feature';
import { REAUTHENTICATOR } from '../refusals/reauthenticator';
import { ReauthenticationOptions } from './options';
import { Prompter } from './prompter';

/**
 * When a sign-in runs out on a page that needs one, keeps the page and asks the user to sign in
 * again. Refused requests wait, and are repeated only if the same user is back.
 *
 * ```ts
 * withReauthentication({ prompt: ({ user, signal }) => inject(SignInDialog).open(user, signal) })
 * ```
 */
export function withReauthentication(options: ReauthenticationOptions): RouteSecurityFeature {
  return feature({
    provide: REAUTHENTICATOR,
    useFactory: () => new Prompter(options),
  });
}

/** The prompt of `withReauthentication()`. */
@Injectable({ providedIn: 'root' })
export class Reauthentication {
  readonly #prompter = inject(REAUTHENTICATOR, { optional: true }) ?? missingFeature();

  /** `true` from the start of a prompt until its outcome is known. */
  readonly isPending: Signal<boolean> = this.#prompter.isPending;

  /**
   * Prompts now, and gives whether the same user has signed in again. For a guest, or on a page
   * that needs no sign-in, it does nothing and gives `false`. The server's session stays alive.
   */
  async start(): Promise<boolean> {
    return this.#prompter.prompt() ?? false;
  }
}

function missingFeature(): never {
  throw securityError(
    'RS001',
    'add withReauthentication()',
    ngDevMode && 'it goes into provideRouteSecurity().',
  );
}
