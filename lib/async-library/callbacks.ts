// What the file shows of a value that is handed to async as a task, a test or a callback.
import type * as t from '@babel/types';
import { timelineOf } from '../analysis/flow/variables';
import { withoutParentheses } from '../analysis/type-shapes';
import { mustBe } from '../analysis/values/must-be';
import { annotationOf, guardFor, isCall, isFunction, isMember, propertyNameOf } from '../ast/nodes';
import type { Source } from '../source';

/** Past this many steps from one value to the next there is a cycle. */
export const MAX_STEPS = 8;

/**
 * All that a variable is ever given, unless some of it is out of sight, as for a parameter. Whether it is set yet does not
 * matter here: an unset task or queue fails on every version of async.
 */
export function assignedValuesOf(source: Source, name: t.Node): t.Node[] | undefined {
  const binding = source.scope.bindingOf(name);
  const writes = binding ? [...timelineOf(binding, source).all.keys()].filter(({ kind }) => kind !== 'unset') : [];
  const values = writes.map(({ value }) => value);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}

/** The expression that a value must come from once it is set. */
export function valueOf(source: Source, expression: t.Node): t.Node {
  const value = mustBe(expression, source);
  const [only, other] = assignedValuesOf(source, value) ?? [];
  return only && !other ? mustBe(only, source) : value;
}

/** The function that an expression must run: also through `fn.bind(self)`, and our own `((x) => fn)(value)`. */
export function functionOf(source: Source, expression: t.Node, steps = 0): t.Function | undefined {
  const node = valueOf(source, expression);
  if (isFunction(node)) return 'kind' in node && node.kind !== 'method' ? undefined : node;
  if (!isCall(node) || steps > MAX_STEPS) return undefined;
  const { callee } = node;
  if (callee.type === 'ArrowFunctionExpression') return functionOf(source, callee.body, steps + 1);
  const isBound = isMember(callee) && propertyNameOf(callee) === 'bind' && node.arguments.length === 1;
  return isBound ? functionOf(source, callee.object, steps + 1) : undefined;
}

const isPlainData = guardFor(
  'StringLiteral',
  'TemplateLiteral',
  'NumericLiteral',
  'BigIntLiteral',
  'BooleanLiteral',
  'NullLiteral',
  'RegExpLiteral',
  'ArrayExpression',
  'ObjectExpression',
  'UnaryExpression',
  'UpdateExpression',
  'BinaryExpression',
);

export function isNoFunction(source: Source, node: t.Node): boolean {
  const value = valueOf(source, node);
  // `let done = null` may be a placeholder for a value from elsewhere.
  return source.scope.isNullish(value) ? source.scope.isNullish(node) : isPlainData(value);
}

/** The type that a variable or parameter is declared with. */
export function declaredTypeOf({ scope }: Source, node: t.Node): t.Node | undefined {
  const id = scope.bindingOf(node)?.declarations[0].id;
  const type = id && annotationOf(id);
  return type && withoutParentheses(type);
}

export function isCallbackName(name = ''): boolean {
  return /^_*(?:cb|callback|done|next|finish(?:ed)?|noop)\d*_*$|[a-z](?:Cb|CB|Callback|Done)$|_(?:cb|callback)$/.test(
    name,
  );
}

export function isErrorName(name = ''): boolean {
  return /^_*e(?:x|r|rr|rror)?\d*$|[a-z]Err(?:or)?$/.test(name);
}
