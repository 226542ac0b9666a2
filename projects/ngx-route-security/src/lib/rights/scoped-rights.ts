import { inject, Injectable, untracked } from '@angular/core';
import { injectReporter } from '../base/environment';
import { securityError } from '../base/errors';
import { SecurityState } from '../decision/security-state';
import { ScopeName } from '../identity/names';
import { AccessParams } from '../links/access';
import { checkedRights, RightsFor } from './rights';
import { RightsCache } from './rights-cache';
import { injectScopeFinder, scopeParamsOf } from './scopes';

/**
 * Tells the library what the app knows of the present user's rights.
 *
 * ```ts
 * inject(ScopedRights).invalidate('project', { projectId }); // after a change of its members
 * ```
 */
@Injectable({ providedIn: 'root' })
export class ScopedRights {
  readonly #cache = inject(RightsCache, { optional: true });
  readonly #state = inject(SecurityState, { optional: true });
  readonly #findScope = injectScopeFinder();
  readonly #report = injectReporter();

  /**
   * Loads a scope's answers again: at once if a page, a link or a value uses them, else when they are
   * next needed.
   *
   * @param params Narrows it to the keys that have these values.
   */
  invalidate(scope: ScopeName, params: AccessParams = {}): void {
    untracked(() => {
      const meant = this.#findScope('ScopedRights.invalidate()', scope);
      const fits = ([name, value]: [string, string]) => String(params?.[name] ?? value) === value;
      this.#cache?.invalidate(
        (entry) => entry.scope === meant && Object.entries(entry.params).every(fits),
      );
    });
  }

  /**
   * Takes the place of one call of the loader, for rights that came with a list or with a new object.
   * They are the present user's, and age like any answer. While the user is not known, it does nothing.
   */
  set<Name extends ScopeName>(
    scope: Name,
    params: AccessParams,
    rights: RightsFor<Name> | null,
  ): void {
    untracked(() => {
      const meant = this.#findScope('ScopedRights.set()', scope, params ?? {});
      const user = this.#state?.current().user;
      if (!meant || user === undefined || (!user && !meant.options.allowGuests)) return;
      try {
        this.#cache?.set(meant, scopeParamsOf(meant, params), checkedRights(rights));
      } catch (cause) {
        // The app's list should still show, and its rights come from the loader.
        const advice = ngDevMode && 'the loader is asked instead.';
        this.#report(securityError('RS004', `rights that were set in "${scope}"`, advice, cause));
        this.invalidate(scope, params);
      }
    });
  }
}
