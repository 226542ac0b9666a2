import { inject } from '@angular/core';
import type { Route } from '@angular/router';
import { feature, RouteSecurityFeature } from '../base/feature';
import { rulesOf } from '../decision/access-rules';
import { asksForUser, AUTHENTICATION } from '../decision/built-in-evaluators';
import { ROUTE_SECURITY_EVALUATORS, RouteSecurityEvaluator } from '../decision/evaluator';
import { SCOPED_RULES } from '../decision/needs-sign-in';
import { ScopeName } from '../identity/names';
import { PRELOAD_PARAMS } from '../links/preload-params';
import { provideLateIdentity } from '../open-page/late-identity';
import { UserPlace } from '../place/user-place';
import { PublicScopeOptions, ScopedRightsOptions } from './options';
import { RightsFor } from './rights';
import { RightsCache } from './rights-cache';
import { RightsEvaluator } from './rights-evaluator';
import { checkScopes, SCOPES, SCOPES_BY_NAME, scopeParamsOf } from './scopes';

/** The built-in evaluator, where no other rule calls for it. */
const SCOPED_AUTHENTICATION: RouteSecurityEvaluator = {
  priority: 3,
  name: 'authentication',
  supports: (route) => !!rulesOf(route).rightsIn && !asksForUser(rulesOf(route)),
  evaluate: (request, chain) => AUTHENTICATION.evaluate(request, chain),
};

/** Adds a scope whose loader is asked for guests too, with `user: null`. */
export function withScopedRights<Param extends string, Name extends ScopeName = ScopeName>(
  name: Name,
  options: PublicScopeOptions<Param, RightsFor<Name>>,
): RouteSecurityFeature;
/**
 * Adds a scope for the rule `rightsIn`: rights that your server gives for each project, tenant or
 * object. Guards, menus, directives and the open page share one answer for each of those.
 *
 * ```ts
 * withScopedRights('project', {
 *   params: ['projectId'],
 *   load: ({ projectId }) =>
 *     inject(HttpClient).get<Rights>(`/api/projects/${encodeURIComponent(projectId)}/rights`),
 * })
 * ```
 */
export function withScopedRights<Param extends string, Name extends ScopeName = ScopeName>(
  name: Name,
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- each gives `user` its own type
  options: ScopedRightsOptions<Param, RightsFor<Name>>,
): RouteSecurityFeature;
export function withScopedRights(name: ScopeName, options: object): RouteSecurityFeature {
  // Every scope provides the same two evaluators, and the registry keeps each of them once.
  return feature(
    { provide: SCOPES, useValue: { name, options }, multi: true },
    { provide: SCOPED_RULES, useValue: 'rightsIn', multi: true },
    { provide: SCOPES_BY_NAME, useFactory: checkScopes },
    { provide: PRELOAD_PARAMS, useFactory: injectOpenKeys },
    provideLateIdentity(),
    RightsCache,
    RightsEvaluator,
    { provide: ROUTE_SECURITY_EVALUATORS, useValue: SCOPED_AUTHENTICATION, multi: true },
    { provide: ROUTE_SECURITY_EVALUATORS, useExisting: RightsEvaluator, multi: true },
  );
}

/** Gives a function that tells, for a route with `rightsIn`, where in its scope the open page is. */
function injectOpenKeys() {
  const scopes = inject(SCOPES_BY_NAME);
  const place = inject(UserPlace);
  return (route: Route) => {
    const name = rulesOf(route)?.rightsIn;
    const scope = scopes.get(name);
    if (typeof scope !== 'object') return undefined;
    const grant = place.open?.grants.find(
      ({ request }) => rulesOf(request.route)?.rightsIn === name,
    );
    return grant && scopeParamsOf(scope, grant.request.params);
  };
}
