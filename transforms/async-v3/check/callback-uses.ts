import type * as t from '@babel/types';
import { callOf, isOnlyTested, methodCallOf } from '../../../lib/analysis/export-uses';
import { ownUsesOf } from '../../../lib/analysis/this-and-arguments';
import { invocationAt, mayBeCalledAt } from '../../../lib/analysis/values/callers';
import { mayBeUsedAt } from '../../../lib/analysis/values/uses';
import {
  inputsOf,
  isCall,
  isFunction,
  isMember,
  isTypeWrapper,
  lastNameOf,
  pathTextOf,
  propertyNameOf,
} from '../../../lib/ast/nodes';
import { functionOf } from '../../../lib/async-library/callbacks';
import { cached } from '../../../lib/collections';
import { isWritten } from '../../../lib/scope/roles';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';

/** A place where a callback is called, or is set up to be called, as in `setTimeout(cb, 10, error)`. */
export interface CallbackCall {
  call: t.Node;
  args: readonly (t.Node | null)[];
  isDeferred: boolean;
}

export interface CallbackUses {
  calls: CallbackCall[];
  /** Where the callback goes to code that the file does not show. */
  escapes: t.Node[];
}

/** Where the arguments start that each of these hands to the function in its first. */
const CALLS_LATER = new Map([
  ['setTimeout', 2],
  ['setImmediate', 1],
  ['nextTick', 1],
]);

/** The variable in a parameter, also one with a default. */
export function bindingOfParameter({ scope }: Source, parameter: t.Node | undefined): Binding | undefined {
  return parameter && scope.bindingOf(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
}

/** Whether the value goes on to a place that `mayBeUsedAt` lists too: a variable, or a parameter of this file. */
function staysInSight(source: Source, node: t.Node): boolean {
  const parent = source.tree.parentOf(node);
  if (isCall(parent)) {
    const callee = functionOf(source, parent.callee);
    const index = parent.arguments.findIndex((each) => each === node);
    return bindingOfParameter(source, callee && inputsOf(callee)[index]) !== undefined;
  }
  if (parent?.type === 'AssignmentExpression') return source.scope.bindingOf(parent.left) !== undefined;
  if (parent?.type === 'VariableDeclarator') return parent.id.type === 'Identifier';
  return (
    isTypeWrapper(parent) || /^(?:(?:Logical|Conditional)Expression|ExpressionStatement)$/.test(parent?.type ?? '')
  );
}

/** What one mention does with the callback. `cb.bind(self)` and `once(cb)` give a function that stands for it. */
function readMention(source: Source, node: t.Node): CallbackCall | { standIn: t.Node } | 'escapes' | undefined {
  const invocation = invocationAt(node, source);
  if (invocation)
    return invocation.args ? { call: invocation.call, args: invocation.args, isDeferred: false } : 'escapes';
  const bound = methodCallOf(source, node, 'bind');
  if (bound) {
    return bound.arguments.length > 1
      ? { call: bound, args: bound.arguments.slice(1), isDeferred: true }
      : { standIn: bound };
  }
  const call = source.tree.parentOf(node);
  if (isCall(call) && call.arguments[0] === node) {
    const name = lastNameOf(call.callee) ?? '';
    const isPartial = pathTextOf(call.callee) === 'async.apply' && call.arguments.length > 1;
    const first = isPartial ? 1 : CALLS_LATER.get(name);
    if (first) return { call, args: call.arguments.slice(first), isDeferred: true };
    if (name === 'once') return { standIn: call };
  }
  return isWritten(node, source.tree) || isOnlyTested(source, node) || staysInSight(source, node)
    ? undefined
    : 'escapes';
}

/** What the file may do with the callback that these expressions give, also through its other functions. */
export function usesOfValues(source: Source, values: readonly t.Node[]): CallbackUses {
  const uses: CallbackUses = { calls: [], escapes: [] };
  const mentions = new Set<t.Node>();
  const add = (value: t.Node): void => {
    if (!mentions.has(value)) for (const mention of mayBeUsedAt(value, source).at) mentions.add(mention);
  };
  values.forEach(add);
  for (const mention of mentions) {
    const use = readMention(source, mention);
    if (use === 'escapes') uses.escapes.push(mention);
    else if (use && 'standIn' in use) add(use.standIn);
    else if (use) uses.calls.push(use);
  }
  return uses;
}

const knownUses = new WeakMap<Binding, CallbackUses>();

/** The same for the callback in a parameter. */
export function usesOfCallback(source: Source, callback: Binding): CallbackUses {
  return cached(knownUses, callback, () => usesOfValues(source, source.scope.referencesOf(callback)));
}

const isNumber = (node: t.Node, value: number): boolean => node.type === 'NumericLiteral' && node.value === value;

/** Where a function takes its callback from `arguments` or a rest parameter: `args.pop()`, `args[args.length - 1]`. */
export function lastArgumentsOf(source: Source, fn: t.Function, index: number | undefined): t.Node[] {
  const rest = fn.params.at(-1);
  const list = rest?.type === 'RestElement' && source.scope.bindingOf(rest.argument);
  const lastAt = (mention: t.Node, position: number): t.Node | [] => {
    const member = source.tree.parentOf(mention);
    if (!isMember(member) || member.object !== mention) return [];
    const { property } = member;
    if (propertyNameOf(member) === 'pop') return callOf(source, member) ?? [];
    const isFromEnd =
      property.type === 'BinaryExpression' && propertyNameOf(property.left) === 'length' && isNumber(property.right, 1);
    const isLast = isFromEnd || isNumber(property, position);
    return isLast ? member : [];
  };
  const position = index ?? NaN;
  return [
    ...ownUsesOf(source, fn, 'arguments').flatMap((mention) => lastAt(mention, position)),
    ...(list ? source.scope.referencesOf(list) : []).flatMap((mention) =>
      lastAt(mention, position - inputsOf(fn).length + 1),
    ),
  ];
}

/** Whether the code at `node` may run before `fn` returns: it is in its body, or in a function that the body calls. */
export function mayRunDuring(source: Source, node: t.Node, fn: t.Function, depth = 3): boolean {
  const owner = source.tree.closest(node, isFunction);
  if (owner === fn) return true;
  if (!owner || depth === 0) return false;
  return mayBeCalledAt(owner, source).some(({ call }) => mayRunDuring(source, call, fn, depth - 1));
}
