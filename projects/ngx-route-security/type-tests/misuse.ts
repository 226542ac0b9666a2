// Each marked line must fail to compile against the built package. The others must compile.
import { signal } from '@angular/core';
import {
  accessRules,
  IdentityInput,
  provideRouteSecurity,
  RouteAccess,
  RouteAccessDecision,
  RouteSecurityEvaluator,
  withGlobalGuard,
  withIdentity,
  withRoleHierarchy,
} from 'ngx-route-security';
import { withKeycloak } from 'ngx-route-security/keycloak';
import { provideRouteSecurityTesting } from 'ngx-route-security/testing';
import { map, of } from 'rxjs';

declare module 'ngx-route-security' {
  interface AccessRules {
    plan?: 'pro';
  }
}

accessRules({ plan: 'pro', rolesAllowed: ['A'], allowIf: async () => true });
// @ts-expect-error a value outside the app's own type
accessRules({ plan: 'gold' });
// @ts-expect-error a misspelt rule
accessRules({ roleAllowed: ['A'] });
// @ts-expect-error a string for a list
accessRules({ rolesAllowed: 'A' });
// @ts-expect-error a condition that is not a boolean
accessRules({ allowIf: ({ context }) => context.getPrincipal() });

provideRouteSecurity();
provideRouteSecurity(withGlobalGuard());
provideRouteSecurity(
  { enabled: signal(true) },
  withIdentity(() => of(null)),
  withIdentity(() => signal<IdentityInput>({ id: 7 })),
  withIdentity(() => of({ id: 7, name: 'Ada', roles: ['ADMIN'] })),
);
// @ts-expect-error a misspelt setting
provideRouteSecurity({ loginLocation: '/x' });
// @ts-expect-error a string for a boolean
provideRouteSecurity({ enabled: 'false' });
// @ts-expect-error settings after a feature
provideRouteSecurity(withGlobalGuard(), { enabled: true });
// @ts-expect-error a feature that is not called
provideRouteSecurity({}, withGlobalGuard);
// @ts-expect-error a source of booleans
withIdentity(() => signal(true));
// @ts-expect-error an identity in place of a source
withIdentity(() => ({ id: '1' }));
// @ts-expect-error a string for a list
withRoleHierarchy({ ADMIN: 'EDITOR' });
// @ts-expect-error a string for a list
withKeycloak({ clients: 'shop' });
// @ts-expect-error a user without an id
provideRouteSecurityTesting({ roles: ['ADMIN'] });
// @ts-expect-error a denial without a reason
RouteAccessDecision.deny();

export const evaluators: RouteSecurityEvaluator[] = [
  { evaluate: (_, chain) => of(1).pipe(map(() => chain.evaluate())) },
  { evaluate: async (_, chain) => chain.evaluate() },
  // @ts-expect-error a boolean for a decision
  { evaluate: () => true },
  // @ts-expect-error delegating without returning
  { evaluate: (_, chain) => void chain.evaluate() },
];

export function change(decision: RouteAccessDecision): void {
  // @ts-expect-error decisions are read-only
  decision.granted = true;
}

interface Item {
  readonly label: string;
  readonly url?: string;
  readonly items?: readonly Item[];
}

export function labels(access: RouteAccess, items: readonly Item[]): string[] {
  // @ts-expect-error a key that the items do not have
  access.menu(items, { link: ({ url }) => url, children: 'sub' });
  const menu = access.menu(signal(items), { link: ({ url }) => url, children: 'items' });
  return menu().map(({ label }) => label);
}
