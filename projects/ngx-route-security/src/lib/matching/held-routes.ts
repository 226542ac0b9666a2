import {
  PRIMARY_OUTLET,
  Route,
  UrlMatchResult,
  UrlSegment,
  UrlSegmentGroup,
} from '@angular/router';
import { literalsOf, tryToMatch } from './match-path';
import { MatchedRoute } from './matched-route';
import { hasPage, TakenRoute, takerOf } from './taken-route';

interface Held<T> {
  readonly outcome: T;
  /** The segments that this route and its ancestors were offered. */
  readonly segments: UrlSegment[];
  /** The very array that the top-level routes were offered. A redirect makes another. */
  readonly topLevel: UrlSegment[];
  readonly literals?: UrlSegment[];
  /** Where its part of the URL ends, before and after each redirect. Absent if it may stay empty. */
  readonly ends?: UrlSegment[];
}

/** Routes that step aside for later ones, but whose outcome stands if none of those fits. */
export class HeldRoutes<T> {
  readonly #held: Held<T>[] = [];
  /** The routes that were turned away, each with the part of the URL that it was tried for. */
  readonly #blocked = new Map<Route, UrlSegment[]>();

  /**
   * @param below Given when the route may well own the URL: the segments that its children match
   *     literally. It then yields only to a route that fits at least as closely.
   */
  add(matched: MatchedRoute, outcome: T, below?: UrlSegment[]): void {
    const segments: UrlSegment[] = [];
    const literals = below?.slice();
    const ends: UrlSegment[] = [];
    let top = matched;
    let isUnnamedSide = false;
    for (let step: MatchedRoute | undefined = matched; step; step = step.parent) {
      top = step;
      segments.push(...step.segments);
      ends.push(...step.segments.slice(-1));
      isUnnamedSide ||= !ends.length && step.outlet !== PRIMARY_OUTLET;
      literals?.push(
        ...literalsOf(step.route, tryToMatch(step.route, step.segments, step.group) ?? step),
      );
    }
    // A side outlet that the URL does not name may stay empty.
    const isOptional = !top.segments.length && top.outlet !== PRIMARY_OUTLET;
    if (isOptional) return;
    const held = { outcome, segments, topLevel: top.segments, literals };
    this.#held.push(isUnnamedSide ? held : { ...held, ends });
  }

  /** Whether the match is too loose to take the segments from a held route. */
  blocks(
    route: Route,
    segments: UrlSegment[],
    group: UrlSegmentGroup,
    { posParams = {} }: UrlMatchResult,
  ): boolean {
    // When `old` redirects to a held `admin/x` in vain, the router offers `**` the segment `old`.
    if (this.#blocked.get(route) === group.segments) return true;
    // Segments are compared by identity, which tells outlets apart.
    const isTooLoose = this.#held.some(
      ({ segments: offered, literals }) =>
        literals &&
        offered.includes(segments.at(-1) as UrlSegment) &&
        (route.path?.includes('**') ||
          Object.values(posParams).some((segment) => literals.includes(segment))),
    );
    if (isTooLoose) this.#blocked.set(route, group.segments);
    return isTooLoose;
  }

  /** The outcome for segments that no top-level route took. Default: the latest that were held. */
  outcomeFor(segments = this.#held.at(-1)?.topLevel): T | undefined {
    return this.#held.find(({ topLevel }) => topLevel === segments)?.outcome;
  }

  /** The outcome that stands although the router has a result, because that has no page in its place. */
  outcomeDespite(root: TakenRoute): T | undefined {
    const main = root.children.filter(({ outlet }) => outlet === PRIMARY_OUTLET);
    return this.#held.find(({ ends }) => {
      if (!ends) return false;
      if (!ends.length) return !main.some((taken) => hasPage(taken));
      // There is none if a redirect has led elsewhere.
      const taker = ends.map((end) => takerOf(end, root)).find(Boolean);
      return !!taker && !hasPage(taker);
    })?.outcome;
  }
}
