import { EnvironmentInjector, Injector } from '@angular/core';
import { BUILT_IN_EVALUATORS } from './built-in-evaluators';
import { ROUTE_SECURITY_EVALUATORS, RouteSecurityEvaluator } from './evaluator';

const DEFAULT_PRIORITY = 10;

/** Knows which evaluators apply under an injector, and in which order. */
export class EvaluatorRegistry {
  private readonly added = new Map<RouteSecurityEvaluator, number | undefined>();
  private readonly removed = new WeakSet<RouteSecurityEvaluator>();
  private sorted = new WeakMap<Injector, readonly RouteSecurityEvaluator[]>();

  add(evaluator: RouteSecurityEvaluator, priority?: number): void {
    this.removed.delete(evaluator);
    this.added.set(evaluator, priority);
    this.sorted = new WeakMap();
  }

  remove(evaluator: RouteSecurityEvaluator): void {
    this.removed.add(evaluator);
    this.added.delete(evaluator);
    this.sorted = new WeakMap();
  }

  under(injector: Injector): readonly RouteSecurityEvaluator[] {
    let evaluators = this.sorted.get(injector);
    if (!evaluators) {
      const priorityOf = (evaluator: RouteSecurityEvaluator) =>
        this.added.get(evaluator) ?? evaluator.priority ?? DEFAULT_PRIORITY;
      const custom = [...providedIn(injector), ...this.added.keys()];
      // Built-in rules cannot be removed: without "authentication", permitAll would admit guests.
      evaluators = [
        ...new Set([...BUILT_IN_EVALUATORS, ...custom.filter((one) => !this.removed.has(one))]),
      ].sort((a, b) => priorityOf(a) - priorityOf(b));
      this.sorted.set(injector, evaluators);
    }
    return evaluators;
  }
}

/** A multi-provider hides those of parent injectors, so each level is asked in turn. */
function providedIn(injector: Injector | null): RouteSecurityEvaluator[] {
  if (!injector) return [];
  const parent = injector.get(EnvironmentInjector, null, { skipSelf: true });
  // Flattened, so that an evaluator provided without `multi: true` still runs.
  const own = [injector.get(ROUTE_SECURITY_EVALUATORS, [], { self: true })].flat();
  return [...providedIn(parent), ...own];
}
