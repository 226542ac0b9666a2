import { UrlSegment } from '@angular/router';
import { rulesOf } from '../decision/access-rules';
import { decideInTurn, denialIn, IDENTITY_UNKNOWN } from '../decision/decider';
import { after, Eventually } from '../decision/eventually';
import { Question, Verdict } from '../decision/route-request';
import { claimOf } from './takes-url';
import { questionsAt, Visit } from './matched-route';

/** Whether matching may enter a route. `undefined`: it would not take the URL, so was not asked. */
export type Admission =
  | undefined
  | { readonly kind: 'granted'; readonly grants: readonly Verdict[] }
  /** The denial decides the navigation. */
  | { readonly kind: 'denied'; readonly denial: Verdict }
  /** Later routes get their turn. See `HeldRoutes` for `literals`. */
  | { readonly kind: 'held'; readonly denial: Verdict; readonly literals?: UrlSegment[] };

/** The one judgement of a visit, shared by real navigations and by `RouteAccess`. */
export function admit(
  visit: Visit,
  decide: (question: Question) => Eventually<Verdict>,
): Eventually<Admission> {
  const { route, segments, match, group, outlet } = visit;
  const questions = questionsAt(visit);
  const rest = segments.slice(match.consumed.length);
  if (questions.length && !claimOf(route, rest, group)) return undefined;

  return after(decideInTurn(questions, decide), (grants): Admission => {
    const denial = denialIn(grants);
    if (!denial) return { kind: 'granted', grants };
    // Which of the later routes is the right one cannot be told without the user.
    if (denial.decision.reason === IDENTITY_UNKNOWN) return { kind: 'denied', denial };
    const fallsThrough = rulesOf(denial.question.route)?.fallThrough === true;
    const claim = !fallsThrough && claimOf(route, rest, group, outlet);
    return claim === true
      ? { kind: 'denied', denial }
      : { kind: 'held', denial, literals: claim || undefined };
  });
}
