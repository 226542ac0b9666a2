import { assertNotInReactiveContext, Injector } from '@angular/core';
import { SELF_CONTAINED } from '../decision/built-in-evaluators';
import { nameOf, RouteSecurityEvaluator } from '../decision/evaluator';
import { EvaluatorRegistry } from '../decision/evaluator-registry';
import { InnerEvaluator } from '../decision/inner-evaluator';
import { RouteSecurityContext } from '../identity/route-security-context';

const QUESTIONS = [
  'isReady',
  'isAuthenticated',
  'getPrincipal',
  'hasRole',
  'hasAuthority',
  'getAttribute',
] as const;

/**
 * The app's evaluators, as they run for another user. They exist once, and may have injected the
 * app's own `RouteSecurityContext` long before.
 */
export class ActingRegistry extends EvaluatorRegistry {
  readonly #standIns = new WeakMap<RouteSecurityEvaluator, RouteSecurityEvaluator>();

  constructor(
    private readonly app: EvaluatorRegistry,
    private readonly real: RouteSecurityContext,
    private readonly acted: RouteSecurityContext,
  ) {
    super();
  }

  override under(injector: Injector): readonly RouteSecurityEvaluator[] {
    return this.app.under(injector).map((evaluator) => {
      if (SELF_CONTAINED.has(evaluator)) return evaluator;
      const standIn = this.#standIns.get(evaluator) ?? this.#standInFor(evaluator);
      this.#standIns.set(evaluator, standIn);
      return standIn;
    });
  }

  #standInFor(evaluator: RouteSecurityEvaluator): InnerEvaluator {
    const { priority, rule } = evaluator;
    const self: InnerEvaluator = this.#withActedFields(evaluator);
    return {
      priority,
      rule,
      name: nameOf(evaluator),
      ɵgivesRights: self.ɵgivesRights,
      validate: (value) => self.validate?.(value),
      ɵvalidateRequest: (request) => self.ɵvalidateRequest?.(request),
      supports: (route) => !self.supports || this.#acting(() => !!self.supports?.(route)),
      evaluate: (request, chain) => this.#acting(() => self.evaluate(request, chain)),
    };
  }

  /** So that it sees the acted user after an `await` too. */
  #withActedFields(evaluator: RouteSecurityEvaluator): RouteSecurityEvaluator {
    const fields = Object.entries(evaluator).filter(([, value]) => value === this.real);
    // A heir has none of a class's `#private` members, and would fail on them.
    if (!fields.length || /\.#\w|__private/.test(String(evaluator.constructor))) return evaluator;
    const own = Object.fromEntries(fields.map(([key]) => [key, this.acted]));
    return Object.assign(Object.create(evaluator) as RouteSecurityEvaluator, own);
  }

  /** Has the app's context answer for the acted user, for the length of the call. */
  #acting<T>(call: () => T): T {
    const real = this.real as unknown as Record<string, (name: string) => unknown>;
    if (Object.hasOwn(real, QUESTIONS[0])) return call();
    for (const question of QUESTIONS) {
      const [own, other] = [this.real, this.acted].map((context) =>
        context[question].bind(context),
      );
      // A `computed` of the app's would keep the answer, and go on showing it.
      real[question] = (name) => (isReactive() ? own : other)?.(name);
    }
    try {
      return call();
    } finally {
      for (const question of QUESTIONS) Reflect.deleteProperty(real, question);
    }
  }
}

function isReactive(): boolean {
  try {
    assertNotInReactiveContext(isReactive);
    return false;
  } catch {
    // That is the only public way to tell.
    return true;
  }
}
