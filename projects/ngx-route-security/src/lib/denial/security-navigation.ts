import { untracked } from '@angular/core';
import { Navigation, Router } from '@angular/router';
import { RouteRequest } from '../decision/route-request';

/**
 * Travels as the `info` of a navigation that this library asks for. The router hands `info` on
 * through further redirects, and drops it with a guard result that loses to another guard's.
 */
export class SecurityNavigation {
  /** The denial's effects. They run once, when the router really follows the redirect. */
  onStart?: (navigation: Navigation) => void;
  onEnd?: () => void;

  constructor(
    /** Whether it takes the user off a page that they may no longer see. */
    readonly removal: boolean,
    /** The denials that led here, oldest first. */
    readonly trail: readonly RouteRequest[] = [],
  ) {}
}

export function currentNavigation(router: Router): Navigation | null {
  return untracked(router.currentNavigation);
}

export function currentSecurityNavigation(router: Router): SecurityNavigation | undefined {
  const info = currentNavigation(router)?.extras.info;
  return info instanceof SecurityNavigation ? info : undefined;
}
