import { DestroyRef, DOCUMENT, inject, Injector, NgZone } from '@angular/core';
import { Subscription } from 'rxjs';
import { claimsOn, requestLock, TabLocks } from '../../base/web-locks';
import { ChannelLocks } from './channel-locks';
import { shareOfTimeout } from './clock';
import { Dispatch, Handlers } from './port';

export function injectTabLocks(name: string): TabLocks {
  return inject(DOCUMENT).defaultView?.navigator.locks ?? new ChannelLocks(name);
}

/**
 * Two Web Locks. Unlike news, a lock is seen by a tab that starts later, and ends when its tab is
 * closed. None is held, or waited for, longer than `timeoutMs`: its tab may be frozen.
 */
export class Locks {
  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  readonly #locks: TabLocks;
  readonly #lifetime = new Subscription();
  /** Calls take this one by turns. */
  readonly #turnName: string;
  /** Tabs share this one during a logout. Release 0.3.0 knows it too, so nothing else may take it. */
  readonly #logoutName: string;
  readonly #turns = new Map<number, Subscription>();
  #ownTurns = 0;
  /** `others`: how many other tabs showed a logout when this one's ended. */
  #shown?: { readonly hide: () => void; readonly others: Promise<number> };
  #watch?: Subscription;

  readonly handlers: Handlers<
    'want turn' | 'end turn' | 'show logout' | 'watch logouts' | 'watch turn'
  > = {
    'want turn': ({ id }) => this.#takeTurn(id),
    'end turn': ({ id }) => (this.#turns.get(id)?.unsubscribe(), this.#turns.delete(id)),
    'show logout': ({ isShown }) => this.#show(isShown),
    'watch logouts': () => this.#watchLogouts(),
    'watch turn': () => this.#watchTurn(),
  };

  constructor(
    name: string,
    private readonly dispatch: Dispatch,
  ) {
    this.#locks = injectTabLocks(name);
    this.#turnName = `turn:${name}`;
    this.#logoutName = `sign-out:${name}`;
    inject(DestroyRef).onDestroy(() => this.#lifetime.unsubscribe());
  }

  async #takeTurn(id: number): Promise<void> {
    const scope = this.#openScope();
    this.#turns.set(id, scope);
    const claims = this.#count(this.#turnName, 'shared');
    const own = this.#ownTurns++;
    const { granted, released } = this.#request(scope, this.#turnName);
    void released.then(() => this.#ownTurns--);
    const ahead = await claims;
    await Promise.race([granted, this.#limit(scope, Math.max(ahead, 1))]);
    this.dispatch({ kind: 'turn granted', id, hasWaited: ahead > own });
    await this.#limit(scope);
    scope.unsubscribe();
  }

  #show(isShown: boolean): void {
    this.#shown?.hide();
    if (!isShown) return;
    const scope = this.#openScope();
    const { released } = this.#request(scope, this.#logoutName, 'shared');
    let hide!: () => void;
    const hidden = new Promise<void>((resolve) => (hide = resolve));
    const others = Promise.race([hidden, this.#limit(scope)]).then(async () => {
      // Counted first, since a browser may list a lock for a moment after its release.
      const all = await this.#count(this.#logoutName, 'exclusive');
      scope.unsubscribe();
      void released.then(() => this.#shown === shown && (this.#shown = undefined));
      return all - 1;
    });
    const shown = (this.#shown = { hide, others });
  }

  /** Replaces the watch before. */
  async #watchLogouts(): Promise<void> {
    this.#watch?.unsubscribe();
    const scope = (this.#watch = this.#openScope());
    // This tab's own comes first. It may be about to show one.
    await Promise.resolve();
    const others = await (this.#shown?.others ?? this.#count(this.#logoutName, 'exclusive'));
    if (others > 0 && !scope.closed) {
      this.dispatch({ kind: 'logout found' });
      await this.#whenFree(scope, this.#logoutName, 'exclusive');
    }
    if (scope.closed) return;
    scope.unsubscribe();
    this.dispatch({ kind: 'logouts over' });
  }

  async #watchTurn(): Promise<void> {
    if (!(await this.#count(this.#turnName, 'shared'))) return;
    this.dispatch({ kind: 'turn taken' });
    const scope = this.#openScope();
    await this.#whenFree(scope, this.#turnName, 'shared');
    scope.unsubscribe();
    this.dispatch({ kind: 'turn free' });
  }

  /** @param watchers The mode of those who only wait for the lock to be free, and so do not count. */
  async #count(name: string, watchers: LockMode): Promise<number> {
    return (await claimsOn(this.#locks, name)).filter(({ mode }) => mode !== watchers).length;
  }

  #whenFree(scope: Subscription, name: string, mode: LockMode): Promise<unknown> {
    return Promise.race([this.#request(scope, name, mode).granted, this.#limit(scope)]);
  }

  #openScope(): Subscription {
    const scope = new Subscription();
    this.#lifetime.add(scope);
    return scope;
  }

  #request(scope: Subscription, name: string, mode?: LockMode) {
    const lock = requestLock(this.#locks, name, mode);
    scope.add(() => lock.release());
    return lock;
  }

  /** Resolves after that many times `timeoutMs`, unless the scope has ended by then. */
  #limit(scope: Subscription, times = 1): Promise<void> {
    return new Promise((resolve) => {
      if (scope.closed) return;
      const ms = Math.min(shareOfTimeout(this.#injector, times), 2 ** 31 - 1);
      const handle = this.#zone.runOutsideAngular(() => setTimeout(resolve, ms));
      scope.add(() => clearTimeout(handle));
    });
  }
}
