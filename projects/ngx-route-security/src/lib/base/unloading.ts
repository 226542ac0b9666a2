import { inject, NgZone } from '@angular/core';
import { injectWindowEvents } from './browser-events';

/** How long another page, such as a provider's logout page, gets to load. */
const LEAVING_MS = 10_000;

/** Gives a function that says whether the document is on its way to another. */
export function injectIsUnloading(): () => boolean {
  let beganAt = -Infinity;
  // `pageshow`: Back has restored the document as it was when it left, which it is no longer doing.
  const events = injectWindowEvents('beforeunload', 'pageshow');
  inject(NgZone).runOutsideAngular(() =>
    events.subscribe(({ type }) => (beganAt = type === 'pageshow' ? -Infinity : Date.now())),
  );
  return () => Date.now() - beganAt < LEAVING_MS;
}
