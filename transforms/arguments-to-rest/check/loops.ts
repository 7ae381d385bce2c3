import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import { previousSibling } from '../../../lib/rewrite/statements';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isFunction, isNamed, propertyNameOf } from '../../../lib/ast/nodes';
import { contains, endOf, startOf } from '../../../lib/text/span';
import { countOf } from './keys';

type Declarator = t.VariableDeclarator & { id: t.Identifier };

/** `for (var i = from; i < arguments.length; i++)`. Its head may keep the length in a variable. */
export interface CountingLoop {
  loop: t.ForStatement;
  head: t.VariableDeclaration;
  counter: Declarator;
  from: number;
  /** `arguments.length`. */
  length: t.Node;
  limit: Declarator | undefined;
}

/** A counting loop that does nothing but fill the new array that `list` declares. */
export interface CopyLoop extends CountingLoop {
  kind: 'loop';
  list: Declarator;
}

type MaybeNode = t.Node | null | undefined;

export function isArgumentsLength(node: MaybeNode): node is t.MemberExpression {
  return node?.type === 'MemberExpression' && isNamed(node.object, 'arguments') && propertyNameOf(node) === 'length';
}

/** The left side of `left operator count`. */
export function operandOf(node: MaybeNode, operator: string, count: number): t.Node | undefined {
  return node?.type === 'BinaryExpression' && node.operator === operator && countOf(node.right) === count
    ? node.left
    : undefined;
}

function declaratorOf(declaration: MaybeNode, name: MaybeNode): Declarator | undefined {
  if (declaration?.type !== 'VariableDeclaration' || name?.type !== 'Identifier') return undefined;
  return declaration.declarations.find((each): each is Declarator => isNamed(each.id, name.name));
}

const loopVariables = new WeakMap<Binding, boolean>();

/** Whether every use of the variable is in a loop that sets it in its head, so that no loop sees another's value. */
function staysInItsLoop({ scope, tree }: Source, { id }: Declarator): boolean {
  const binding = scope.bindingOf(id);
  if (!binding) return false;
  const loopAround = (node: t.Node): t.Node | undefined => {
    const found = tree.closest(
      node,
      (up) => isFunction(up) || (up.type === 'ForStatement' && !!declaratorOf(up.init, id)?.init),
    );
    return found?.type === 'ForStatement' && contains(binding.scope, found) ? found : undefined;
  };
  return cached(loopVariables, binding, () =>
    [...binding.declarations.map((each) => each.id), ...scope.referencesOf(binding)].every((name) => {
      const loop = loopAround(name);
      return loop !== undefined && !loopAround(loop);
    }),
  );
}

function isIncrement(node: MaybeNode, name: string): boolean {
  if (node?.type === 'UpdateExpression') return node.operator === '++' && isNamed(node.argument, name);
  return (
    node?.type === 'AssignmentExpression' &&
    node.operator === '+=' &&
    isNamed(node.left, name) &&
    countOf(node.right) === 1
  );
}

/** The counting loop that this mention of `arguments` gives the bound of. */
export function countingLoopAt(source: Source, name: t.Node): CountingLoop | undefined {
  const length = source.tree.parentOf(name);
  if (!isArgumentsLength(length)) return undefined;
  const loop = source.tree.closest(length, (above) => above.type.endsWith('Statement'));
  if (loop?.type !== 'ForStatement') return undefined;
  const { init: head, test, update } = loop;
  if (head?.type !== 'VariableDeclaration' || test?.type !== 'BinaryExpression' || test.operator !== '<')
    return undefined;
  const counter = declaratorOf(head, test.left);
  const limit = declaratorOf(head, test.right);
  const from = countOf(counter?.init);
  if (!counter || from === undefined || (limit?.init ?? test.right) !== length) return undefined;
  const isPrivate = staysInItsLoop(source, counter) && (!limit || staysInItsLoop(source, limit));
  return isPrivate && isIncrement(update, counter.id.name) ? { loop, head, counter, from, length, limit } : undefined;
}

/** `list` in `list[i - from] = arguments[i]` or `list.push(arguments[i])`. */
function filledBy({ loop, counter, from }: CountingLoop): { list: t.Node; pushes: boolean } | undefined {
  const [only, more] = loop.body.type === 'BlockStatement' ? loop.body.body : [loop.body];
  const step = only?.type === 'ExpressionStatement' && !more ? only.expression : undefined;
  const isCounter = (node: MaybeNode): boolean => isNamed(node, counter.id.name);
  const isValue = (node: MaybeNode): boolean =>
    node?.type === 'MemberExpression' && node.computed && isNamed(node.object, 'arguments') && isCounter(node.property);

  if (step?.type === 'CallExpression' && step.callee.type === 'MemberExpression') {
    const isPush = propertyNameOf(step.callee) === 'push' && step.arguments.length === 1 && isValue(step.arguments[0]);
    return isPush ? { list: step.callee.object, pushes: true } : undefined;
  }
  if (step?.type !== 'AssignmentExpression' || step.operator !== '=' || !isValue(step.right)) return undefined;
  if (step.left.type !== 'MemberExpression' || !step.left.computed) return undefined;
  const { object, property } = step.left;
  return isCounter(operandOf(property, '-', from) ?? (from === 0 ? property : undefined))
    ? { list: object, pushes: false }
    : undefined;
}

/** `new Array(length)`, or `new Array(length > from ? length - from : 0)`. */
function isSizedArray(source: Source, node: MaybeNode, { from, limit }: CountingLoop): boolean {
  if (node?.type !== 'NewExpression' && node?.type !== 'CallExpression') return false;
  const isLength = (part: MaybeNode): boolean =>
    isArgumentsLength(part) || (limit !== undefined && endOf(limit) <= startOf(node) && isNamed(part, limit.id.name));
  const [size, more] = node.arguments;
  if (more || source.scope.globalPathOf(node.callee) !== 'Array') return false;
  if (size?.type !== 'ConditionalExpression') return from === 0 && isLength(size);
  return (
    isLength(operandOf(size.test, '>', from)) &&
    isLength(operandOf(size.consequent, '-', from)) &&
    countOf(size.alternate) === 0
  );
}

/** Babel declares the array in the head of the loop, and TypeScript in the statement before it. */
export function asCopyLoop(source: Source, counting: CountingLoop): CopyLoop | undefined {
  const { loop, head, counter, limit } = counting;
  const filled = filledBy(counting);
  const block = source.tree.parentOf(loop);
  if (!filled || (block?.type !== 'BlockStatement' && block?.type !== 'SwitchCase')) return undefined;
  const inHead = declaratorOf(head, filled.list);
  const before = inHead ? undefined : previousSibling(source, loop);
  const list = inHead ?? declaratorOf(before, filled.list);
  if (!list || head.declarations.some((each) => each !== counter && each !== limit && each !== list)) return undefined;
  if (before?.type === 'VariableDeclaration' ? before.declarations.at(-1) !== list : head.kind !== 'var')
    return undefined;
  const isEmpty = list.init?.type === 'ArrayExpression' && list.init.elements.length === 0;
  return isEmpty || (!filled.pushes && isSizedArray(source, list.init, counting))
    ? { ...counting, kind: 'loop', list }
    : undefined;
}

/**
 * The `arguments.length` and `arguments[i]` of a loop that uses its counter for nothing else.
 * Such a loop can count through the rest parameter instead.
 */
export function readsOf({ tree, scope }: Source, { loop, counter, length, limit }: CountingLoop): t.Node[] | undefined {
  if (limit && tree.namesOf(limit.id.name, loop).length > 2) return undefined;
  const reads = [length];
  for (const name of tree.namesOf(counter.id.name, loop)) {
    const parent = tree.parentOf(name);
    if (!parent || name === counter.id || parent === loop.test || parent === loop.update) continue;
    if (parent.type !== 'MemberExpression' || !parent.computed || !isNamed(parent.object, 'arguments'))
      return undefined;
    // An inner function may have a counter and an `arguments` of its own.
    if (!contains(loop.body, parent) || tree.closest(parent, (up) => up === loop || isFunction(up)) !== loop)
      return undefined;
    if (scope.bindingOf(name) !== scope.bindingOf(counter.id)) return undefined;
    reads.push(parent);
  }
  return reads;
}
