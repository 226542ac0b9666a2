import { Location } from '@angular/common';
import { inject, Injector } from '@angular/core';
import { Navigation } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { injectReporter } from '../base/environment';
import { isFailure } from '../decision/access-decision';
import { Evaluation } from '../decision/evaluation';
import { isMereRefresh, SecurityState, State } from '../decision/security-state';
import { securityInfoOf, takesOverEntry } from '../denial/security-navigation';
import { hasSameClaims, isSameUser } from '../identity/identity';
import { Evaluations } from '../manager/evaluations';
import { isNeverRememberedPage, Phase, UserPlace } from '../place/user-place';
import { SETTINGS } from '../settings/settings';
import { LeaveConsent } from './leave-consent';
import { NavigationCheck } from './navigation-check';

/** Keeps a navigation's grants true until its page is created. */
export class GrantReview {
  readonly #router = inject(APP_ROUTER);
  readonly #location = inject(Location);
  readonly #injector = inject(Injector);
  readonly #place = inject(UserPlace);
  readonly #state = inject(SecurityState);
  readonly #evaluations = inject(Evaluations);
  readonly #report = injectReporter();
  /** The latest state under which each grant was looked at again. */
  readonly #reviewed = new WeakMap<Evaluation, State>();

  #postponed?: ReturnType<typeof setTimeout>;

  /** Who asked for each navigation that was started again, by its extras. */
  readonly #askers = new WeakMap<object, string | undefined>();

  constructor(private readonly consent: LeaveConsent) {}

  /** The user who asked for the navigation. A guest's click on a page that is still a user's is that user's. */
  askerOf({ extras }: Navigation): string | undefined {
    return (
      this.#askers.get(extras) ??
      this.#state.current().user?.id ??
      this.#place.ownerOf(this.#place.open)
    );
  }

  /**
   * Like `run`, but lets a guard of the app's finish first. A logout guard signs the user out, awaits
   * the server and redirects, and a restart would take that redirect's place.
   */
  runUnlessInAppGuard(check?: NavigationCheck): void {
    const now = this.#state.current();
    // The grants wait for the answer of `canDeactivate`, unless the page that it asks about is lost since.
    if (check?.phase === Phase.Leaving) {
      const wasLost =
        securityInfoOf(check.navigation)?.isRemoval && check.state.user?.id === now.user?.id;
      if (check.state !== now && !wasLost && check.leavesLostPage()) this.#restart(check);
      return;
    }
    if (!check?.grants.some(({ state }) => state !== now)) return;
    if (!check.isInAppGuard() && !isNeverRememberedPage(check)) return this.run(check);
    const { timeoutMs } = this.#injector.get(SETTINGS).config;
    this.#postponed ??= setTimeout(() => this.run(check), timeoutMs);
  }

  /** Starts the navigation again if the user has changed in a way that a grant may not survive. */
  run(check?: NavigationCheck): void {
    this.stop();
    const now = this.#state.current();
    if (!check?.grants.some(({ state }) => state !== now)) return;
    // What resolvers have fetched for one user is not for the next, even if they may open the page.
    const owner = this.#place.ownerOf(check);
    const isReplaced = !!owner && !!now.user && owner !== now.user.id;
    if (isReplaced || !check.grants.every((grant) => this.#stillHolds(grant, now)))
      this.#restart(check);
  }

  #restart(check: NavigationCheck): void {
    const { navigation } = check;
    if (!navigation) return;
    const extras = {
      ...navigation.extras,
      replaceUrl: takesOverEntry(navigation, this.#location),
      onSameUrlNavigation: 'reload' as const,
    };
    this.#askers.set(extras, check.askedBy ?? this.#place.ownerOf(check));
    if (check.phase > Phase.Leaving) this.consent.handTo(extras);
    this.#router.navigateByUrl(navigation.initialUrl, extras).catch(this.#report);
  }

  stop(): void {
    clearTimeout(this.#postponed);
    this.#postponed = undefined;
  }

  #stillHolds(grant: Evaluation, now: State): boolean {
    if (grant.state === now || this.#reviewed.get(grant) === now) return true;
    if (grant.isExcused && hasSameClaims(grant.state.user, now.user)) return true;
    this.#reviewed.set(grant, now);
    const decision = this.#evaluations.recheckAtOnce(grant);
    // The navigation cannot be made to wait here. Restarting it for a mere token refresh would
    // never end in an app whose resolver causes that refresh.
    return decision
      ? decision.granted || (isFailure(decision) && isMereRefresh(grant.state, now))
      : grant.state.enabled && isSameUser(grant.state.user, now.user);
  }
}
