import { EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Routes } from '@angular/router';
import { Identity, IdentityStore, RouteSecurityManager } from 'ngx-route-security';
import {
  AuditedRoute,
  AuditNote,
  Auditor,
  createAudit,
  findSkippedEvaluators,
  listRoutes,
  RouteAudit,
} from 'ngx-route-security/internal';

/** What `auditRoutes()` cannot tell from the routes. */
export interface AuditOptions {
  /** Sample values by parameter name. Several values give a row each. Default: the text `:name`. */
  readonly params?: Readonly<Record<string, string | readonly string[]>>;
}

/**
 * Works out who can open what by running the real chain, with the providers that the test has given
 * `TestBed`, which must include `provideRouteSecurityTesting()`. It loads all lazy children.
 *
 * ```ts
 * const audit = await auditRoutes(routes, { guest: null, admin: { id: '1', roles: ['ADMIN'] } });
 * expect(audit.problems).toEqual([]);
 * ```
 */
export async function auditRoutes(
  routes: Routes,
  users: Readonly<Record<string, Identity | null>>,
  options: AuditOptions = {},
): Promise<RouteAudit> {
  const auditor = new Auditor(users);
  const store = TestBed.inject(IdentityStore);
  const before = store.identity();
  const created: EnvironmentInjector[] = [];
  try {
    const injector = auditor.createInjector();
    created.push(injector);
    const rows: AuditedRoute[] = [];
    const notes: AuditNote[] = [];
    for (const listed of await listRoutes(routes, injector, created)) {
      notes.push(...findSkippedEvaluators(listed, TestBed.inject(RouteSecurityManager)));
      rows.push(...(await auditor.audit(listed, options.params ?? {})));
    }
    return createAudit(Object.keys(users), rows, await auditor.problemsOf(routes), notes);
  } finally {
    if (before) store.signIn(before);
    else store.signOut();
    for (const injector of created.reverse()) injector.destroy();
  }
}
