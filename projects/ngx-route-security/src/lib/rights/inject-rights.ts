import {
  assertInInjectionContext,
  computed,
  inject,
  Signal,
  signal,
  untracked,
} from '@angular/core';
import { map, Observable, of } from 'rxjs';
import { injectReporter } from '../base/environment';
import { missingProvider, securityError } from '../base/errors';
import { isSameList } from '../base/is-same-list';
import { SecurityState } from '../decision/security-state';
import { Identity } from '../identity/identity';
import { ScopeName } from '../identity/names';
import { AccessParams } from '../links/access';
import { partsOf } from '../links/by-value';
import { injectComponentPlace } from '../links/component-place';
import { injectLifetimes } from '../links/lifetime';
import { isSamePerson, whenUserChanges } from '../links/live-answer';
import { madeUpRights, RIGHTS_ORIGIN } from './made-up-users';
import { DataOf, LoadedRights } from './rights';
import { RightsCache } from './rights-cache';
import { injectScopeFinder, Scope, ScopeParams, scopeParamsOf } from './scopes';

type Known = LoadedRights | null | undefined;

const isEqual = (a: unknown, b: unknown) => isSameList(partsOf(a), partsOf(b));

/**
 * Gives the present user's rights in a scope, with the loader's `data`: `undefined` until they are
 * known, and `null` for none. It shares the answer that the rules use.
 *
 * ```ts
 * readonly project = injectRights('project'); // {{ project()?.data.name }}
 * ```
 *
 * @param params Laid over those of the component's route. It may be a function that reads signals.
 */
export function injectRights<Name extends ScopeName>(
  scope: Name,
  params?: AccessParams | (() => AccessParams | null | undefined),
): Signal<LoadedRights<DataOf<Name>> | null | undefined> {
  if (ngDevMode) assertInInjectionContext(injectRights);
  const state = inject(SecurityState, { optional: true }) ?? missingProvider();
  const place = injectComponentPlace();
  const findScope = injectScopeFinder();
  const follow = injectFollower();
  const nextLifetime = injectLifetimes();

  /** The key, or what stands for the rights where there is none. */
  const subject = computed(
    () => {
      const given = (typeof params === 'function' ? params() : params) as AccessParams | undefined;
      if (Object.values(given ?? {}).some((one) => one === undefined || one === null))
        return undefined;
      const all = { ...place().params, ...given };
      const found = untracked(() => findScope('injectRights()', scope, all));
      return found ? { scope: found, params: scopeParamsOf(found, all) } : null;
    },
    { equal: (a, b) => (a && b ? isEqual(a.params, b.params) : a === b) },
  );

  const hasOtherUser = whenUserChanges(state, isSamePerson);
  let former: { readonly key: unknown; readonly rights: Signal<Known> } | undefined;
  const current = computed(() => {
    const [{ user }, key] = [state.current(), subject()];
    return untracked(() => {
      const lifetime = nextLifetime();
      const isSameQuestion = !hasOtherUser() && former?.key === key;
      const rights = signal<Known>(key && (isSameQuestion ? former?.rights() : undefined));
      if (key && user !== undefined)
        lifetime.add(follow(key.scope, key.params, user).subscribe((one) => rights.set(one)));
      former = { key, rights };
      return rights;
    });
  });
  return computed(() => current()() as LoadedRights<DataOf<Name>> | null | undefined, {
    equal: isEqual,
  });
}

function injectFollower() {
  const cache = inject(RightsCache, { optional: true });
  const origin = inject(RIGHTS_ORIGIN);
  const report = injectReporter();
  return (scope: Scope, params: ScopeParams, user: Identity | null): Observable<Known> => {
    if (!cache || (!user && !scope.options.allowGuests)) return of(null);
    try {
      const given = madeUpRights(origin, user, scope.name, params);
      if (given !== undefined) return of(given);
    } catch (cause) {
      // As for a rule, a made-up user's wrong rights are none.
      report(securityError('RS004', `made-up rights in "${scope.name}"`, false, cause));
      return of(null);
    }
    return cache.follow(scope, params).pipe(map(({ rights }) => rights));
  };
}
