import { computed, effect, inject, Injector, signal, untracked } from '@angular/core';
import { Observable, Subject } from 'rxjs';
import { CURRENT_USER } from '../identity/current-user';
import { SETTINGS } from '../settings';
import { State } from './route-request';

/** Follows the circumstances that decisions depend on. */
export class SecurityState {
  private readonly injector = inject(Injector);
  private readonly user = inject(CURRENT_USER);
  private readonly revision = signal({});
  private changed?: Subject<void>;

  readonly current = computed((): State => {
    this.revision();
    const enabled = untracked(() => this.injector.get(SETTINGS)).enabled();
    return { enabled, user: enabled ? this.user() : undefined };
  });

  /** Says that something outside the identity has changed. */
  invalidate(): void {
    this.revision.set({});
  }

  /** Emits soon after a change. Asking starts the identity source, so not before start-up ends. */
  changes(): Observable<void> {
    if (!this.changed) {
      const changed = (this.changed = new Subject());
      const notify = () => {
        this.current();
        untracked(() => changed.next());
      };
      untracked(() => effect(notify, { injector: this.injector }));
    }
    return this.changed;
  }
}
