import type { Route } from '@angular/router';
import { isSameList } from '../is-same-list';
import { AccessRules, rulesOf } from './access-rules';
import { BUILT_IN_EVALUATORS } from './built-in-evaluators';
import { EvaluatorRegistry } from './evaluator-registry';
import { Circumstances, Question, Verdict } from './route-request';

/**
 * Repeats a grant that none of the app's code had a say in. Such a grant follows from the rules and
 * the circumstances alone, so it holds until one of them changes.
 */
export class KnownGrants {
  private readonly known = new WeakMap<Route, { verdict: Verdict; inputs: unknown[] }>();

  constructor(private readonly registry: EvaluatorRegistry) {}

  get(question: Question, now: Circumstances): Verdict | undefined {
    const { verdict, inputs = [] } = this.known.get(question.route) ?? {};
    if (verdict?.circumstances !== now || verdict.question.injector !== question.injector) {
      return undefined;
    }
    const { decision, steps } = verdict;
    return isSameList(inputs, this.inputsOf(question))
      ? { question, decision, steps, circumstances: now }
      : undefined;
  }

  offer(verdict: Verdict): void {
    const { question, decision, circumstances } = verdict;
    if (!decision.granted || !circumstances.enabled) return;
    const rules = rulesOf(question.route);
    const isBuiltInOnly = this.registry
      .under(question.injector)
      .every((one) => BUILT_IN_EVALUATORS.includes(one) || (one.rule && !(one.rule in rules)));
    if (isBuiltInOnly && !rules.allowIf) {
      this.known.set(question.route, { verdict, inputs: this.inputsOf(question) });
    }
  }

  /** Down to each name in a list, because nothing stops an app from changing rules in place. */
  private inputsOf({ route, injector }: Question): unknown[] {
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
