export { type AuditOptions, auditRoutes } from './audit-routes';
export { provideRouteSecurityTesting } from './provide-route-security-testing';
export type {
  AuditedRoute,
  AuditNote,
  AuditProblem,
  RouteAudit,
} from 'ngx-route-security/internal';
