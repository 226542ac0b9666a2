import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { Subscription } from 'rxjs';
import { Evaluation } from '../decision/evaluation';
import { isPending } from '../decision/eventually';
import { SecurityState, State } from '../decision/security-state';
import { takesOverEntry } from '../denial/security-navigation';
import { injectReporter } from '../environment';
import { Evaluations } from '../evaluations';
import { isSameUser } from '../identity/identity';
import { NavigationCheck } from './navigation-check';

/** Keeps a navigation's grants true until its page is created. */
export class GrantReview {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #state = inject(SecurityState);
  readonly #evaluations = inject(Evaluations);
  readonly #report = injectReporter();
  /** The latest state under which each grant was looked at again. */
  readonly #reviewed = new WeakMap<Evaluation, State>();

  /** Starts the navigation again if the user has changed in a way that a grant may not survive. */
  run(check?: NavigationCheck): void {
    if (!check?.navigation) return;
    const { navigation, grants } = check;
    const now = this.#state.current();
    if (grants.every((grant) => this.#stillHolds(grant, now))) return;
    this.#router
      .navigateByUrl(navigation.initialUrl, {
        ...navigation.extras,
        replaceUrl: takesOverEntry(navigation, this.#location),
        onSameUrlNavigation: 'reload',
      })
      .catch(this.#report);
  }

  #stillHolds(grant: Evaluation, now: State): boolean {
    if (grant.state === now || this.#reviewed.get(grant) === now) return true;
    this.#reviewed.set(grant, now);
    const scope = new Subscription();
    const evaluation = this.#evaluations.run(grant.request, { scope });
    scope.unsubscribe();
    // The navigation cannot be made to wait here. Restarting it for a mere token refresh would
    // never end in an app whose resolver causes that refresh.
    return isPending(evaluation)
      ? grant.state.enabled && isSameUser(grant.state.user, now.user)
      : evaluation.decision.granted;
  }
}
