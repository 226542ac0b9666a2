import { inject } from '@angular/core';
import { NavigationExtras, Route, RouterStateSnapshot } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { isSameList } from '../base/is-same-list';
import { routesBelow, suspendCanDeactivate } from '../base/suspend-can-deactivate';

interface Destination {
  readonly url: string;
  readonly routes: Route[];
}

/**
 * Carries the "yes" of `canDeactivate` over to a navigation that the library starts again, so that the
 * user is asked once. It holds for the same destination alone: a guard may have agreed only to that.
 */
export class LeaveConsent {
  readonly #router = inject(APP_ROUTER);
  readonly #given = new WeakMap<NavigationExtras, Destination>();
  #destination?: Destination;
  #restore?: () => void;

  /** For the restart of a navigation that has got past `canDeactivate`. */
  handTo(restart: NavigationExtras): void {
    if (this.#destination) this.#given.set(restart, this.#destination);
  }

  /** Called when a navigation's routes are matched, just before the router would ask. */
  begin(extras: NavigationExtras, { url, root }: RouterStateSnapshot): void {
    const routes = routesBelow(root);
    const given = this.#given.get(extras);
    this.#destination = { url, routes };
    if (given?.url === url && isSameList(given.routes, routes))
      this.#restore = suspendCanDeactivate(this.#router);
  }

  end(): void {
    this.#restore?.();
    this.#restore = this.#destination = undefined;
  }
}
