import { inject, InjectionToken, Injector } from '@angular/core';
import { after, settle } from '../base/eventually';
import { feature, RouteSecurityFeature } from '../base/feature';
import { RouteAccessDecision } from '../decision/access-decision';
import { ROUTE_SECURITY_EVALUATORS, RouteSecurityEvaluator } from '../decision/evaluator';
import { isScopedRoute, routeNeedsSignIn } from '../decision/needs-sign-in';
import { EVALUATE_GATES } from '../decision/recheck';
import { SecurityState } from '../decision/security-state';
import { IS_DETOUR } from '../denial/remembered-location';
import { RouteSecurityContext } from '../identity/route-security-context';
import { GATE_EVALUATORS, injectGateChain } from './evaluate-gates';
import { Gate, GATES } from './gate';
import { GatePages, reasonOf } from './gate-pages';

/** After the sign-in, which has 3, and before `permitAll`, which has 4. */
const PRIORITY = 3.5;

/**
 * Sends signed-in users to one page until they have taken a step there. It covers every checked
 * route that needs a sign-in, before any role is looked at. Several gates run in the order given.
 *
 * `fallThrough`, `stayOnDeny`, `keepUrlOnDeny` and `recheck` do not apply to a gate.
 *
 * ```ts
 * withGate({ isPassed: (user) => user.getAttribute('terms') === true, location: '/terms' })
 * ```
 */
export function withGate(gate: Gate): RouteSecurityFeature {
  const evaluator = new InjectionToken<RouteSecurityEvaluator>(
    typeof ngDevMode === 'undefined' || ngDevMode ? 'Gate' : '',
  );
  return feature(
    { provide: GATES, useValue: gate, multi: true },
    { provide: evaluator, useFactory: () => evaluatorOf(gate) },
    { provide: ROUTE_SECURITY_EVALUATORS, useExisting: evaluator, multi: true },
    { provide: GATE_EVALUATORS, useExisting: evaluator, multi: true },
    { provide: EVALUATE_GATES, useFactory: injectGateChain },
    {
      provide: IS_DETOUR,
      useFactory:
        (pages = inject(GatePages)) =>
        (url: string) =>
          pages.has(url),
    },
  );
}

function evaluatorOf(gate: Gate): RouteSecurityEvaluator {
  const injector = inject(Injector);
  const noteAnswer = followAnswers();
  return {
    name: 'gate',
    priority: PRIORITY,
    // A scope that admits guests has private projects too.
    supports: (route) => routeNeedsSignIn(route, injector) || isScopedRoute(route, injector),
    evaluate(request, chain) {
      const { context } = request;
      const userId = context.getPrincipal()?.id;
      if (userId === undefined) return chain.evaluate();
      const pages = injector.get(GatePages);
      const location = pages.locationOf(gate, request);
      if (pages.isOpenAt(gate, request, location)) return chain.evaluate();

      return after(settle(gate.isPassed(context), request), (answer) => {
        // The development panel asks for other users, which says nothing about the app's.
        const isReal = context === injector.get(RouteSecurityContext);
        if (isReal) noteAnswer(userId, answer === true);
        if (answer === true) return chain.evaluate();
        if (isReal && location) pages.noteUsed(gate, location);
        // Not enumerable, so that the decision stays plain data when it is logged or compared.
        const denial = { ...RouteAccessDecision.deny(reasonOf(gate)) };
        return Object.freeze(Object.defineProperty(denial, 'location', { value: location }));
      });
    },
  };
}

/** Has links asked again when the gate opens or closes, which need not show in the identity. */
function followAnswers(): (userId: string, isPassed: boolean) => void {
  const state = inject(SecurityState);
  let latest: [string, boolean] | undefined;
  return (userId, isPassed) => {
    if (latest?.[0] === userId && latest[1] !== isPassed) queueMicrotask(() => state.invalidate());
    latest = [userId, isPassed];
  };
}
