import { DeniedDecision, RouteAccessDecision } from '../decision/access-decision';
import { isNeverRemembered } from '../decision/access-rules';
import { RouteRequest } from '../decision/route-request';
import { IdentityState } from '../identity/identity';
import { MatchedRoute } from '../matching/matched-route';
import { hasNeverRememberedUrl } from '../matching/never-remembered';
import { isNeverRememberedPage, Page } from '../place/user-place';
import { AccessDenialWithParams } from '../settings/security-location';

export enum DenialSource {
  Guard,
  /** By the app, or for its server's 401 or 403. */
  Reported,
  /** By a check of the open page. */
  Removal,
  FailedLogin,
  /** By `requestSignIn()`. Nothing was refused, and the URL is remembered already. */
  Requested,
}

/** A denied request, and where it came from. */
export interface Denial {
  readonly source: DenialSource;
  readonly request: RouteRequest;
  readonly decision: DeniedDecision;
  /** The page at that URL, if it is open, or on its way past its guards. */
  readonly page?: Page;
  /** The id of the user who asked for the URL. */
  readonly askedBy?: string;
  /** The `state` of the navigation that asked for it. */
  readonly state?: object;
  /** Whether that navigation is under way and has the history entry, as on Back, a reload or resuming. */
  readonly replaceUrl?: boolean;
  /** Set if the URL is a login or deny page, to which that earlier denial led. */
  readonly follows?: Denial;
}

export function isForLogin({ decision }: Denial): boolean {
  return decision.denialType === 'AUTHENTICATION_REQUIRED';
}

/** Whether it answers something new that the user has asked for, rather than befalling them. */
export function isAskedFor({ source }: Denial): boolean {
  return source === DenialSource.Guard || source === DenialSource.Requested;
}

export const OUTAGE_REASONS = { unreachable: 'server_unreachable', broken: 'session_error' };

/** For when no login may begin: a denial that asks for one leads to the deny page instead. */
export function withoutLogin(denial: Denial, reason: string): Denial {
  const decision = RouteAccessDecision.deny(reason) as DeniedDecision;
  return isForLogin(denial) ? { ...denial, decision } : denial;
}

/** The only user who may come back to the URL: the one who asked for it, if their sign-in has ended. */
export function ownerOf(denial: Denial, user: IdentityState): string | undefined {
  // A reported 401 ends it even while the source still has the user.
  const hasEnded =
    denial.source === DenialSource.Reported ? isForLogin(denial) : denial.askedBy !== user?.id;
  return hasEnded ? denial.askedBy : undefined;
}

export function isForgotten({ request, page, follows }: Denial): boolean {
  return (
    !!follows ||
    isNeverRememberedPage(page) ||
    ('segments' in request
      ? hasNeverRememberedUrl(request as MatchedRoute)
      : isNeverRemembered(request.route))
  );
}

/** The denial as the app's functions get it. */
export function detailsOf({ request, decision }: Denial): AccessDenialWithParams {
  const { url, route, params } = request;
  const { reason, denialType, status } = decision;
  return { reason, denialType, url, route, params, ...(status && { status }) };
}
