import { ApplicationRef, DestroyRef, DOCUMENT, inject, Injector, NgZone } from '@angular/core';
import { first, fromEvent, merge, Subscription } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectIsUnloading } from '../base/unloading';
import { SecurityState } from '../decision/security-state';
import { EXTERNAL_LOGIN } from '../denial/external-login';
import { currentNavigation } from '../denial/security-navigation';
import { IDENTITY_SOURCE } from '../identity/sign-in-source';
import { SETTINGS } from '../settings/settings';
import { PageRemover } from './page-remover';
import { Reevaluation } from './reevaluation';
import { ReloadLimit } from './reload-limit';

const POLL_MS = 50;
/** How long the app has to be idle, so that a logout which is a step behind can start to leave. */
const QUIET_MS = 500;

/** Reloads the document that a user has left, once that cuts off no logout, login or navigation. */
export class QuietReload {
  readonly #injector = inject(Injector);
  readonly #document = inject(DOCUMENT);
  readonly #router = inject(APP_ROUTER);
  readonly #state = inject(SecurityState);
  readonly #reevaluation = inject(Reevaluation);
  readonly #zone = inject(NgZone);
  readonly #limit = new ReloadLimit();
  readonly #isUnloading = injectIsUnloading();

  #timer?: ReturnType<typeof setInterval>;

  constructor() {
    const window = this.#document.defaultView ?? [];
    const all = new Subscription(() => this.cancel());
    this.#zone.runOutsideAngular(() => {
      const input = merge(fromEvent(window, 'pointerdown'), fromEvent(window, 'keydown'));
      all.add(input.subscribe(() => this.#limit.reset()));
    });
    inject(DestroyRef).onDestroy(() => all.unsubscribe());
  }

  /**
   * Replaces what was requested before.
   *
   * @param wasFirst Whether the document started with that user, rather than saw them sign in.
   */
  request(formerId: string, wasFirst = false): void {
    this.cancel();
    const deadline = Date.now() + this.#injector.get(SETTINGS).config.timeoutMs;
    let busyAt = Date.now();
    const look = () => {
      const now = Date.now();
      const isLeaving =
        this.#isUnloading() || this.#injector.get(EXTERNAL_LOGIN, null)?.isUnderWay();
      const wouldUndo = this.#injector.get(IDENTITY_SOURCE).hasUnconfirmedSignOut?.();
      if (isLeaving || wouldUndo || (now < deadline && this.#isBusy())) busyAt = now;
      if (now - busyAt < QUIET_MS) return;
      this.cancel();
      if (this.#limit.allows(formerId, wasFirst)) this.#document.location.reload();
    };
    // Outside the zone, or the timer itself would keep the app from being stable.
    this.#timer = this.#zone.runOutsideAngular(() => setInterval(look, POLL_MS));
  }

  cancel(): void {
    clearInterval(this.#timer);
  }

  /** A pending request may be the logout itself, and a navigation may be on its way to the right page. */
  #isBusy(): boolean {
    let isStable = false;
    const app = this.#injector.get(ApplicationRef);
    app.isStable.pipe(first()).subscribe((value) => (isStable = value));
    // Once the next user is there, there is no logout to wait for, and a dialog that is left would act as them.
    const mayBeLoggingOut = !isStable && !this.#state.current().user;
    const isMoving = this.#reevaluation.isDue || !!this.#injector.get(PageRemover).formerId;
    return mayBeLoggingOut || isMoving || !!currentNavigation(this.#router);
  }
}
