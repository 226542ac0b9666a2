import { Route } from '@angular/router';
import { feature, RouteSecurityFeature } from '../feature';
import { componentOf } from '../router-internals';
import { ALSO_CHECKED } from '../matching/checked-routes';

/**
 * Checks every route, with or without rules, except redirects and eager parents that only group
 * their children. A route without rules then needs a signed-in user, unless `secureByDefault` is off.
 */
export function withGlobalGuard(): RouteSecurityFeature {
  return feature({ provide: ALSO_CHECKED, useValue: (route: Route) => !onlyGroups(route) });
}

function onlyGroups(route: Route): boolean {
  return !!route.children && !componentOf(route) && !route.loadComponent;
}
