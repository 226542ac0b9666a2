import { UrlSegment } from '@angular/router';
import { rulesOf } from '../decision/access-rules';
import { decideInTurn, denialIn, IDENTITY_UNKNOWN } from '../decision/decider';
import { after, Eventually } from '../decision/eventually';
import { RouteRequest, Evaluation } from '../decision/route-request';
import { takesUrl } from './takes-url';
import { requestsAt, MatchedRoute } from './matched-route';

/** Whether matching may enter a route. `undefined`: it would not take the URL, so was not asked. */
export type Entry =
  | undefined
  | { readonly kind: 'granted'; readonly grants: readonly Evaluation[] }
  /** The denial decides the navigation. */
  | { readonly kind: 'denied'; readonly denial: Evaluation }
  /** Later routes get their turn. See `HeldRoutes` for `literals`. */
  | { readonly kind: 'held'; readonly denial: Evaluation; readonly literals?: UrlSegment[] };

/** The one judgement of a matched, shared by real navigations and by `RouteAccess`. */
export function entryTo(
  matched: MatchedRoute,
  decide: (request: RouteRequest) => Eventually<Evaluation>,
): Eventually<Entry> {
  const { route, segments, match, group, outlet } = matched;
  const requests = requestsAt(matched);
  const rest = segments.slice(match.consumed.length);
  if (requests.length && !takesUrl(route, rest, group)) return undefined;

  return after(decideInTurn(requests, decide), (grants): Entry => {
    const denial = denialIn(grants);
    if (!denial) return { kind: 'granted', grants };
    // Which of the later routes is the right one cannot be told without the user.
    if (denial.decision.reason === IDENTITY_UNKNOWN) return { kind: 'denied', denial };
    const fallsThrough = rulesOf(denial.request.route)?.fallThrough === true;
    const takes = !fallsThrough && takesUrl(route, rest, group, outlet);
    return takes === true
      ? { kind: 'denied', denial }
      : { kind: 'held', denial, literals: takes || undefined };
  });
}
