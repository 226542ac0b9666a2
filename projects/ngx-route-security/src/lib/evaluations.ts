import { inject, Injector } from '@angular/core';
import {
  EVALUATION,
  Evaluation,
  EvaluationCarrier,
  EvaluationOptions,
} from './decision/evaluation';
import { Eventually } from './decision/eventually';
import { LiveRequest } from './decision/live-request';
import { RouteRequest } from './decision/route-request';
import { Supervisor } from './decision/supervisor';
import { RouteSecurityContext } from './identity/route-security-context';
import { RouteSecurityManager } from './route-security-manager';

/** How the guard, the open page and links get a decision: from the app's manager. */
export class Evaluations {
  readonly #injector = inject(Injector);
  readonly #context = inject(RouteSecurityContext);
  readonly #supervisor = inject(Supervisor);

  /** Never throws or rejects. */
  run(request: RouteRequest, options?: EvaluationOptions): Eventually<Evaluation> {
    const evaluation = new Evaluation(request, options);
    const live: LiveRequest & EvaluationCarrier = new LiveRequest(
      request,
      this.#context,
      evaluation,
    );
    live[EVALUATION] = evaluation;
    // Looked up late, because an app's manager may inject `RouteAccess`, which injects this.
    return this.#supervisor.run(evaluation, () =>
      this.#injector.get(RouteSecurityManager).evaluate(live, request.injector),
    );
  }
}
