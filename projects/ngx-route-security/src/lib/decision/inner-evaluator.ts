import { Eventually } from '../base/eventually';
import { RouteAccessDecision } from './access-decision';
import { AccessRequest } from './access-rules';
import { Evaluation } from './evaluation';
import { RouteSecurityEvaluator, SecurityEvaluatorChain } from './evaluator';
import { RouteRequest } from './route-request';

/** An evaluator of one of the library's features, which may do more than an app's. */
export interface InnerEvaluator extends RouteSecurityEvaluator {
  /** Whether the later rules see rights of its own making, which a guest may have too. */
  readonly ɵgivesRights?: boolean;
  /** Like `validate`, for what its rule needs of the other rules and of the parameters. */
  ɵvalidateRequest?(request: RouteRequest): string | undefined;
}

/** The chain as such an evaluator sees it. */
export interface InnerChain extends SecurityEvaluatorChain {
  readonly ɵevaluation: Evaluation;
  /** All that apply to the route. */
  readonly ɵevaluators: readonly InnerEvaluator[];
  /** Like `evaluate`, with another request for the evaluators that follow. Each call runs them anew. */
  ɵevaluateWith(request: AccessRequest): Eventually<RouteAccessDecision>;
}
