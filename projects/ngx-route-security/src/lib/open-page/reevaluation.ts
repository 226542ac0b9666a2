import { inject } from '@angular/core';
import { Event, EventType, NavigationCancellationCode, RouterEvent } from '@angular/router';
import { Subject, Subscription } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectReporter } from '../base/environment';
import { after, Eventually } from '../base/eventually';
import { DeniedDecision, isFailure } from '../decision/access-decision';
import { ALREADY_AUTHENTICATED } from '../decision/built-in-evaluators';
import { DecisionLog } from '../decision/decision-log';
import { denialIn, evaluateInTurn, Evaluation } from '../decision/evaluation';
import { isMereRefresh, SecurityState, State } from '../decision/security-state';
import { DenialSource } from '../denial/denial';
import { DenialRedirects } from '../denial/denial-redirects';
import { ReportedDenials } from '../denial/reported-denials';
import {
  currentNavigation,
  currentSecurityNavigation,
  SecurityNavigation,
} from '../denial/security-navigation';
import { hasSameClaims } from '../identity/identity';
import { Evaluations } from '../manager/evaluations';
import { fallsThrough } from '../matching/entry';
import { UserPlace } from '../place/user-place';

/** Checks the routes of the open page again, once no navigation is under way. */
export class Reevaluation {
  readonly #router = inject(APP_ROUTER);
  readonly #state = inject(SecurityState);
  readonly #evaluations = inject(Evaluations);
  readonly #log = inject(DecisionLog);
  readonly #place = inject(UserPlace);
  readonly #reported = inject(ReportedDenials);
  readonly #redirects = inject(DenialRedirects);
  readonly #report = injectReporter();

  #isFollowing = false;
  #running?: Subscription;
  /** That of the latest finished run, so that a user who chose to stay is not asked again. */
  #handled?: State;

  /** Whether a check has been asked for, and has not finished. */
  isDue = false;
  /** Emits the open page's grants once they hold for the present user, whose page it is from then on. */
  readonly renewed = new Subject<readonly Evaluation[]>();

  constructor() {
    this.#state.invalidated.subscribe(() => this.request());
  }

  /** Waits a microtask, for the app's own navigation in the same step, or a redirect, to begin. */
  request(): void {
    if (!this.#isFollowing) this.#router.events.subscribe((event) => this.#follow(event));
    this.#isFollowing = true;
    this.isDue = true;
    this.#running?.unsubscribe();
    Promise.resolve()
      .then(() => this.#run())
      .catch(this.#report);
  }

  /** After a sign-in, a `guestOnly` login page has served its user, even if they are the same as before. */
  endExcuses(): void {
    const excused = this.#place.open?.grants.filter(({ isExcused }) => isExcused) ?? [];
    for (const grant of excused) grant.isExcused = false;
    if (excused.length) this.#state.renew();
  }

  #follow(event: Event): void {
    if (event.type === EventType.NavigationEnd) this.#handled = undefined;
    // The navigation that cut in may leave the user where they are. If it is the answer of the
    // app's manager to the removal, asking again would only bring the same answer.
    const info = isSuperseded(event) ? currentSecurityNavigation(this.#router) : undefined;
    const isRemoval =
      info?.isRemoval === true || info?.trail[0]?.denial.source === DenialSource.Removal;
    if (isRemoval && !this.#reported.offer) {
      this.#handled = undefined;
      this.isDue = true;
    }
    // The start of a navigation stops a run, and its end, however it ends, begins another.
    if (this.isDue && event instanceof RouterEvent) this.request();
  }

  #run(): unknown {
    if (!this.isDue || currentNavigation(this.#router)) return;
    const now = this.#state.current();
    const grants = this.#place.open?.grants ?? [];
    const stale = grants.filter(
      ({ state, isExcused }) =>
        state !== now &&
        this.#handled !== now &&
        !(isExcused && hasSameClaims(state.user, now.user)),
    );
    this.#running?.unsubscribe();
    const scope = (this.#running = new Subscription());
    const results = evaluateInTurn(stale, (grant) => this.#recheck(grant, scope));
    return after(results, (evaluations) => {
      if (scope.closed) return;
      this.isDue = false;
      this.#handled = now;
      const denial = denialIn(evaluations);
      if (denial) return this.#remove(denial);
      return this.renewed.next(grants.map((grant) => evaluations[stale.indexOf(grant)] ?? grant));
    });
  }

  /** A service that is down during a token refresh is no reason to throw away the user's work. */
  #recheck(grant: Evaluation, scope: Subscription): Eventually<Evaluation> {
    return after(this.#evaluations.run(grant.request, { scope, earlier: [grant] }), (evaluation) =>
      isFailure(evaluation.decision) && isMereRefresh(grant.state, evaluation.state)
        ? grant
        : evaluation,
    );
  }

  async #remove(denial: Evaluation): Promise<void> {
    const router = this.#router;
    const { open } = this.#place;
    try {
      if (fallsThrough(denial)) {
        const info = new SecurityNavigation(true);
        await router.navigateByUrl(router.url, {
          replaceUrl: true,
          onSameUrlNavigation: 'reload',
          info,
        });
        return;
      }
      this.#log.published.next(denial);
      await this.#redirects.navigate({
        source: DenialSource.Removal,
        request: denial.request,
        decision: denial.decision as DeniedDecision,
        page: open,
        askedBy: this.#place.ownerOf(open),
        state: router.lastSuccessfulNavigation()?.extras.state,
      });
    } catch (error) {
      // The page has to go even if there is nowhere to go to, say because its chunk fails to load.
      // A login page that the user no longer needs is better than none.
      this.#report(error);
      if (denial.decision.reason !== ALREADY_AUTHENTICATED) await this.#redirects.blank();
    }
  }
}

function isSuperseded(event: Event): boolean {
  return (
    event.type === EventType.NavigationCancel &&
    event.code === NavigationCancellationCode.SupersededByNewNavigation
  );
}
