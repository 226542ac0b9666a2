// What the testing entry point and the development panel share. It is not for apps.
export { Auditor } from './auditor';
export { type ListedRoute, listRoutes } from './list-routes';
export {
  type AuditedRoute,
  type AuditNote,
  type AuditProblem,
  createAudit,
  type RouteAudit,
} from './route-audit';
export { findSkippedEvaluators } from './skipped-evaluators';
