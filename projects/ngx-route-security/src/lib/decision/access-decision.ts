import type { UrlTree } from '@angular/router';
import { DenialType } from '../settings/security-location';

/** The answer to an access request, as plain read-only data. */
export type RouteAccessDecision =
  | { readonly granted: true; readonly reason?: undefined; readonly denialType?: undefined }
  | {
      readonly granted: false;
      readonly reason: string;
      readonly denialType: DenialType;
      /** Set by a gate: the page where the user can put it right, in place of the deny page. */
      readonly location?: UrlTree;
      /** Set by `rightsIn`: the status with which the server has refused the loader. */
      readonly status?: number;
    };

/** A decision that refuses. */
export type DeniedDecision = Extract<RouteAccessDecision, { granted: false }>;

/** The reason given in place of waiting for the identity, by a caller that cannot wait. */
export const IDENTITY_UNKNOWN = 'identity_unknown';
export const EVALUATION_ERROR = 'evaluation_error';
export const EVALUATION_TIMEOUT = 'evaluation_timeout';

const GRANTED = Object.freeze({ granted: true });

/** Makes decisions. A reason is a short code: it goes into the URL of the deny page. */
export const RouteAccessDecision = {
  /** Opens the route. The rest of the chain does not run. */
  grant(): RouteAccessDecision {
    return GRANTED;
  },
  /** Refuses the user, who goes to the deny page. */
  deny(reason: string): RouteAccessDecision {
    return Object.freeze({ granted: false, reason, denialType: 'ACCESS_DENIED' });
  },
  /** Asks the user to sign in. */
  denyAuthentication(reason = 'authentication_required'): RouteAccessDecision {
    return Object.freeze({ granted: false, reason, denialType: 'AUTHENTICATION_REQUIRED' });
  },
};

/** Whether the denial says only that no answer was to be had. */
export function isFailure({ reason }: RouteAccessDecision): boolean {
  return reason === EVALUATION_ERROR || reason === EVALUATION_TIMEOUT;
}

export function isDecision(value: unknown): value is RouteAccessDecision {
  const { granted, reason, denialType } = (value ?? {}) as Record<string, unknown>;
  return granted === false
    ? typeof reason === 'string' &&
        (denialType === 'ACCESS_DENIED' || denialType === 'AUTHENTICATION_REQUIRED')
    : granted === true;
}
