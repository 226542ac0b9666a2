import type jsep from 'jsep';
import type { AccessRequest, RouteSecurityContext } from 'ngx-route-security';
import { ExpressionError, Node } from './parse';

/**
 * Gives the value of an expression. `undefined` is "not known", as NULL is in SQL: it stays
 * unknown through comparison and negation, so a missing claim can never turn into a grant.
 */
export type Program = (request: AccessRequest) => unknown;

type Test = (context: RouteSecurityContext, name: string) => boolean;
const hasRole: Test = (context, name) => context.hasRole(name);
const hasAuthority: Test = (context, name) => context.hasAuthority(name);

const FUNCTIONS = new Map<string, { test: Test; takesMany: boolean }>([
  ['hasRole', { test: hasRole, takesMany: false }],
  ['hasAnyRole', { test: hasRole, takesMany: true }],
  ['hasAuthority', { test: hasAuthority, takesMany: false }],
  ['hasAnyAuthority', { test: hasAuthority, takesMany: true }],
]);

const FORBIDDEN_NAMES = ['__proto__', 'constructor', 'prototype'];

/** @throws ExpressionError */
export function compile(node: Node): Program {
  switch (node.type) {
    case 'Literal':
      return () => node['value'];
    case 'MemberExpression':
      return compilePath(node, []);
    case 'CallExpression':
      return compileCall(node as jsep.CallExpression);
    case 'BinaryExpression':
      return compileBinary(node as jsep.BinaryExpression);
    case 'UnaryExpression':
      return compileUnary(node as jsep.UnaryExpression);
    case 'Identifier':
      throw fault(node, `"${(node as jsep.Identifier).name}" is not a value`);
    case 'Compound': {
      const second = (node as jsep.Compound).body[1];
      throw fault(second ?? node, second ? 'expected an operator' : 'expected an expression');
    }
    default:
      throw fault(node, 'this syntax is not supported');
  }
}

function compileUnary(node: jsep.UnaryExpression): Program {
  const { operator, argument } = node;
  const { value } = argument;
  if (operator === '-' && typeof value === 'number') return () => -value;
  if (operator !== '!') throw fault(node, `unknown operator "${operator}"`);
  const operand = compile(argument);
  return (request) => not(operand(request));
}

function compileBinary({ operator, left, right }: jsep.BinaryExpression): Program {
  const [first, second] = [compile(left), compile(right)];
  if (operator === '||') return (request) => or([first(request), second(request)]);
  if (operator === '&&') return (request) => not(or([not(first(request)), not(second(request))]));

  const asksForNull = [left, right].some(
    (side) => side.type === 'Literal' && side['value'] === null,
  );
  const equal: Program = asksForNull
    ? (request) => (first(request) ?? second(request) ?? null) === null
    : (request) => equals(first(request), second(request));
  return operator === '==' ? equal : (request) => not(equal(request));
}

function compileCall(node: jsep.CallExpression): Program {
  const name = node.callee.type === 'Identifier' ? (node.callee as jsep.Identifier).name : '';
  const count = node.arguments.length;
  if (name === 'isAuthenticated') {
    if (count) throw fault(node, 'isAuthenticated takes no argument');
    return ({ context }) => context.isAuthenticated();
  }
  const known = FUNCTIONS.get(name);
  if (!known) {
    throw fault(node, `only ${[...FUNCTIONS.keys()].join(', ')} and isAuthenticated can be called`);
  }
  if (!count || (count > 1 && !known.takesMany)) {
    throw fault(node, `${name} takes ${known.takesMany ? 'one or more names' : 'one name'}`);
  }
  const names = node.arguments.map(compile);
  return (request) =>
    or(
      names
        .map((program) => program(request))
        .map((one) => (typeof one === 'string' ? known.test(request.context, one) : undefined)),
    );
}

function compilePath(node: Node, path: string[]): Program {
  if (node.type === 'MemberExpression') {
    const { object, property, computed } = node as jsep.MemberExpression;
    const name = property[computed ? 'value' : 'name'];
    if (typeof name !== 'string' || FORBIDDEN_NAMES.includes(name)) {
      throw fault(node, 'this property cannot be read');
    }
    return compilePath({ ...object, offset: node.offset }, [name, ...path]);
  }
  if (node['name'] === 'params') return ({ params }) => read(params, path);
  if (node['name'] !== 'principal') throw fault(node, 'only principal and params have properties');
  const isOwn = ['id', 'roles', 'authorities', 'claims'].includes(path[0] ?? '');
  return ({ context }) => read(context.getPrincipal(), isOwn ? path : ['claims', ...path]);
}

function read(value: unknown, [name, ...rest]: string[]): unknown {
  if (name === undefined) return value;
  return typeof value === 'object' && value && Object.hasOwn(value, name)
    ? read((value as Record<string, unknown>)[name], rest)
    : undefined;
}

/** Parameters are always text, so a number equals its own digits. */
function equals(a: unknown, b: unknown): boolean | undefined {
  const kindOf = (value: unknown) => (typeof value === 'number' ? 'string' : typeof value);
  const comparable = kindOf(a) === kindOf(b) && ['string', 'boolean'].includes(kindOf(a));
  return comparable ? String(a) === String(b) : undefined;
}

function not(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? !value : undefined;
}

function or(values: unknown[]): boolean | undefined {
  return values.includes(true) || (values.every((value) => value === false) ? false : undefined);
}

function fault(node: Node, message: string): ExpressionError {
  return new ExpressionError(message, offsetOf(node));
}

function offsetOf(node: Node): number {
  const first = (node['left'] ?? node['test']) as Node | undefined;
  return node.offset ?? (first ? offsetOf(first) : 0);
}
