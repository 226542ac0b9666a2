import { InjectionToken } from '@angular/core';
import type { MaybeAsync } from '@angular/router';
import { ɵsecurityError } from 'ngx-route-security';

/** The tokens in an answer of your server. */
export interface Tokens {
  readonly access: string;
  /** Absent if it is a cookie, if there is none, or if a refresh has left it as it was. */
  readonly refresh?: string | null;
}

/** The options of `withTokens()`. `Answer` is what your server says to a login. Each function may `inject()`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the app knows its server's bodies.
export interface TokenOptions<Answer = any> {
  /** Finds the tokens in the answer to `signIn()` or to `refresh`. It gives `null` for an answer without any. */
  readonly read: (answer: Answer) => Tokens | null;
  /** Asks for new tokens. Write it without a parameter if the refresh token is an `HttpOnly` cookie. */
  readonly refresh?: (token: string | undefined) => MaybeAsync<unknown>;
  /** `local`, the default, is `localStorage`, which any script of your origin can read. `memory` ends with the document. */
  readonly storage?: 'local' | 'memory';
}

export const TOKEN_OPTIONS = new InjectionToken<TokenOptions<unknown>>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'TokenOptions' : '',
);

const CHECKS: Readonly<Record<string, (value: unknown) => boolean>> = {
  read: (value) => typeof value === 'function',
  refresh: (value) => value === undefined || typeof value === 'function',
  storage: (value) => value === undefined || value === 'local' || value === 'memory',
};

/** The error for the first option that cannot be used. */
export function findBadOption(options: TokenOptions<unknown>): Error | undefined {
  const given: Record<string, unknown> = { ...options, read: options.read };
  const bad = Object.keys(given).find(
    (key) => !Object.hasOwn(CHECKS, key) || !CHECKS[key]?.(given[key]),
  );
  if (bad === undefined) return undefined;
  const advice =
    ngDevMode &&
    'it takes the function "read", and may take the function "refresh" and a "storage" of "local" or "memory".';
  return ɵsecurityError('RS002', `option "${bad}" of withTokens()`, advice);
}

/** Whether a header can carry it. */
export function isToken(value: unknown): value is string {
  return typeof value === 'string' && /^[!-~]+$/.test(value);
}

/** Runs `read`, and checks what it gives. The error never quotes a token. */
export function checkedTokens(read: () => Tokens | null): Tokens | null {
  try {
    const tokens = read();
    if (tokens === null) return null;
    const { access, refresh } = tokens;
    if (isToken(access) && typeof (refresh ?? '') === 'string') return { access, refresh };
    throw new TypeError('It gave no token');
  } catch (cause) {
    // Such as `answer.token` for an answer without a body.
    const advice =
      ngDevMode &&
      'it must give { access, refresh? } as text, without "Bearer ". For an answer that has no ' +
        'tokens, such as the first step of a login, give null.';
    throw ɵsecurityError('RS002', 'option "read" of withTokens()', advice, cause);
  }
}
