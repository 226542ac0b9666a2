import {
  AccountInfo,
  AuthError,
  CacheLookupPolicy,
  IPublicClientApplication,
  ServerError,
} from '@azure/msal-browser';
import { firstValueFrom, race, timer } from 'rxjs';

/** A hidden iframe that can answer does so at once. MSAL would wait ten seconds for the others. */
const IFRAME_MS = 3000;

const TRANSIENT = [
  'post_request_failed',
  'get_request_failed',
  'no_network_connectivity',
  'network_error',
  'endpoints_resolution_error',
  'failed_to_parse_response',
  'server_error',
  'temporarily_unavailable',
];

/** Refusals of the refresh token itself, which MSAL reports without a status too. */
const REFUSALS = /^(invalid_|unauthorized_|unsupported_|access_denied)/;

/**
 * After a 429 or a 5xx, MSAL rejects each retry by itself for a minute, with the first answer's
 * numeric codes or none, and no status.
 */
function isThrottled(error: unknown): boolean {
  if (!(error instanceof ServerError)) return false;
  const { status, errorCode } = error;
  return status === undefined ? !REFUSALS.test(errorCode) : status === 429 || status >= 500;
}

export function isTransient(error: unknown): boolean {
  if (isThrottled(error)) return true;
  return TRANSIENT.includes((error as AuthError | null)?.errorCode ?? '');
}

export type Renew = (account: AccountInfo | undefined, mayUseIframe: boolean) => Promise<unknown>;

/**
 * MSAL joins only requests that are alike, so one of the app's and the adapter's would each spend
 * the refresh token. With the app's method wrapped, each waits for the other.
 */
export function createRenew(instance: IPublicClientApplication): Renew {
  const acquire = instance.acquireTokenSilent.bind(instance);
  const ofTheApp = new Set<Promise<unknown>>();
  let ours: Promise<unknown> | undefined;

  instance.acquireTokenSilent = (request) => {
    const result = Promise.allSettled([ours]).then(() => acquire(request));
    ofTheApp.add(result);
    return result.finally(() => ofTheApp.delete(result));
  };

  return async (account, mayUseIframe) => {
    const by = (cacheLookupPolicy: CacheLookupPolicy) =>
      acquire({ scopes: [], account, cacheLookupPolicy });
    try {
      return await (ours = Promise.allSettled([...ofTheApp]).then(() =>
        by(CacheLookupPolicy.RefreshToken),
      ));
    } catch (error) {
      // Entra ends a browser app's refresh token after a day, while its own session may go on.
      if (!mayUseIframe || isTransient(error)) throw error;
      return firstValueFrom(race(by(CacheLookupPolicy.Skip), timer(IFRAME_MS)));
    }
  };
}
