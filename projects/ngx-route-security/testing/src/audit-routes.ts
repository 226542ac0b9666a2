import { createEnvironmentInjector, EnvironmentInjector, ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Routes } from '@angular/router';
import {
  Identity,
  IdentityStore,
  MadeUpUser,
  RouteSecurityManager,
  ɵRIGHTS_ORIGIN,
} from 'ngx-route-security';
import { listRoutes, RouteAudit, runAudit } from 'ngx-route-security/internal';
import { StoreActor } from './store-actor';

/** What `auditRoutes()` cannot tell from the routes. */
export interface AuditOptions {
  /** Sample values by parameter name. Several values give a row each. Default: the text `:name`. */
  readonly params?: Readonly<Record<string, string | readonly string[]>>;
  /** The rights of each user who is `null`, in the scopes that allow guests. Default: none. */
  readonly guestRights?: MadeUpUser['rights'];
}

/**
 * Works out who can open what by running the real chain, with the providers that the test has given
 * `TestBed`, which must include `provideRouteSecurityTesting()`. It loads all lazy children.
 * It calls no loader of `withScopedRights()`: a user has the `rights` that are given here.
 *
 * ```ts
 * const audit = await auditRoutes(routes, { guest: null, admin: { id: '1', roles: ['ADMIN'] } });
 * expect(audit.problems).toEqual([]);
 * ```
 */
export async function auditRoutes(
  routes: Routes,
  users: Readonly<Record<string, Identity | MadeUpUser | null>>,
  options: AuditOptions = {},
): Promise<RouteAudit> {
  if (!Object.keys(users).length) throw new Error('auditRoutes() needs at least one user.');
  const reported: Error[] = [];
  const actors = new Map(
    Object.entries(users).map(([name, user]) => [
      name,
      new StoreActor(name, user ?? null, reported),
    ]),
  );
  const store = TestBed.inject(IdentityStore);
  const before = store.identity();
  // The library reports to the route's `ErrorHandler`, which this injector makes the audit's.
  const handler = {
    provide: ErrorHandler,
    useValue: { handleError: (error: Error) => reported.push(error) },
  };
  const root = createEnvironmentInjector([handler], TestBed.inject(EnvironmentInjector));
  const created = [root];
  const origin = TestBed.inject(ɵRIGHTS_ORIGIN);
  const { from, guestRights } = origin;
  try {
    origin.from = 'the user';
    origin.guestRights = options.guestRights;
    const listed = await listRoutes(routes, root, { created });
    const stage = { security: TestBed.inject(RouteSecurityManager), actors, width: 1 };
    return (await runAudit(stage, routes, listed, options.params ?? {})).audit;
  } finally {
    Object.assign(origin, { from, guestRights });
    if (before) store.signIn(before);
    else store.signOut();
    for (const injector of created.reverse()) injector.destroy();
  }
}
