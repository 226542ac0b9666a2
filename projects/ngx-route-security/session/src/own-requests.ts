import { HttpContextToken, HttpRequest } from '@angular/common/http';

/** What a request does for the session. */
export type Purpose = 'question' | 'login' | 'logout' | 'refresh';

/** Marks a request to the `user` or `signOut` URL. The interceptor notes here that it has seen it. */
export const LIBRARY_REQUEST = /* @__PURE__ */ new HttpContextToken<{
  readonly purpose: Purpose;
  isSeen?: boolean;
} | null>(() => null);

let running: Purpose | undefined;

/** Runs a part of signing in or out. What that sends at once neither waits nor is judged. */
export function asOwnRequests<T>(send: () => T, purpose: Purpose = 'login'): T {
  const outer = running;
  running = purpose;
  try {
    return send();
  } finally {
    running = outer;
  }
}

export function runningPurpose(): Purpose | undefined {
  return running;
}

/** For a request that is being intercepted. The app's other requests have none. */
export function purposeOf({ context }: HttpRequest<unknown>): Purpose | undefined {
  return context.get(LIBRARY_REQUEST)?.purpose ?? running;
}
