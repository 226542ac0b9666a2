import { Route, UrlMatchResult, UrlSegment } from '@angular/router';
import { literalsOf } from './match-path';
import { MatchedRoute } from './matched-route';

interface Held<T> {
  readonly outcome: T;
  /** The segments that this route and its ancestors were offered. */
  readonly segments: UrlSegment[];
  /** The very array that the top-level routes were offered. A redirect makes another. */
  readonly topLevel: UrlSegment[];
  readonly literals?: UrlSegment[];
}

/** Routes that step aside for later ones, but whose outcome stands if none of those fits. */
export class HeldRoutes<T> {
  private readonly held: Held<T>[] = [];

  /**
   * @param below Given when the route may well own the URL: the segments that its children match
   *     literally. It then yields only to a route that fits at least as closely.
   */
  add(matched: MatchedRoute, outcome: T, below?: UrlSegment[]): void {
    const segments: UrlSegment[] = [];
    const literals = below?.slice();
    let topLevel = segments;
    for (let step: MatchedRoute | undefined = matched; step; step = step.parent) {
      topLevel = step.segments;
      segments.push(...step.segments);
      literals?.push(...literalsOf(step.route, step.match));
    }
    this.held.push({ outcome, segments, topLevel, literals });
  }

  /** Whether the match is too loose to take the segments from a held route. */
  blocks(route: Route, segments: UrlSegment[], { posParams = {} }: UrlMatchResult): boolean {
    // Segments are compared by identity, which tells outlets apart.
    return this.held.some(
      ({ segments: offered, literals }) =>
        literals &&
        offered.includes(segments.at(-1) as UrlSegment) &&
        (route.path?.includes('**') ||
          Object.values(posParams).some((segment) => literals.includes(segment))),
    );
  }

  /** The outcome for segments that no top-level route took. */
  outcomeFor(segments: UrlSegment[]): T | undefined {
    return this.held.find(({ topLevel }) => topLevel === segments)?.outcome;
  }
}
