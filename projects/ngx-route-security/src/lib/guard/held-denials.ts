import {
  ActivatedRouteSnapshot,
  defaultUrlMatcher,
  RedirectCommand,
  Route,
  Router,
  Routes,
  UrlSegment,
} from '@angular/router';
import { Report } from '../base/environment';
import { whenNothingMatches } from '../base/router-internals';
import { Evaluation } from '../decision/evaluation';
import { HeldRoutes } from '../matching/held-routes';
import { MatchedRoute } from '../matching/matched-route';

/**
 * Makes the real router respect held denials while it matches one URL. A guard cannot do that: the
 * router calls none on a redirect, nor when it runs out of routes. So until `release()`, loose
 * routes have a stricter matcher, and "no match" becomes the held denial.
 */
export class HeldDenials {
  readonly #held = new HeldRoutes<Evaluation>();
  readonly #ownMatchers = new Map<Route, Route['matcher']>();
  readonly #stopCatching?: () => void;
  #mayBlock = false;
  #standing?: Evaluation;

  constructor(router: Router, report: Report, redirect: (denial: Evaluation) => RedirectCommand) {
    try {
      this.#stopCatching = whenNothingMatches(router, () => {
        const denial = this.#standing ?? this.#held.outcomeFor();
        return denial && redirect(denial);
      });
    } catch (error) {
      // The route stays closed, and the user gets the router's "no match" in place of the denial.
      report(error);
    }
  }

  hold(matched: MatchedRoute, denial: Evaluation, literals?: UrlSegment[]): void {
    this.#held.add(matched, denial, literals);
    this.#mayBlock ||= !!literals;
  }

  /** Keeps the loose routes of one level from taking the URL of a held route. */
  tighten(routes: Routes): void {
    if (!this.#mayBlock) return;
    for (const route of routes) {
      const { path, matcher } = route;
      const isLoose = path !== '' && (matcher ?? /[:*]/.test(path ?? ''));
      if (!isLoose || this.#ownMatchers.has(route)) continue;
      this.#ownMatchers.set(route, matcher);
      route.matcher = (segments, group) => {
        const match = (matcher ?? defaultUrlMatcher)(segments, group, route);
        return match && this.#held.blocks(route, segments, group, match) ? null : match;
      };
    }
  }

  /** Whether a denial stands, because the routes that took its URL have no page for it. */
  standsDespite(root: ActivatedRouteSnapshot): boolean {
    return !!(this.#standing = this.#held.outcomeDespite(root));
  }

  release(): void {
    this.#stopCatching?.();
    this.#ownMatchers.forEach((matcher, route) => (route.matcher = matcher));
  }
}
