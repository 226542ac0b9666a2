import type { Route } from '@angular/router';
import { isSameList } from '../is-same-list';
import { AccessRules, rulesOf } from './access-rules';
import { BUILT_IN_EVALUATORS } from './built-in-evaluators';
import { EvaluatorRegistry } from './evaluator-registry';
import { State, RouteRequest, Evaluation } from './route-request';

/**
 * Repeats a grant that none of the app's code had a say in. Such a grant follows from the rules and
 * the circumstances alone, so it holds until one of them changes.
 */
export class KnownGrants {
  private readonly known = new WeakMap<Route, { evaluation: Evaluation; inputs: unknown[] }>();

  constructor(private readonly registry: EvaluatorRegistry) {}

  get(request: RouteRequest, now: State): Evaluation | undefined {
    const { evaluation, inputs = [] } = this.known.get(request.route) ?? {};
    if (evaluation?.circumstances !== now || evaluation.request.injector !== request.injector) {
      return undefined;
    }
    const { decision, steps } = evaluation;
    return isSameList(inputs, this.inputsOf(request))
      ? { request, decision, steps, circumstances: now }
      : undefined;
  }

  offer(evaluation: Evaluation): void {
    const { request, decision, circumstances } = evaluation;
    if (!decision.granted || !circumstances.enabled) return;
    const rules = rulesOf(request.route);
    const isBuiltInOnly = this.registry
      .under(request.injector)
      .every((one) => BUILT_IN_EVALUATORS.includes(one) || (one.rule && !(one.rule in rules)));
    if (isBuiltInOnly && !rules.allowIf) {
      this.known.set(request.route, { evaluation, inputs: this.inputsOf(request) });
    }
  }

  /** Down to each name in a list, because nothing stops an app from changing rules in place. */
  private inputsOf({ route, injector }: RouteRequest): unknown[] {
    const rules = rulesOf(route);
    const inputs: unknown[] = [this.registry.under(injector), rules];
    for (const key in rules) {
      const value = rules[key as keyof AccessRules];
      inputs.push(key, value);
      if (Array.isArray(value)) for (const name of value) inputs.push(name);
    }
    return inputs;
  }
}
