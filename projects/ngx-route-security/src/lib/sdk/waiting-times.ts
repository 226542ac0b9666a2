import { Injector } from '@angular/core';
import { backOff } from '../base/back-off';
import { SETTINGS } from '../settings/settings';

const SHORTEST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 60_000;

/** How long to wait before the provider is asked again. */
export function pauseAfter(failures: number): number {
  return backOff(Math.max(failures - 1, 0), SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS);
}

/** How long the first navigation waits for the provider. It has to end before it runs out of time. */
export function patienceMs(injector: Injector): number {
  return injector.get(SETTINGS).config.timeoutMs / 2;
}
