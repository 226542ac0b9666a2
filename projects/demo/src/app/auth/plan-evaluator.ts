import { Injectable } from '@angular/core';
import {
  AccessRequest,
  RouteAccessDecision,
  RouteSecurityEvaluator,
  SecurityEvaluatorChain,
} from 'ngx-route-security';

declare module 'ngx-route-security' {
  interface AccessRules {
    readonly plan?: 'pro';
  }
}

/** A custom rule, `plan`, that has to ask a billing service. */
@Injectable()
export class PlanEvaluator implements RouteSecurityEvaluator {
  readonly rule = 'plan';

  async evaluate({ rules, context }: AccessRequest, chain: SecurityEvaluatorChain) {
    if (!context.isAuthenticated()) return RouteAccessDecision.denyAuthentication();
    // Stands in for the request to that service.
    await new Promise((resolve) => setTimeout(resolve, 120));
    return context.getAttribute('plan') === rules.plan
      ? chain.evaluate()
      : RouteAccessDecision.deny('upgrade_required');
  }
}
