import type * as t from '@babel/types';
import { isFunction, isNamed, propertyNameOf } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import { contains } from '../../../lib/text/span';
import { countOf } from './keys';
import { setupsIn, staysInItsLoop, type Setup } from './loop-variables';

/**
 * A loop whose counter is only an index into `arguments`, so that it can count through the rest parameter instead:
 *
 *     for (var i = 1; i < arguments.length; i++) use(arguments[i]);
 *     for (i = 1, n = arguments.length; i < n; i++) use(arguments[i]);
 */
export interface CountingLoop {
  /** The number that the counter starts at, and its value. */
  start: t.Node;
  from: number;
  /** The `arguments.length` and each `arguments[i]`. */
  reads: t.Node[];
}

function isIncrement(node: t.Node | null | undefined, name: string): boolean {
  if (node?.type === 'UpdateExpression') return node.operator === '++' && isNamed(node.argument, name);
  if (node?.type !== 'AssignmentExpression') return false;
  return node.operator === '+=' && isNamed(node.left, name) && countOf(node.right) === 1;
}

/** Each `arguments[i]` in the body, or nothing if the loop has another use for `i`. */
function elementReadsIn({ tree, scope }: Source, loop: t.ForStatement, counter: Setup): t.Node[] | undefined {
  const reads: t.Node[] = [];
  for (const use of scope.referencesOf(counter.binding).filter((each) => contains(loop, each))) {
    const parent = tree.parentOf(use);
    if (use === counter.id || parent === loop.test || parent === loop.update) continue;
    if (parent?.type !== 'MemberExpression' || !isNamed(parent.object, 'arguments')) return undefined;
    // An inner function may have an `arguments` of its own.
    const isOwn = tree.closest(parent, (above) => above === loop || isFunction(above)) === loop;
    if (!contains(loop.body, parent) || !isOwn) return undefined;
    reads.push(parent);
  }
  return reads;
}

/** The counting loop that this mention of `arguments` gives the bound of. */
export function countingLoopAt(source: Source, name: t.Node): CountingLoop | undefined {
  const length = source.tree.parentOf(name);
  if (!length || propertyNameOf(length) !== 'length') return undefined;
  const loop = source.tree.closest(length, ({ type }) => type.endsWith('Statement'));
  if (loop?.type !== 'ForStatement' || loop.test?.type !== 'BinaryExpression') return undefined;
  const { left, operator, right } = loop.test;

  const setups = setupsIn(source, loop.init);
  const counter = setups.find(({ id }) => isNamed(left, id.name));
  const limit = setups.find(({ id }) => isNamed(right, id.name));
  const from = countOf(counter?.value);
  if (!counter || from === undefined || operator !== '<' || (limit?.value ?? right) !== length) return undefined;
  if (!isIncrement(loop.update, counter.id.name) || !staysInItsLoop(source, counter.binding)) return undefined;
  if (limit && (!staysInItsLoop(source, limit.binding) || source.tree.namesOf(limit.id.name, loop).length > 2))
    return undefined;
  if (setups.filter(({ binding }) => binding === counter.binding).length > 1) return undefined;
  const reads = elementReadsIn(source, loop, counter);
  return reads && { start: counter.value, from, reads: [length, ...reads] };
}
