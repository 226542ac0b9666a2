import { inject, Injector, NgZone } from '@angular/core';
import { Timer } from '../../base/timer';
import { SETTINGS } from '../../settings/settings';
import { TimerName } from '../model/events';
import { Dispatch, Handlers } from './port';

/** The model's timers. */
export class Clock {
  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  readonly #timers: Record<TimerName, Timer> = {
    question: new Timer(),
    turn: new Timer(),
    'follow-up': new Timer(),
    writes: new Timer(),
  };

  readonly handlers: Handlers<'timer'> = {
    timer: ({ name, share, ms = share && shareOfTimeout(this.#injector, share) }) =>
      ms === undefined
        ? this.#timers[name].clear()
        : this.#timers[name].set(ms, () =>
            this.#zone.run(() => this.dispatch({ kind: 'timer', name })),
          ),
  };

  constructor(private readonly dispatch: Dispatch) {}
}

export function shareOfTimeout(injector: Injector, share: number): number {
  return Math.ceil(injector.get(SETTINGS).config.timeoutMs * share);
}
