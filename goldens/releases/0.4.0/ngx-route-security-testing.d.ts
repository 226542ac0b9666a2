import { Routes } from '@angular/router';
import { MadeUpUser, Identity } from 'ngx-route-security';
import { RouteAudit } from 'ngx-route-security/internal';
export { AuditNote, AuditProblem, AuditedRoute, RouteAudit } from 'ngx-route-security/internal';
import { EnvironmentProviders } from '@angular/core';
interface AuditOptions {
    readonly params?: Readonly<Record<string, string | readonly string[]>>;
    readonly guestRights?: MadeUpUser['rights'];
}
declare function auditRoutes(routes: Routes, users: Readonly<Record<string, Identity | MadeUpUser | null>>, options?: AuditOptions): Promise<RouteAudit>;
declare function provideRouteSecurityTesting(user?: Identity | MadeUpUser | null, options?: {
    readonly guestRights?: MadeUpUser['rights'];
}): EnvironmentProviders;
export { auditRoutes, provideRouteSecurityTesting };
export type { AuditOptions };
