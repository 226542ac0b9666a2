import { inject, Injector } from '@angular/core';
import type { Event, Route } from '@angular/router';
import { NEVER, Observable } from 'rxjs';
import { Eventually } from '../base/eventually';
import { isNeverRemembered, rulesOf } from '../decision/access-rules';
import { admitsGuests } from '../decision/built-in-evaluators';
import { Evaluation } from '../decision/evaluation';
import { isScopedRoute, routeNeedsSignIn } from '../decision/needs-sign-in';
import { RouteRequest } from '../decision/route-request';
import { State } from '../decision/security-state';
import { SignIn } from '../identity/sign-in';
import { GuestProbe } from './guest-probe';

/** A page that is open, or on its way. */
export interface Page {
  readonly url: string;
  /** What let the user that far, parents first. */
  readonly grants: readonly Evaluation[];
}

/** How far a navigation has got. */
export enum Phase {
  Matching,
  /** The open page's `canDeactivate` is being asked. */
  Leaving,
  Guards,
  Resolving,
  /** Its components and resources, after which no event need come before the page. */
  Loading,
}

/** A page that a navigation is on its way to. */
export interface OpeningPage extends Page {
  /** As it was when the navigation began. */
  readonly state: State;
  readonly phase: Phase;
  /** All that matching has asked about so far. */
  readonly asked: readonly (readonly [RouteRequest, Eventually<Evaluation>])[];
  /** Whether the router is waiting for a guard of the app's, which may be signing the user out. */
  isInAppGuard(): boolean;
  /** Whether the user may no longer see the page that they are leaving. */
  leavesLostPage(): boolean;
}

/** Where the user is, and where they are going. Only the navigation tracker writes it. */
export class UserPlace {
  readonly #injector = inject(Injector);
  readonly #probe = new GuestProbe();

  /** Absent before the first navigation, and on empty outlets. */
  readonly open?: Page;
  readonly opening?: OpeningPage;
  /** The sign-in as it stood when the latest page arrived. */
  readonly signInAtArrival?: SignIn;
  /**
   * The events of the navigation under way, after everyone else has heard them. Whoever ends a
   * navigation does it from here, so that others get an event before what it leads to.
   */
  readonly lastWords: Observable<Event> = NEVER;

  /** The signed-in user, else one whose sign-in has ended since that page arrived. */
  latestUserOf({ user, userId, ended }: SignIn): string | undefined {
    return (
      user?.id ?? userId ?? (ended === this.signInAtArrival?.ended ? undefined : ended?.userId)
    );
  }

  needsSignIn(route: Route): boolean {
    return routeNeedsSignIn(route, this.#injector);
  }

  /** Whether a guest would not have got it. Under `allowGuests`, a project may be a private one. */
  isPersonal(grant: Evaluation): boolean {
    const { route } = grant.request;
    if (this.needsSignIn(route)) return true;
    const isScoped = isScopedRoute(route, this.#injector);
    if (!grant.state.user || !admitsGuests(rulesOf(route) ?? {}, isScoped)) return false;
    return isScoped || !this.#probe.admits(grant);
  }

  /** The user whom the page was granted to, unless a guest may stay on it. */
  ownerOf(page?: Page): string | undefined {
    return page?.grants.find((grant) => this.isPersonal(grant))?.state.user?.id;
  }
}

export function isNeverRememberedPage(page?: Page): boolean {
  return !!page?.grants.some(({ request }) => isNeverRemembered(request.route));
}
