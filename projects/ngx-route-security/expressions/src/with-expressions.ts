import {
  ROUTE_SECURITY_EVALUATORS,
  RouteAccessDecision,
  RouteSecurityEvaluator,
  RouteSecurityFeature,
} from 'ngx-route-security';
import { compile, Program } from './compile';
import { ExpressionError, MAX_LENGTH, parse } from './parse';

/**
 * Adds the `expression` rule: a condition as text, for routes that arrive as JSON. It is
 * interpreted, never run as code, so it works under a strict Content Security Policy.
 *
 * ```ts
 * accessRules({ expression: "hasRole('ADMIN') or principal.id == params.id" })
 * ```
 */
export function withExpressions(): RouteSecurityFeature {
  return {
    ɵproviders: [{ provide: ROUTE_SECURITY_EVALUATORS, useFactory: createEvaluator, multi: true }],
  };
}

function createEvaluator(): RouteSecurityEvaluator {
  const compiled = new Map<string, Program | string>();

  /** The program, or what is wrong with its source. */
  const programOf = (source: unknown): Program | string => {
    if (typeof source !== 'string') return 'expected a string';
    if (source.length > MAX_LENGTH) return `longer than ${MAX_LENGTH} characters`;
    const program = compiled.get(source) ?? tryToCompile(source);
    compiled.set(source, program);
    return program;
  };

  return {
    priority: 6,
    rule: 'expression',
    validate(source) {
      const program = programOf(source);
      return typeof program === 'string' ? program : undefined;
    },
    evaluate(request, chain) {
      const program = programOf(request.rules.expression);
      return typeof program !== 'string' && program(request) === true
        ? chain.evaluate()
        : RouteAccessDecision.deny(request.rules.reason ?? 'expression_denied');
    },
  };
}

function tryToCompile(source: string): Program | string {
  try {
    return compile(parse(source));
  } catch (error) {
    // A bad expression is an invalid rule, which the library reports with the route's path.
    if (!(error instanceof ExpressionError)) throw error;
    const lines = source.slice(0, error.offset).split('\n');
    const line = source.includes('\n') ? `line ${lines.length}, ` : '';
    return `${error.message} at ${line}column ${(lines.at(-1)?.length ?? 0) + 1}`;
  }
}
