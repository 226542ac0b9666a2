import { inject, Injectable, provideEnvironmentInitializer } from '@angular/core';
import { Event, EventType, NavigationCancellationCode, Router, RouterEvent } from '@angular/router';
import { Subscription } from 'rxjs';
import { rulesOf } from '../decision/access-rules';
import { decideInTurn, Decider, denialIn } from '../decision/decider';
import { after } from '../decision/eventually';
import { State, Evaluation } from '../decision/route-request';
import { SecurityState } from '../decision/security-state';
import { DenialRedirects } from '../denial/denial-redirects';
import {
  currentNavigation,
  currentSecurityNavigation,
  SecurityNavigation,
} from '../denial/security-navigation';
import { injectReporter } from '../environment';
import { feature, RouteSecurityFeature } from '../feature';
import { NavigationTracker } from '../guard/navigation-tracker';

/**
 * Checks the open page again whenever the identity changes or `enabled` turns on, and takes the
 * user off it if they may no longer see it.
 */
export function withReevaluation(): RouteSecurityFeature {
  return feature(provideEnvironmentInitializer(() => inject(Reevaluation).followChanges()));
}

/** Checks the routes of the open page again, once no navigation is under way. */
@Injectable({ providedIn: 'root' })
export class Reevaluation {
  private readonly router = inject(Router);
  private readonly state = inject(SecurityState);
  private readonly decider = inject(Decider);
  private readonly tracker = inject(NavigationTracker);
  private readonly redirects = inject(DenialRedirects);
  private readonly report = injectReporter();

  private isDue = false;
  private running?: Subscription;
  /** Those of the latest finished run, so that a user who chose to stay is not asked again. */
  private handled?: State;

  constructor() {
    this.router.events.subscribe((event) => {
      if (event.type === EventType.NavigationEnd) this.handled = undefined;
      if (isSuperseded(event) && currentSecurityNavigation(this.router)?.removal) {
        // The navigation that cut in may leave the user where they are.
        this.handled = undefined;
        this.isDue = true;
      }
      // The start of a navigation stops a run, and its end, however it ends, begins another.
      if (this.isDue && event instanceof RouterEvent) this.request();
    });
  }

  followChanges(): void {
    const firstNavigation = this.router.events.subscribe(() => {
      firstNavigation.unsubscribe();
      this.state.changes().subscribe(() => this.request());
    });
  }

  /** Waits a microtask, for the app's own navigation in the same step, or a redirect, to begin. */
  request(): void {
    this.isDue = true;
    this.running?.unsubscribe();
    Promise.resolve()
      .then(() => this.run())
      .catch(this.report);
  }

  private run(): unknown {
    if (!this.isDue || currentNavigation(this.router)) return;
    const now = this.state.current();
    const stale = this.tracker.active.filter(
      ({ circumstances }) => circumstances !== now && this.handled !== now,
    );
    this.running?.unsubscribe();
    const scope = (this.running = new Subscription());
    const evaluations = decideInTurn(
      stale.map(({ request }) => request),
      (request) => this.decider.decide(request, { scope }),
    );
    return after(evaluations, (results) => {
      if (scope.closed) return;
      this.isDue = false;
      this.handled = now;
      const denial = denialIn(results);
      return denial && this.remove(denial);
    });
  }

  private async remove(denial: Evaluation): Promise<void> {
    const { router, redirects } = this;
    const { request, decision } = denial;
    const removal = () => new SecurityNavigation(true);
    try {
      if (rulesOf(request.route)?.fallThrough === true) {
        const info = removal();
        await router.navigateByUrl(router.url, {
          info,
          replaceUrl: true,
          onSameUrlNavigation: 'reload',
        });
      } else {
        this.decider.published.next(denial);
        await redirects.navigate(redirects.redirectFor(request, decision, removal()), {
          replaceUrl: true,
          onSameUrlNavigation: 'reload',
        });
      }
    } catch (error) {
      // The page has to go even if there is nowhere to go to, say because its chunk fails to load.
      this.report(error);
      await redirects.navigate(redirects.halt(removal(), request.url));
    }
  }
}

function isSuperseded(event: Event): boolean {
  return (
    event.type === EventType.NavigationCancel &&
    event.code === NavigationCancellationCode.SupersededByNewNavigation
  );
}
