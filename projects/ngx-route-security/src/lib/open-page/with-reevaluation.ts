import { inject } from '@angular/core';
import { SecurityState } from '../decision/security-state';
import { feature, onFirstNavigation, RouteSecurityFeature } from '../feature';
import { goOnWhenIdentityArrives } from './late-identity';
import { Reevaluation } from './reevaluation';

/**
 * Checks the open page again whenever the identity changes or `enabled` turns on, and takes the
 * user off it if they may no longer see it.
 */
export function withReevaluation(): RouteSecurityFeature {
  return feature(
    onFirstNavigation(() => {
      const reevaluation = inject(Reevaluation);
      goOnWhenIdentityArrives();
      return inject(SecurityState)
        .changes()
        .subscribe(() => reevaluation.request());
    }),
  );
}
