import { createEnvironmentInjector, EnvironmentInjector, ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Params, Route, Routes } from '@angular/router';
import {
  AccessRequest,
  AccessRules,
  Identity,
  IdentityStore,
  RouteAccessDecision,
  RouteSecurityManager,
} from 'ngx-route-security';
import { ListedRoute } from './list-routes';
import { AuditedRoute, AuditProblem } from './route-audit';
import { findUnreachablePages, Refusal } from './unreachable-pages';

type Samples = Readonly<Record<string, string | readonly string[]>>;

/** Runs the chain for each route and user, and collects the problems that it meets. */
export class Auditor {
  private readonly root = TestBed.inject(EnvironmentInjector);
  private readonly security = TestBed.inject(RouteSecurityManager);
  private readonly store = TestBed.inject(IdentityStore);
  private readonly problems = new Map<string, AuditProblem>();
  private readonly refusals: Refusal[] = [];
  private readonly errors: Error[] = [];

  constructor(private readonly users: Readonly<Record<string, Identity | null>>) {
    if (!Object.keys(users).length) throw new Error('auditRoutes() needs at least one user.');
  }

  /** The library reports to the route's `ErrorHandler`, which this injector makes the audit's. */
  createInjector(): EnvironmentInjector {
    const handler = { handleError: (error: Error) => this.errors.push(error) };
    return createEnvironmentInjector([{ provide: ErrorHandler, useValue: handler }], this.root);
  }

  async audit(listed: ListedRoute, samples: Samples) {
    const { route, line, path, isPage } = listed;
    if (route.redirectTo !== undefined) {
      if (route.data && 'security' in route.data) {
        this.note('invalid_rules', path, 'rules on a redirect have no effect');
      }
      return [];
    }
    const guarded = line.filter((one) => this.security.isChecked(one.route));
    if (!guarded.length && isPage) this.note('unchecked', path, 'nothing checks this route');

    const rows: AuditedRoute[] = [];
    for (const params of combinations(path, samples)) {
      const url = path.replace(PARAMETER, (text, name: string) => params[name] ?? text);
      const access: Record<string, RouteAccessDecision> = {};
      for (const user of Object.keys(this.users)) {
        access[user] = await this.decide(guarded, user, url, params);
      }
      rows.push({ path, url, checked: guarded.length > 0, access });
    }
    return isPage ? rows : [];
  }

  async problemsOf(routes: Routes): Promise<AuditProblem[]> {
    const actAs = (user: string) => this.actAs(user);
    const unreachable = await findUnreachablePages(routes, this.refusals, this.root, actAs);
    return [...this.problems.values(), ...unreachable];
  }

  /** The first denial on the way. The last route is asked even so, to find faults in its rules. */
  private async decide(line: ListedRoute[], user: string, url: string, params: Params) {
    this.actAs(user);
    let result = RouteAccessDecision.grant();
    for (const { route, injector, path } of line) {
      if (!result.granted && route !== line.at(-1)?.route) continue;
      const decision = await this.security.evaluate(this.requestFor(route, url, params), injector);
      const isInvalid = decision.reason === 'invalid_rules';
      for (const { message } of this.errors.splice(0)) {
        const text = message.replace(/^RS\d+: route ".*?"(: |$)/, '');
        if (isInvalid || result.granted) {
          this.note(isInvalid ? 'invalid_rules' : 'evaluation_failed', path, text);
        }
      }
      if (!result.granted || decision.granted) continue;
      result = decision;
      const { reason, denialType, location: gatePage } = decision;
      if (
        gatePage ||
        !(route.data?.['security'] as { fallThrough?: boolean } | null)?.fallThrough
      ) {
        this.refusals.push({
          user,
          injector,
          gatePage,
          denial: { reason, denialType, url, route, params },
        });
      }
    }
    return result;
  }

  /** As whole as a navigation's, because the app's manager may read any part of it. */
  private requestFor(route: Route, url: string, params: Params): AccessRequest {
    return {
      route,
      rules: (route.data && 'security' in route.data ? route.data['security'] : {}) as AccessRules,
      url,
      params,
      queryParams: {},
      fragment: null,
      context: this.security.getSecurityContext(),
      signal: new AbortController().signal,
    };
  }

  private actAs(name: string): void {
    const user = this.users[name] ?? null;
    if (user) this.store.signIn(user);
    else this.store.signOut();
    const principal = this.security.getSecurityContext().getPrincipal();
    // A user whose id is a number is copied.
    const isCopy = typeof user?.id === 'number' && principal?.id === String(user.id);
    if (principal !== user && !isCopy) {
      throw new Error(
        `auditRoutes() cannot act as "${name}". Give TestBed provideRouteSecurityTesting(), ` +
          'and each user an id, or null for a guest.',
      );
    }
  }

  private note(kind: AuditProblem['kind'], path: string, message: string): void {
    this.problems.set(path + message, { kind, path, message });
  }
}

/** `:name` at the start of a segment, or just after an outlet's name. */
const PARAMETER = /(?<=[/:]):([^/)]+)/g;

function combinations(path: string, samples: Samples) {
  let all: Record<string, string>[] = [{}];
  for (const [text, name = ''] of path.matchAll(PARAMETER)) {
    const values = [(Object.hasOwn(samples, name) ? samples[name] : undefined) ?? text].flat();
    all = all.flatMap((params) => values.map((value) => ({ ...params, [name]: value })));
  }
  return all;
}
