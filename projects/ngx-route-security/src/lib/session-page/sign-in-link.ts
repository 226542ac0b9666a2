import { afterNextRender, EnvironmentInjector, inject } from '@angular/core';
import { EventType } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { Timer } from '../base/timer';
import { UserPlace } from '../place/user-place';

/**
 * Knows the page that has signed in as it opened, as that of a link from an email does. To open it
 * again would spend the link twice, or take the session back from another tab's user.
 */
export class SignInLink {
  readonly #injector = inject(EnvironmentInjector);
  readonly #place = inject(UserPlace);
  readonly #afterRender = new Timer();

  #isRendering = false;
  #arrivals = 0;
  /** Which of the document's pages it is, from 1. */
  #arrival?: number;
  /** Whether its sign-in has yet to be answered. */
  #isWaiting = false;

  /** Whether it is the open page. */
  get isOpen(): boolean {
    return this.#arrival === this.#arrivals;
  }

  /** Called in an injection context. */
  start(): void {
    inject(APP_ROUTER).events.subscribe(({ type }) => {
      if (type !== EventType.NavigationEnd) return;
      this.#arrivals++;
      // The page's `ngOnInit` is still to come.
      this.#isRendering = true;
      const end = () => this.#afterRender.set(0, () => (this.#isRendering = false));
      afterNextRender(end, { injector: this.#injector });
    });
  }

  /** Call it as a sign-in begins. */
  noteSignIn(): void {
    const { opening } = this.#place;
    const isByPage = !!opening || this.#isRendering;
    if (isByPage) this.#arrival = this.#arrivals + (opening ? 1 : 0);
    this.#isWaiting = isByPage;
  }

  /**
   * Call it with the answer to a sign-in. Says whether the open page was made for that user: it has
   * signed them in, and no earlier page can have left it a layout.
   */
  takeAnswer(): boolean {
    const wasWaiting = this.#isWaiting;
    this.#isWaiting = false;
    return wasWaiting && this.isOpen && this.#arrivals === 1;
  }
}
