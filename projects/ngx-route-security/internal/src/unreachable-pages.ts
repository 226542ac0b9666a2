import { EnvironmentInjector, runInInjectionContext } from '@angular/core';
import { Routes, UrlTree } from '@angular/router';
import {
  AccessDenialWithParams,
  AccessRules,
  ResolvedSecurityConfiguration,
  SecurityLocation,
} from 'ngx-route-security';
import { AuditProblem } from './route-audit';
import { Stage } from './stage';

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
  { security, actors }: Stage,
  routes: Routes,
  refusals: readonly Refusal[],
): Promise<AuditProblem[]> {
  const problems = new Map<string, AuditProblem>();
  const note = (path: string, message: string) =>
    problems.set(path + message, { kind: 'unreachable_page', path, message });
  const tried = new Set<string>();
  for (const refusal of refusals) {
    const { user, denial, injector } = refusal;
    if (denial.denialType === 'AUTHENTICATION_REQUIRED' && security.usesExternalLogin()) continue;
    const [name, target] = destinationOf(refusal, security.getConfiguration());
    let url: string | UrlTree;
    try {
      url =
        typeof target === 'function'
          ? runInInjectionContext(injector, () => target(denial))
          : target;
    } catch (error) {
      // The other pages still have to be looked at.
      note(denial.url, `the location of its ${name} page fails (${String(error)})`);
      continue;
    }
    const key = JSON.stringify([user, name, String(url)]);
    if (tried.has(key)) continue;
    tried.add(key);
    const decision = await actors.get(user)?.check(routes, url);
    if (!decision || decision.granted) continue;
    note(
      String(url).replace(/[?#].*/, ''),
      `${user} is sent to this ${name} page, but cannot open it (${decision.reason})`,
    );
  }
  return [...problems.values()];
}

function destinationOf(
  { denial, gatePage }: Refusal,
  config: ResolvedSecurityConfiguration,
): [string, SecurityLocation] {
  if (denial.denialType === 'AUTHENTICATION_REQUIRED')
    return ['login', config.authenticationLocation];
  if (gatePage) return ['gate', gatePage];
  if (denial.reason === 'already_authenticated') return ['home', config.homeLocation];
  const rules = denial.route.data?.['security'] as AccessRules | null;
  return ['deny', rules?.denyLocation ?? config.denyLocation ?? config.authenticationLocation];
}
