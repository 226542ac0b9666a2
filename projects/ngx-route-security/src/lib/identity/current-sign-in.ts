import { computed, inject, InjectionToken, Injector, signal, untracked } from '@angular/core';
import { injectReporter } from '../base/environment';
import { securityError } from '../base/errors';
import { Identity } from './identity';
import { warnOfDisguisedGuest, warnOfLookAlikeFields } from './near-misses';
import { hasRoundedId, roundedIdError } from './rounded-ids';
import { NOT_KNOWN_YET, SignIn } from './sign-in';
import { nextSignIn, SignInEvent } from './sign-in-events';
import { answer, IDENTITY_SOURCE } from './sign-in-source';

/** Holds the sign-in. The source starts at the first read, so it may inject this library. */
export class CurrentSignIn {
  readonly #injector = inject(Injector);
  readonly #report = injectReporter();
  readonly #sent = signal(NOT_KNOWN_YET);
  #latest = NOT_KNOWN_YET;
  #applied?: readonly SignInEvent[];
  /** Whether the source has started, and is not being read at this moment. */
  #isReadable = false;
  #hasReportedRounding = false;

  /** What the source tells is pulled, so that a change counts at the very next read. */
  readonly #events = computed(() => {
    this.#isReadable = false;
    try {
      return untracked(() => this.#injector.get(IDENTITY_SOURCE)).read();
    } catch (cause) {
      // A broken source must deny, not break every template that asks about the user.
      const advice = ngDevMode && 'it failed, so the user counts as signed out.';
      this.#report(securityError('RS006', 'identity source', advice, cause));
      return [answer(null)];
    } finally {
      this.#isReadable = true;
    }
  });

  readonly value = computed(() => {
    this.#sent();
    const events = this.#events();
    if (events !== this.#applied) this.#latest = events.reduce(nextSignIn, this.#latest);
    this.#applied = events;
    if (this.#latest.user) this.#inspect(this.#latest.user);
    return this.#latest;
  });

  readonly user = computed(() => this.value().user);

  /** Never starts the source: the caller may be on the way of the source's own first request. */
  peek(): SignIn {
    return this.#isReadable ? untracked(this.value) : this.#latest;
  }

  /** For what the library learns apart from the source. */
  send(event: SignInEvent): void {
    this.#latest = nextSignIn(this.peek(), event);
    untracked(() => this.#sent.set(this.#latest));
  }

  /** Tells the developer of a user who counts, and may be misread. */
  #inspect(user: Identity): void {
    if (ngDevMode) {
      warnOfLookAlikeFields(this, user, 'the user');
      warnOfDisguisedGuest(this, user);
    }
    if (this.#hasReportedRounding || !hasRoundedId(user)) return;
    this.#hasReportedRounding = true;
    // Later, because the app's handler may ask who the user is, which is being computed.
    queueMicrotask(() => this.#report(roundedIdError()));
  }
}

export const SIGN_IN = new InjectionToken(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SignIn' : '',
  {
    factory: () => new CurrentSignIn(),
  },
);
