import { EnvironmentInjector, runInInjectionContext } from '@angular/core';
import { Router, Routes, UrlTree } from '@angular/router';
import {
  AccessDenialWithParams,
  RouteAccess,
  RouteSecurityManager,
  SecurityLocation,
} from 'ngx-route-security';
import { AuditProblem } from './route-audit';

/** A denial that a user met in the audit. */
export interface Refusal {
  readonly user: string;
  readonly denial: AccessDenialWithParams;
  readonly injector: EnvironmentInjector;
  /** The page of the gate that denied, if one did. */
  readonly gatePage?: UrlTree;
}

/** Follows each denial to its page, and reports the pages that would turn that user away too. */
export async function findUnreachablePages(
  routes: Routes,
  refusals: readonly Refusal[],
  root: EnvironmentInjector,
  actAs: (user: string) => void,
): Promise<AuditProblem[]> {
  const router = root.get(Router);
  const security = root.get(RouteSecurityManager);
  const config = security.getConfiguration();
  const problems = new Map<string, AuditProblem>();
  const { config: ownRoutes, navigated } = router;
  router.resetConfig(routes);
  try {
    for (const { user, denial, injector, gatePage } of refusals) {
      const rules = denial.route.data?.['security'] as { denyLocation?: SecurityLocation } | null;
      let [name, location] = ['deny', rules?.denyLocation ?? config.denyLocation];
      if (denial.denialType === 'AUTHENTICATION_REQUIRED') {
        if (security.usesExternalLogin()) continue;
        [name, location] = ['login', config.authenticationLocation];
      } else if (gatePage) {
        [name, location] = ['gate', gatePage];
      } else if (denial.reason === 'already_authenticated') {
        [name, location] = ['home', config.homeLocation];
      }
      const target = location ?? config.authenticationLocation;
      const url =
        typeof target === 'function'
          ? runInInjectionContext(injector, () => target(denial))
          : target;
      actAs(user);
      const { granted, reason } = await root.get(RouteAccess).check(url, { load: true });
      if (granted) continue;
      const path = String(url).replace(/[?#].*/, '');
      const message = `${user} is sent to this ${name} page, but cannot open it (${reason})`;
      problems.set(path + message, { kind: 'unreachable_page', path, message });
    }
  } finally {
    Object.assign(router, { config: ownRoutes, navigated });
  }
  return [...problems.values()];
}
