import { Route } from '@angular/router';
import { AccessRules, RouteAccessDecision } from 'ngx-route-security';

const names = (value: unknown, joint: string) =>
  [value].flat().map(String).join(` ${joint} `) || 'none';

const WORDS: Readonly<Record<string, (value: unknown) => string>> = {
  denyAll: () => 'nobody',
  anonymousAccess: () => 'everyone',
  guestOnly: () => 'guests only',
  signedIn: () => 'signed in',
  permitAll: () => 'signed in, and nothing else is asked',
  rightsIn: (value) => `rights in ${String(value)}`,
  rolesAllowed: (value) => `role ${names(value, 'or')}`,
  authoritiesRequired: (value) => `authority ${names(value, 'and')}`,
  authoritiesAllowed: (value) => `authority ${names(value, 'or')}`,
  allowIf: () => 'if its function agrees',
  expression: (value) => `if ${String(value)}`,
  allowGuests: () => 'guests too',
  fallThrough: () => 'else the next route',
};

/** These say what follows a denial, not who gets one. */
const OPTIONS = ['reason', 'denyLocation', 'recheck', 'stayOnDeny', 'remember'];

export function rulesOf(route: Route): AccessRules {
  return Object(route.data?.['security']) as AccessRules;
}

export function ruleInWords(key: string, value: unknown): string {
  const words = Object.hasOwn(WORDS, key) ? WORDS[key] : undefined;
  return words ? words(value) : `${key}: ${textOf(value)}`;
}

/** @param bare What a route without rules gets. */
export function rulesInWords(route: Route, bare: string): string {
  const parts = Object.entries(rulesOf(route))
    .filter(([key, value]) => value !== false && !OPTIONS.includes(key))
    .map(([key, value]) => ruleInWords(key, value));
  return parts.join('; ') || bare;
}

/** The roles that the route's rules name. */
export function rolesOf(route: Route): string[] {
  const { rolesAllowed, expression } = rulesOf(route);
  const calls =
    String(expression)
      .match(/has(Any)?Role\([^)]*\)/g)
      ?.join() ?? '';
  const quoted = [...calls.matchAll(/(['"])(.+?)\1/g)].map(([, , name]) => name);
  return [rolesAllowed, quoted].flat().filter((name) => typeof name === 'string');
}

export function decisionInWords(decision: RouteAccessDecision): string {
  if (decision.granted) return 'granted';
  return `${decision.denialType === 'ACCESS_DENIED' ? 'denied' : 'sign in'} (${decision.reason})`;
}

const SECRET = /token|secret|password|credential|authorization|jwt|raw$|key$/i;

/** Any value as text, without the fields that are named like a credential. */
export function textOf(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  try {
    return (
      JSON.stringify(value, (key, inner: unknown) => (SECRET.test(key) ? '(hidden)' : inner)) ??
      'undefined'
    );
  } catch {
    // It has a cycle or a BigInt.
    return '(cannot be shown)';
  }
}
