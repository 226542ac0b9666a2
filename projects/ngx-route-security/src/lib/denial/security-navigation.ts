import { Location } from '@angular/common';
import { untracked } from '@angular/core';
import { EventType, Navigation, NavigationCancellationCode, Router } from '@angular/router';
import { DeniedDecision } from '../decision/access-decision';
import { RouteRequest } from '../decision/route-request';
import { Identity } from '../identity/identity';

/** A denied request, with all that its redirect and its remembering depend on. */
export interface Denial {
  readonly request: RouteRequest;
  readonly decision: DeniedDecision;
  /** The id of the user whose sign-in ended, who alone may come back to the URL. */
  readonly owner?: string;
  /** The `state` of the navigation that was denied. */
  readonly state?: object;
  /** Whether it is another try at what may be remembered already, which then stays as it is. */
  readonly isRetry?: boolean;
  readonly isForgotten?: boolean;
  /** Whether `stayOnDeny` can apply. */
  readonly mayStay?: boolean;
  /** Set if the user asked for nothing new, so that a login which is under way will do. */
  readonly isFollowUp?: boolean;
  /** Set on a `guestOnly` denial that led to the remembered URL, as a second one will not. */
  readonly isResumed?: boolean;
}

/**
 * Travels as the `info` of a navigation that this library asks for. The router hands `info` on
 * through further redirects, and drops it with a guard result that loses to another guard's.
 */
export class SecurityNavigation {
  isStarted = false;
  /** The denial that the manager has yet to hear of. */
  denial?: Denial;
  /** What the denial does besides redirecting. It runs once the manager agrees. */
  effects?: () => void;
  /** Set if there is no page to go to: the user stays on theirs, or the outlets are emptied. */
  ending?: 'stay' | 'blank';
  /** The URL that the denial leads to. */
  page?: string;
  /** Whom the denial sends to the login page, if they still count as signed in. */
  sentToLogin?: Identity | null;
  onEnd?: () => void;

  constructor(
    /** Whether it takes the user off a page that they may no longer see. */
    readonly removal: boolean,
    /** The denials that led here, oldest first. */
    public trail: readonly Denial[] = [],
  ) {}
}

export function currentNavigation(router: Router): Navigation | null {
  return untracked(router.currentNavigation);
}

export function securityInfoOf(navigation: Navigation | null): SecurityNavigation | undefined {
  const info = navigation?.extras.info;
  return info instanceof SecurityNavigation ? info : undefined;
}

export function currentSecurityNavigation(router: Router): SecurityNavigation | undefined {
  return securityInfoOf(currentNavigation(router));
}

/** Whether the navigation under way gets to a page, through any redirects. */
export function outcomeOf(router: Router): Promise<boolean> {
  return new Promise((resolve) => {
    const events = router.events.subscribe((event) => {
      const { type } = event;
      const isOver =
        type === EventType.NavigationCancel
          ? event.code !== NavigationCancellationCode.Redirect
          : type === EventType.NavigationEnd ||
            type === EventType.NavigationError ||
            type === EventType.NavigationSkipped;
      if (!isOver) return;
      events.unsubscribe();
      resolve(type === EventType.NavigationEnd);
    });
  });
}

/**
 * Whether what takes the navigation's place has to replace the present history entry. With eager
 * URLs the router always assumes so, but until the routes are matched that entry is the last page's.
 */
export function takesOverEntry(navigation: Navigation, location: Location): boolean {
  const { extras, trigger, finalUrl } = navigation;
  return (
    !!extras.replaceUrl ||
    trigger !== 'imperative' ||
    (!!finalUrl && location.isCurrentPathEqualTo(finalUrl.toString()))
  );
}
