import { inject, provideAppInitializer } from '@angular/core';
import { Route } from '@angular/router';
import {
  accessRules,
  IdentityStore,
  provideRouteSecurity,
  RouteSecurityFeature,
  routeSecurityGuard,
} from 'ngx-route-security';

export const protect = (role: string): Route => ({
  canMatch: [routeSecurityGuard],
  data: accessRules({ rolesAllowed: [role] }),
});

export const provide = (roles: string[], ...features: RouteSecurityFeature[]) => [
  provideRouteSecurity(...features),
  provideAppInitializer(() => inject(IdentityStore).signIn({ id: '1', roles })),
];
