import { EnvironmentInjector, inject, Injectable, InjectionToken } from '@angular/core';
import { UrlTree } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { injectReporter } from '../base/environment';
import { suspendCanDeactivate } from '../base/suspend-can-deactivate';
import { DenialRedirects } from '../denial/denial-redirects';
import { Locations, nominalDenial } from '../denial/locations';
import { currentNavigation, outcomeOf, SecurityNavigation } from '../denial/security-navigation';
import { UserPlace } from '../place/user-place';

/** How many navigations of the app's may fail to replace the page before it is left alone. */
const MAX_TRIES = 5;

/** What belongs to a page, but does not go when the outlets are emptied. */
export interface Leftovers {
  /** Resolves once they have gone too, or have had their time for that. */
  whenGone(): Promise<void>;
}

export const LEFTOVERS = new InjectionToken<Leftovers>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'Leftovers' : '',
);

/** Takes a page off the screen where nobody may keep it, not even its `canDeactivate`. */
@Injectable({ providedIn: 'root' })
export class PageRemover {
  readonly #injector = inject(EnvironmentInjector);
  readonly #place = inject(UserPlace);
  readonly #report = injectReporter();
  #removal?: { readonly done: Promise<void>; readonly ownerId?: string };

  /** Resolves once no page is being removed. */
  get done(): Promise<void> {
    return this.#removal?.done ?? Promise.resolve();
  }

  /** The user whose page is being discarded. */
  get formerId(): string | undefined {
    return this.#removal?.ownerId;
  }

  /**
   * For another user than the page's own: destroys it, even if they may open it. They go home, or
   * get a public page anew if it `mayReopen`. It resolves once the page is gone.
   */
  discard(ownerId: string, mayReopen = true): Promise<void> {
    if (this.#removal) return this.done;
    const { open } = this.#place;
    const url = mayReopen && !this.#place.ownerOf(open) ? open?.url : undefined;
    // First to empty outlets, since the next page may share its components.
    return this.#remove(true, ownerId).then(() => open && this.#goOn(url));
  }

  /** Creates the open page anew, layouts included. */
  async reopen(): Promise<void> {
    const { open } = this.#place;
    if (open && !this.#removal) await this.#remove(true).then(() => this.#goOn(open.url));
  }

  /** For a deliberate sign-out: goes home, remembers nothing, and starts no login outside the app. */
  leave(): Promise<void> {
    const info = new SecurityNavigation(false, [], undefined, true);
    return this.#remove(true).then(() => this.#goOn(undefined, info));
  }

  /** Lets the navigation under way replace the page, and empties the outlets if it does not. */
  insist(): Promise<void> {
    return this.#remove(false);
  }

  #remove(isAtOnce: boolean, ownerId?: string): Promise<void> {
    if (this.#removal) return this.done;
    const done = this.#empty(isAtOnce, ownerId)
      .catch(this.#report)
      .finally(() => (this.#removal = undefined));
    this.#removal = { done, ownerId };
    return done;
  }

  async #empty(isAtOnce: boolean, formerId?: string): Promise<void> {
    const injector = this.#injector;
    const router = injector.get(APP_ROUTER);
    const redirects = injector.get(DenialRedirects);
    const page = this.#place.open;
    const restoreGuards = suspendCanDeactivate(router);
    try {
      if (isAtOnce && page) await redirects.blank();
      for (let tries = 0; tries < MAX_TRIES && page && this.#place.open === page; tries++) {
        if (injector.destroyed) return;
        await (currentNavigation(router) ? outcomeOf(router) : redirects.blank());
      }
    } finally {
      restoreGuards();
    }
    if (formerId && !injector.destroyed) await injector.get(LEFTOVERS, null)?.whenGone();
  }

  /** Unless a navigation of the app's has taken the user somewhere. */
  #goOn(url?: string, info?: SecurityNavigation): void {
    const injector = this.#injector;
    if (injector.destroyed || this.#place.open) return;
    const router = injector.get(APP_ROUTER);
    const target = url ?? injector.get(Locations).page('homeLocation', nominalDenial(router.url));
    const go = (to: string | UrlTree) =>
      router.navigateByUrl(to, { replaceUrl: true, onSameUrlNavigation: 'reload', info });
    go(target)
      .catch((error: unknown) => {
        // Without a network, home's code may not download. The deny page is better than none.
        if (!info || this.#place.open) throw error;
        this.#report(error);
        const denial = { ...nominalDenial(router.url), reason: 'signed_out' };
        return go(injector.get(Locations).denyPage({ ...denial, denialType: 'ACCESS_DENIED' }));
      })
      .catch(this.#report);
  }
}
