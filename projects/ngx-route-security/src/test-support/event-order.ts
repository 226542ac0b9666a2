import { Event, EventType, Router, RouterEvent } from '@angular/router';

const ENDS = [
  EventType.NavigationEnd,
  EventType.NavigationCancel,
  EventType.NavigationError,
  EventType.NavigationSkipped,
];

/**
 * Subscribes as a progress bar does. The function says what is wrong with the order of the events
 * since its last call, if anything. Call it when no navigation is under way.
 *
 * @param isMidway Whether a navigation has started already.
 */
export function watchEventOrder(router: Router, isMidway = false): () => string | undefined {
  const events: (RouterEvent & { type: Event['type'] })[] = [];
  router.events.subscribe((event) => event instanceof RouterEvent && events.push(event));
  return () => {
    const seen = events.splice(0);
    let open = isMidway ? seen[0]?.id : undefined;
    isMidway = false;
    const isInOrder = seen.every(({ id, type }) => {
      const begins = type === EventType.NavigationStart || type === EventType.NavigationSkipped;
      const fits = begins ? open === undefined : open === id;
      open = ENDS.includes(type) ? undefined : id;
      return fits;
    });
    if (isInOrder && open === undefined) return undefined;
    return `events out of order: ${seen.map(({ id, type }) => `${EventType[type]} ${id}`).join(', ')}`;
  };
}
