/* eslint-disable @typescript-eslint/no-explicit-any -- Only the app knows its server's bodies. */
import { HttpRequest, HttpResponse } from '@angular/common/http';
import { InjectionToken } from '@angular/core';
import type { MaybeAsync } from '@angular/router';
import { IdentityInput, ɵsecurityError } from 'ngx-route-security';

/** The options of `withSession()`. `Body` is what your server says of a user. Each function may `inject()`. */
export interface SessionOptions<Body = unknown> {
  /** The URL that answers with the signed-in user. Or a function that gives the user or `null`, for another client. */
  readonly user: string | (() => MaybeAsync<Body | null>);
  /** Makes an identity of that answer, or `null` for a guest. Default: the answer is one already. */
  readonly parse?: (body: Body) => Exclude<IdentityInput, undefined>;
  /** The URL that ends the session when it is POSTed to, or a function that does that. */
  readonly signOut?: string | (() => unknown);
  /**
   * Only if the server owns the login page: its address, which gets the requested URL as `?next=`.
   * A function gets that URL, with the base href, and gives the whole address.
   */
  readonly loginPage?: string | ((returnUrl: string) => string);
  /** Whether `loginPage` is used, if a setting decides that. It is asked whenever a login is needed. */
  readonly loginPageIf?: () => boolean;
  /** The requests that depend on the session, by the start of their URL. Default: the folder of the `user` URL. */
  readonly api?: string | readonly string[] | ((request: HttpRequest<unknown>) => boolean);
  /** Sends cookies with each request to the `api`, which a browser does not do by itself for another origin. */
  readonly withCredentials?: boolean;
  /** For a server that hands out its XSRF token in its answers. Each write to the `api` gets the latest one. */
  readonly xsrf?: {
    /** The header that a write carries the token in, and in which an answer may have a new one. */
    readonly header: string;
    /** Finds the token elsewhere in an answer, if that has one. It gets error answers too. */
    readonly read?: (response: HttpResponse<any>) => string | null | undefined;
  };
  /** Whether a POST to the `api` changes nothing, as a GraphQL query does. It then never waits. */
  readonly isRead?: (request: HttpRequest<any>) => boolean | undefined;
  /** Whether an answer says "not signed in" in another way than by its status. It gets error answers too. */
  readonly isRefusal?: (response: HttpResponse<any>) => boolean | undefined;
}

export const SESSION_OPTIONS = new InjectionToken<SessionOptions>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SessionOptions' : '',
);

const isFunction = (value: unknown) => typeof value === 'function';
const isUrl = (value: unknown) =>
  typeof value === 'string' && value.trim() !== '' && isParsable(value);
const isUrlOrFunction = (value: unknown) => isUrl(value) || isFunction(value);

function isXsrf(value: unknown): boolean {
  const { header, read, ...others } = { ...(value as Record<string, unknown>) };
  const isHeaderName = typeof header === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(header);
  return isHeaderName && (read === undefined || isFunction(read)) && !Object.keys(others).length;
}

const CHECKS: Readonly<Record<keyof SessionOptions, (value: unknown) => boolean>> = {
  user: isUrlOrFunction,
  parse: isFunction,
  signOut: isUrlOrFunction,
  loginPage: isUrlOrFunction,
  loginPageIf: isFunction,
  api: (value) =>
    isUrlOrFunction(value) || (Array.isArray(value) && value.length > 0 && value.every(isUrl)),
  withCredentials: (value) => typeof value === 'boolean',
  xsrf: isXsrf,
  isRead: isFunction,
  isRefusal: isFunction,
};

/** The error for the first option that cannot be used. */
export function findBadOption(options: SessionOptions): Error | undefined {
  const given: Record<string, unknown> = { ...options };
  const required = isFunction(given['user']) ? ['api'] : ['user'];
  const keys = [...required, ...Object.keys(given).filter((key) => given[key] !== undefined)];
  const bad = keys.find(
    (key) => !Object.hasOwn(CHECKS, key) || !CHECKS[key as keyof SessionOptions](given[key]),
  );
  return bad === undefined ? undefined : optionError(bad);
}

export function optionError(key: string): Error {
  return ɵsecurityError('RS002', `option "${key}" of withSession()`, ngDevMode && adviceFor(key));
}

function adviceFor(key: string): string {
  if (!Object.hasOwn(CHECKS, key))
    return `there is no such option. Use one of ${Object.keys(CHECKS).join(', ')}.`;
  if (CHECKS[key as keyof SessionOptions] === isFunction) return 'it must be a function.';
  if (key === 'withCredentials') return 'it must be true or false.';
  if (key === 'xsrf') return 'it must be { header, read? }: the name of a header, and a function.';
  return key === 'api'
    ? 'it must be the start of a URL, a list of those, or a function. It is needed if "user" is a function.'
    : 'it must be a URL or a function.';
}

export function isParsable(url: string): boolean {
  try {
    return !!new URL(url, 'https://app.invalid');
  } catch {
    // That is the answer. Older browsers lack `URL.canParse()`.
    return false;
  }
}
