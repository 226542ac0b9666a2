import { DOCUMENT, inject } from '@angular/core';
import { EventType } from '@angular/router';
import { filter, firstValueFrom, merge, Subject } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { Timer } from '../base/timer';
import { SecurityState } from '../decision/security-state';
import { SIGN_IN } from '../identity/current-sign-in';
import type { Leftovers } from '../open-page/page-remover';
import { QuietReload } from '../open-page/quiet-reload';
import { UserPlace } from '../place/user-place';
import { hide, isMarkedHidden, isOpen, takesText, openDialogsIn } from './open-dialogs';

const POLL_MS = 50;
/** How long the app gets to close its dialogs, animations included, before the next user's page opens. */
const CLOSING_MS = 500;

/** The dialogs that were open when their user's sign-in ended. */
interface Left {
  readonly userId: string;
  readonly dialogs: readonly HTMLElement[];
  /** Whether they were over a page that needs a sign-in. A public page stays, and they with it. */
  readonly wereOverOwnPage: boolean;
}

/**
 * A dialog is part of its user's page, but lives outside the router's outlets, where only the app can
 * close it. One that outlives that page is hidden, and goes with the document.
 */
export class LeftDialogs implements Leftovers {
  readonly #document = inject(DOCUMENT);
  readonly #signIn = inject(SIGN_IN);
  readonly #place = inject(UserPlace);
  readonly #poll = new Timer();
  readonly #closingLimit = new Timer();
  readonly #waitIsOver = new Subject<void>();
  /** Set by `start()`. Before the first navigation there is no page to outlive. */
  #reload?: QuietReload;

  /** As they were at the last look. */
  #userId?: string;
  #pageOwnerId?: string;
  #left?: Left;
  /** Those that were open before the user came, such as a cookie banner, each with its text. */
  #earlier = new Map<HTMLElement, string | null>();
  /** Those that have outlived the page, each with what shows it again. */
  readonly #hidden = new Map<HTMLElement, () => void>();

  /** The former user whose dialog is still there, so that any write may be that dialog's. */
  get ownerId(): string | undefined {
    return [...this.#hidden.keys()].some(isOpen) ? this.#left?.userId : undefined;
  }

  /** Called in an injection context. */
  start(): void {
    this.#reload = new QuietReload();
    const { events } = inject(APP_ROUTER);
    const arrivals = events.pipe(filter(({ type }) => type === EventType.NavigationEnd));
    merge(inject(SecurityState).changes(), arrivals).subscribe(() => this.follow());
  }

  /** Call it just before a guest becomes a user. */
  noteEarlierOnes(): void {
    const dialogs = openDialogsIn(this.#document).filter((dialog) => !takesText(dialog));
    this.#earlier = new Map(dialogs.map((dialog) => [dialog, dialog.textContent]));
  }

  /** Call it as soon as the user has changed: a dialog that the app opens after that is not theirs. */
  follow(): void {
    if (!this.#reload) return;
    const { userId } = this.#signIn.peek();
    const pageOwnerId = this.#place.ownerOf(this.#place.open);
    if (this.#userId !== undefined && this.#userId !== userId) {
      // An earlier user's stay theirs.
      this.#left ??= {
        userId: this.#userId,
        dialogs: this.#dialogsOfUser(),
        wereOverOwnPage: this.#pageOwnerId === this.#userId,
      };
    }
    this.#userId = userId;
    this.#pageOwnerId = pageOwnerId;

    const left = this.#left;
    if (!left) return;
    if (left.userId === userId || !left.dialogs.some(isOpen)) return this.#forget();
    const haveOutlivedPage = !!userId || (left.wereOverOwnPage && pageOwnerId !== left.userId);
    if (!haveOutlivedPage) return;
    if (!this.#hidden.size) {
      for (const dialog of left.dialogs) this.#hidden.set(dialog, hide(dialog));
      this.#reload.request(left.userId);
    }
    this.#poll.set(POLL_MS, () => this.follow());
  }

  async whenGone(): Promise<void> {
    this.follow();
    if (!this.ownerId) return;
    this.#closingLimit.set(CLOSING_MS, () => this.#waitIsOver.next());
    await firstValueFrom(this.#waitIsOver);
  }

  #dialogsOfUser(): HTMLElement[] {
    const dialogs = openDialogsIn(this.#document).filter(
      (dialog) => this.#earlier.get(dialog) !== dialog.textContent,
    );
    return dialogs.every(isMarkedHidden) ? [] : dialogs;
  }

  #forget(): void {
    this.#hidden.forEach((show) => show());
    this.#hidden.clear();
    this.#left = undefined;
    this.#reload?.cancel();
    this.#waitIsOver.next();
  }
}
