import { inject, Injectable } from '@angular/core';
import { ɵSessionAnswer } from 'ngx-route-security';
import { map, mergeMap, Observable, of } from 'rxjs';
import { Addresses } from './addresses';
import { OwnClient } from './own-client';

type Nobody = Extract<ɵSessionAnswer, { kind: 'nobody' }>;

/** What the last answer has shown of the session, and so how to ask next. */
type Standing =
  | { readonly kind: 'unknown' }
  /** `mayBeRedirected` once a request of the app's has had no answer. */
  | { readonly kind: 'alive'; readonly mayBeRedirected?: boolean }
  | { readonly kind: 'ended'; readonly answer: Nobody; readonly isRedirected: boolean };

/** An answer, and whether the request for it was redirected to a login. */
export interface Found {
  readonly answer: ɵSessionAnswer;
  readonly isRedirected?: boolean;
}

/**
 * Asks for the user without starting a login. Many servers keep one pending login for a browser,
 * so a new one would break that which the user has open in another tab.
 */
@Injectable({ providedIn: 'root' })
export class LoginRedirects {
  readonly #addresses = inject(Addresses);
  readonly #client = inject(OwnClient);
  #standing: Standing = { kind: 'unknown' };

  /**
   * A write without an answer is repeated only if it was redirected, and a marked request cannot
   * show that. So the next one goes unmarked, where the app's own has just been.
   */
  noteUnanswered(): void {
    if (this.#standing.kind === 'alive') this.#standing = { kind: 'alive', mayBeRedirected: true };
  }

  /** What a redirect has shown no longer holds, since the app's interceptors may have a new token. */
  noteChange(): void {
    if (this.#standing.kind === 'ended')
      this.#standing = { ...this.#standing, isRedirected: false };
  }

  ask(get: (isMarked: boolean) => Observable<Found>): Observable<ɵSessionAnswer> {
    const before = this.#standing;
    const isMarked = !(before.kind === 'alive' && before.mayBeRedirected);
    const asked = () => get(isMarked).pipe(map((found) => this.#note(found, before)));
    // Only of this URL is it known that it does not redirect a user who is signed in.
    const { userUrl } = this.#addresses;
    if (!userUrl || before.kind !== 'ended' || !before.isRedirected) return asked();
    return this.#client
      .isRedirect(userUrl)
      .pipe(mergeMap((isStill) => (isStill ? of(before.answer) : asked())));
  }

  /** For status 0, which is a lost network or a redirect to another origin. Gives nothing for the first. */
  explain(url: URL, wasMarked: boolean): Observable<Found | undefined> {
    const client = this.#client;
    const found = (startsLogin: boolean): Found => ({
      answer: { kind: 'nobody', isByRedirect: true, startsLogin },
      isRedirected: startsLogin,
    });
    return client.isRedirect(url).pipe(
      mergeMap((isRedirect) => {
        if (isRedirect) return of(found(true));
        if (wasMarked || !this.#addresses.isOwnOrigin(url)) return of(undefined);
        return client.isRedirect(url, false).pipe(map((isSo) => (isSo ? found(false) : undefined)));
      }),
    );
  }

  #note({ answer, isRedirected = false }: Found, before: Standing): ɵSessionAnswer {
    const now = this.#standing;
    // A request that has gone unanswered meanwhile is still to be explained.
    if (answer.kind === 'user' && (now === before || now.kind !== 'alive'))
      this.#standing = { kind: 'alive' };
    if (answer.kind !== 'nobody') return answer;
    // The app's requests go on being redirected, although a marked one gets a 401.
    const isByRedirect = answer.isByRedirect ?? (now.kind === 'ended' && now.answer.isByRedirect);
    this.#standing = { kind: 'ended', answer: { ...answer, isByRedirect }, isRedirected };
    return this.#standing.answer;
  }
}
