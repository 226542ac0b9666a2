import { effect, Injector, Provider, untracked } from '@angular/core';
import { WATCH_SIGNALS, WatchSignals } from './security-state';

export const watchSignals: WatchSignals = (read, notify, injector: Injector) => {
  const run = () => {
    read();
    untracked(notify);
  };
  untracked(() => effect(run, { injector }));
};

/** For a feature that depends on signals of the app's. The core does without Angular's `effect`. */
export function provideSignalWatch(): Provider {
  return { provide: WATCH_SIGNALS, useValue: watchSignals };
}
