import { EnvironmentInjector, runInInjectionContext } from '@angular/core';
import { Routes, UrlTree } from '@angular/router';
import {
  AccessDenialWithParams,
  AccessRules,
  ResolvedSecurityConfiguration,
  SecurityLocation,
  ɵHAS_SESSION,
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
  /** Set if the user meets it only while the server cannot say who they are. */
  readonly isInOutage?: boolean;
}

/** What following the denials has shown. */
export interface Destinations {
  /** The pages that would turn away a user who is sent there. */
  readonly unreachable: readonly AuditProblem[];
  /** The paths of the configured login and deny pages, which are meant to be open. */
  readonly configured: ReadonlySet<string>;
}

/** Follows each denial to its page. */
export async function followDenials(
  { security, actors }: Stage,
  routes: Routes,
  refusals: readonly Refusal[],
): Promise<Destinations> {
  const problems = new Map<string, AuditProblem>();
  const note = (path: string, message: string) =>
    problems.set(path + message, { kind: 'unreachable_page', path, message });
  const config = security.getConfiguration();
  const locations = [
    config.denyLocation,
    security.usesExternalLogin() ? undefined : config.authenticationLocation,
  ];
  // A function gives its page only for a denial.
  const configured = new Set(
    locations.flatMap((one) => (one && typeof one !== 'function' ? pathOf(one) : [])),
  );
  const tried = new Set<string>();
  for (const refusal of [...refusals, ...refusals.flatMap(inOutage)]) {
    const { user, denial, injector } = refusal;
    if (denial.denialType === 'AUTHENTICATION_REQUIRED' && security.usesExternalLogin()) continue;
    const [name, target] = destinationOf(refusal, config);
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
    if (locations.includes(target)) configured.add(pathOf(url));
    const key = JSON.stringify([user, name, String(url)]);
    if (tried.has(key)) continue;
    tried.add(key);
    const decision = await actors.get(user)?.check(routes, url);
    if (!decision || decision.granted) continue;
    // A gate before the home page is a step on the way there.
    if (name === 'home' && decision.location) continue;
    const when = refusal.isInOutage ? ' when the server is down' : '';
    note(
      pathOf(url),
      `${user} is sent to this ${name} page${when}, but cannot open it (${decision.reason})`,
    );
  }
  return { unreachable: [...problems.values()], configured };
}

/** A session starts no login while its server is down, and shows the deny page instead. */
function inOutage(refusal: Refusal): Refusal[] {
  const { denial, injector } = refusal;
  if (denial.denialType !== 'AUTHENTICATION_REQUIRED' || !injector.get(ɵHAS_SESSION, false))
    return [];
  const instead = { ...denial, denialType: 'ACCESS_DENIED', reason: 'server_unreachable' } as const;
  return [{ ...refusal, denial: instead, isInOutage: true }];
}

function pathOf(url: string | UrlTree): string {
  return String(url).replace(/[?#].*/, '');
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
