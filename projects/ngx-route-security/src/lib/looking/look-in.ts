import { EnvironmentInjector, inject } from '@angular/core';
import { map, Observable } from 'rxjs';
import { AccessDecisionEvent, DecisionLog, eventOf } from '../decision/decision-log';
import { SecurityState } from '../decision/security-state';
import { RememberedLocation } from '../denial/remembered-location';
import { SIGN_IN } from '../identity/current-sign-in';
import { IdentityState } from '../identity/identity';
import { LoggedEvent, SESSION_LOG } from '../identity/session-log';

/** The sign-in and the remembered URL, as they are at one moment. */
export interface Glance {
  readonly user: IdentityState;
  readonly activity?: 'fetching' | 'restored' | 'prompt';
  readonly lastEnding?: string;
  readonly rememberedUrl?: string;
  /** Why the user could not be asked for, while that is so. */
  readonly outage?: string;
  /** The latest events of `withSession()`, newest first. */
  readonly events?: readonly LoggedEvent[];
}

/** Reads what the library is doing, and changes none of it. Creating it starts nothing. */
export class LookIn {
  readonly #injector = inject(EnvironmentInjector);

  readonly decisions: Observable<AccessDecisionEvent> = inject(DecisionLog).published.pipe(
    map(eventOf),
  );

  changes(): Observable<void> {
    return this.#injector.get(SecurityState).changes();
  }

  /** Counts the calls of `reevaluate()`. */
  revision(): number {
    return this.#injector.get(SecurityState).current().revision;
  }

  glance(): Glance {
    const { user, isFetching, doubt, ended, outage } = this.#injector.get(SIGN_IN).peek();
    return {
      user,
      activity: doubt?.why ?? (isFetching ? 'fetching' : undefined),
      lastEnding: ended?.how,
      outage,
      events: this.#injector.get(SESSION_LOG),
      rememberedUrl: this.#injector.get(RememberedLocation).peek()?.url,
    };
  }
}
