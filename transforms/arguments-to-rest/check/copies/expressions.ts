import type * as t from '@babel/types';
import { isCalled } from '../../../../lib/analysis/list-reads';
import { guardFor, isFunction, propertyNameOf, walk } from '../../../../lib/ast/nodes';
import type { Source } from '../../../../lib/source';
import type { Site } from '../../find';
import type { Use } from '../uses';
import { resultOf } from './results';

const isOperation = guardFor('MemberExpression', 'BinaryExpression', 'UnaryExpression');

/** Whether code holds a function. That may be a site of its own, even in a branch that never runs, so the code must stay. */
export function holdsFunction(code: t.Node): boolean {
  let isFound = false;
  walk(code, (node) => !(isFound ||= isFunction(node)));
  return isFound;
}

function assigns(code: t.Node): boolean {
  let isFound = false;
  walk(code, ({ type }) => !(isFound ||= type === 'AssignmentExpression' || type === 'UpdateExpression'));
  return isFound;
}

/** Whether an expression can be dropped once its value is known. */
export const isDroppable = (expression: t.Node): boolean => !holdsFunction(expression) && !assigns(expression);

/** The call or `?:` that takes this `arguments`, or computes with its length, and the `.slice(1)` that may follow it. */
function candidatesAround({ tree }: Source, name: t.Node): t.Node[] {
  const node = tree.closest(tree.withTypes(name), (above) => !isOperation(above) && above.type !== 'SpreadElement');
  if (node?.type !== 'CallExpression' && node?.type !== 'ConditionalExpression' && node?.type !== 'ArrayExpression')
    return [];
  const member = tree.parentOf(node);
  const call = member && propertyNameOf(member) === 'slice' ? tree.parentOf(member) : undefined;
  return call?.type === 'CallExpression' && call.callee === member ? [call, node] : [node];
}

/**
 * The expression around a mention of `arguments` that is only a long way to read a rest parameter:
 *
 *     slice.call(arguments, 1)                                    // a copy
 *     toArray(arguments, 1)                                       // a copy, by a helper of this file
 *     2 <= arguments.length ? slice.call(arguments, 1) : []       // a copy, as CoffeeScript 1 writes it
 *     Math.max(0, arguments.length - 1)                           // its length
 *     arguments.length <= 1 ? undefined : arguments[1]            // its first value, as Babel writes it
 */
export function restExpressionAt(
  source: Source,
  { fn, named }: Site,
  name: t.Node,
): (Use & { node: t.Node }) | undefined {
  for (const node of candidatesAround(source, name)) {
    const result = resultOf(source, fn, (evaluator) => evaluator.evaluate(node));
    if (!result || !isDroppable(node)) continue;
    const { kind, from } = result;
    const assumption = result.needsValues ? 'enough-arguments' : undefined;
    if (kind === 'copy') return { kind, name, node, from, assumption };
    // A helper that picks one value is the author's choice of words, not a workaround.
    if (node.type === 'CallExpression' && source.scope.globalPathOf(node.callee) !== 'Math.max') continue;
    if (kind === 'count' && from === named.length) return { kind, name, node, assumption };
    if (kind === 'first' && from >= named.length && !isCalled(source, node))
      return { kind, name, node, from, assumption };
  }
  return undefined;
}
