import { Routes } from '@angular/router';
import { RouteAccessDecision, Identity } from 'ngx-route-security';
import { EnvironmentProviders } from '@angular/core';
interface AuditedRoute {
    readonly path: string;
    readonly url: string;
    readonly checked: boolean;
    readonly access: Readonly<Record<string, RouteAccessDecision>>;
}
interface AuditProblem {
    readonly kind: 'unchecked' | 'invalid_rules' | 'evaluation_failed' | 'unreachable_page';
    readonly path: string;
    readonly message: string;
}
interface AuditNote {
    readonly kind: 'skipped_evaluator';
    readonly path: string;
    readonly message: string;
}
interface RouteAudit {
    readonly routes: readonly AuditedRoute[];
    readonly problems: readonly AuditProblem[];
    readonly notes: readonly AuditNote[];
    toMarkdown(): string;
}
interface AuditOptions {
    readonly params?: Readonly<Record<string, string | readonly string[]>>;
}
declare function auditRoutes(routes: Routes, users: Readonly<Record<string, Identity | null>>, options?: AuditOptions): Promise<RouteAudit>;
declare function provideRouteSecurityTesting(user?: Identity | null): EnvironmentProviders;
export { auditRoutes, provideRouteSecurityTesting };
export type { AuditNote, AuditOptions, AuditProblem, AuditedRoute, RouteAudit };
