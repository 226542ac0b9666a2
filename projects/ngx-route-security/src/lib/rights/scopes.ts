import { inject, InjectionToken } from '@angular/core';
import type { Params } from '@angular/router';
import { injectReporter } from '../base/environment';
import { securityError } from '../base/errors';
import { expected, validateFlag } from '../decision/built-in-evaluators';
import { Identity, isNameList } from '../identity/identity';
import { ScopeLoader } from './options';

/** One call of `withScopedRights()`. */
export interface Scope {
  readonly name: string;
  readonly options: ScopeLoader<string, Identity | null> & { readonly allowGuests?: boolean };
}

/** The values of a scope's parameters. */
export type ScopeParams = Readonly<Record<string, string>>;

export const SCOPES = new InjectionToken<readonly Scope[]>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'Scopes' : '',
);

/** By name, each scope or what is wrong with it. */
export const SCOPES_BY_NAME = new InjectionToken<ReadonlyMap<unknown, Scope | string>>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ScopesByName' : '',
);

/** Reports each fault. */
export function checkScopes(): ReadonlyMap<unknown, Scope | string> {
  const report = injectReporter();
  const scopes = new Map<unknown, Scope | string>();
  for (const scope of new Set(inject(SCOPES))) {
    const problem = scopes.has(scope.name) ? 'declared twice' : findInvalidOption(scope);
    if (problem) report(securityError('RS002', `scope "${scope.name}"`, problem));
    scopes.set(scope.name, problem ?? scope);
  }
  return scopes;
}

/** The scope of that name, or why there is none to use. */
export function lookUp(
  scopes: ReadonlyMap<unknown, Scope | string>,
  name: unknown,
): Scope | string {
  const scope = scopes.get(name);
  if (typeof scope === 'string') return `scope "${String(name)}": ${scope}`;
  if (scope) return scope;
  if (typeof name !== 'string') return expected(ngDevMode && 'the name of a scope');
  const advice =
    ngDevMode &&
    (scopes.size ? `. Use one of ${[...scopes.keys()].join(', ')}.` : '. Add withScopedRights().');
  return `unknown scope "${name}"${advice || ''}`;
}

/** Gives a function that finds the scope for a call of the app's, or reports what is wrong with that. */
export function injectScopeFinder() {
  const scopes = inject(SCOPES_BY_NAME, { optional: true }) ?? new Map<unknown, Scope>();
  const report = injectReporter();
  return (caller: string, name: unknown, params?: Params): Scope | undefined => {
    const scope = lookUp(scopes, name);
    const problem = typeof scope === 'string' ? scope : params && findMissingParam(scope, params);
    if (!problem) return scope as Scope;
    report(securityError('RS002', caller, problem));
    return undefined;
  };
}

function findInvalidOption({ name, options }: Scope): string | undefined {
  const {
    params,
    load,
    loadMany,
    maxAgeMs = 0,
    maxBatch = 1,
    allowGuests = false,
    ...others
  } = { ...options };
  const [unknown] = Object.keys(others);
  if (typeof name !== 'string' || !name) return `its name: ${expected(ngDevMode && 'a string')}`;
  if (unknown) return `"${unknown}": unknown option`;
  if (!isNameList(params)) return `"params": ${expected(ngDevMode && 'a list of strings')}`;
  if (typeof (load ?? loadMany) !== 'function' || (load && loadMany)) {
    return `"load" or "loadMany": ${expected(ngDevMode && 'one of the two, as a function')}`;
  }
  if (typeof maxAgeMs !== 'number' || !(maxAgeMs >= 0)) {
    return `"maxAgeMs": ${expected(ngDevMode && 'a number that is 0 or more')}`;
  }
  if (!(maxBatch >= 1) || !(Number.isInteger(maxBatch) || maxBatch === Infinity)) {
    return `"maxBatch": ${expected(ngDevMode && 'a whole number that is 1 or more')}`;
  }
  const problem = validateFlag(allowGuests);
  return problem && `"allowGuests": ${problem}`;
}

/** Names the first of the scope's parameters that has no usable value. */
export function findMissingParam({ options }: Scope, params: Params): string | undefined {
  const missing = options.params.find((name) => {
    const found = Object.getOwnPropertyDescriptor(params, name);
    // While preloading, a parameter is a getter that throws: it is not missing, only not known yet.
    if (found?.get) return false;
    const value: unknown = found?.value;
    return !(typeof value === 'string'
      ? value
      : typeof value === 'bigint' || Number.isFinite(value));
  });
  const advice = ngDevMode ? '. It has to be in the path, or among the given params.' : '';
  return missing && `missing parameter "${missing}"${advice}`;
}

export function scopeParamsOf({ options }: Scope, params: Params): ScopeParams {
  return Object.fromEntries(options.params.map((name) => [name, String(params[name])]));
}

/** Names one project, tenant or object among those of all scopes. */
export function keyOf({ name }: Scope, params: ScopeParams): string {
  return JSON.stringify([name, params]);
}
