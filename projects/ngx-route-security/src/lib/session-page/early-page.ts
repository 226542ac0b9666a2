import { EnvironmentInjector, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { injectReporter } from '../base/environment';
import { currentNavigation, outcomeOf } from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { PageRemover } from '../open-page/page-remover';
import { UserPlace } from '../place/user-place';

interface Loaded {
  readonly userId: string | null;
  /** The parts of the pages that may have made the requests, layouts included. */
  readonly parts: Promise<ActivatedRoute[]>[];
}

/**
 * A sign-out opens the next page before the server has ended the session. What that page loads
 * meanwhile is still the user's, so it is created anew once the session is over. To hold its reads
 * back instead would leave the public pages empty after a sign-out that has failed.
 */
export class EarlyPage {
  readonly #injector = inject(EnvironmentInjector);
  readonly #signIn = inject(SIGN_IN);
  readonly #place = inject(UserPlace);
  readonly #report = injectReporter();
  #loaded?: Loaded;
  #renewal?: Promise<void>;

  /** For a request that has gone out while this user's session may still have been alive. `null`: an unknown user's. */
  noteRequest(userId: string | null): void {
    (this.#loaded ??= { userId, parts: [] }).parts.push(this.#partsOnArrival());
  }

  /** For when it turns out that nobody was signing out. */
  forget(): void {
    this.#loaded = undefined;
  }

  /** Resolves once no such page is left. It does not wait for a navigation, whose guard may be the one who asks. */
  async whenGone(): Promise<void> {
    if (!this.#injector.destroyed && !currentNavigation(this.#injector.get(APP_ROUTER)))
      await this.#renewal;
  }

  /** For when the server has said who is there now. */
  renew(): void {
    if (this.#loaded) this.#renewal = this.#reopenIfEarly(this.#loaded).catch(this.#report);
    this.forget();
  }

  async #reopenIfEarly(loaded: Loaded): Promise<void> {
    const early = new Set((await Promise.all(loaded.parts)).flat());
    const isStillOpen = (await this.#partsOnArrival()).some((part) => early.has(part));
    // A public page that the user had opened themselves stays through a sign-out.
    const isEarly = this.#place.signInAtArrival?.userId !== loaded.userId;
    if (isStillOpen && isEarly && this.#signIn.peek().userId !== loaded.userId)
      await this.#injector.get(PageRemover).reopen();
  }

  /** It waits for a navigation under way, whose resolvers may get the user's data too. */
  async #partsOnArrival(): Promise<ActivatedRoute[]> {
    if (this.#injector.destroyed) return [];
    const router = this.#injector.get(APP_ROUTER);
    while (currentNavigation(router)) await outcomeOf(router);
    return this.#injector.destroyed ? [] : partsBelow(router.routerState.root);
  }
}

/** The routes that can hold data. The router keeps each object for as long as it keeps the component. */
function partsBelow({ children }: ActivatedRoute): ActivatedRoute[] {
  return children.flatMap((route) => {
    const { component, loadComponent, resolve } = route.routeConfig ?? {};
    return [...((component ?? loadComponent ?? resolve) ? [route] : []), ...partsBelow(route)];
  });
}
