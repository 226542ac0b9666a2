import { UrlMatchResult, UrlSegmentGroup } from '@angular/router';
import { MatchedRoute } from '../matching/matched-route';

/** A route that a dry run has matched. Unlike a guard, the run knows the whole match. */
export interface WalkedRoute extends MatchedRoute {
  readonly group: UrlSegmentGroup;
  readonly match: UrlMatchResult;
}
