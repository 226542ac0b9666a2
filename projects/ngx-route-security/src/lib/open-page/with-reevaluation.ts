import { inject } from '@angular/core';
import { distinctUntilChanged, map } from 'rxjs';
import { injectIsServer } from '../base/environment';
import { feature, onFirstNavigation, RouteSecurityFeature } from '../base/feature';
import { SecurityState } from '../decision/security-state';
import { provideLateIdentity } from './late-identity';
import { Reevaluation } from './reevaluation';
import { ReloadOnUserChange } from './reload-on-user-change';
import { keepStoredPagesToTheirUser } from './stored-pages';

/** The options of `withReevaluation()`. */
export interface ReevaluationOptions {
  /**
   * Reloads the document when a signed-in user leaves or is replaced, so that no dialog, stored page
   * or service keeps their data. Default: `false`.
   */
  readonly reloadOnUserChange?: boolean;
}

/**
 * Checks the open page again whenever the identity changes or `enabled` turns on, and takes the
 * user off it if they may no longer see it.
 *
 * If a route with `fallThrough` now denies, the URL is matched again. A user whose route still
 * grants stays on it, even if an earlier route would now let them in.
 */
export function withReevaluation(options: ReevaluationOptions = {}): RouteSecurityFeature {
  return feature(
    provideLateIdentity(),
    onFirstNavigation(() => injectIsServer() || keepStoredPagesToTheirUser()),
    onFirstNavigation(() => {
      const reevaluation = inject(Reevaluation);
      const state = inject(SecurityState);
      state
        .changes()
        .pipe(map(state.current), distinctUntilChanged())
        .subscribe(() => reevaluation.request());
      return options.reloadOnUserChange && !injectIsServer() && new ReloadOnUserChange();
    }),
  );
}
