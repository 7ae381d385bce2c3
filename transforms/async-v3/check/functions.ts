import type * as t from '@babel/types';
import { surround } from '../../../lib/rewrite/spacing';
import { isSettled } from '../../../lib/analysis/values';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { isFunction, walk } from '../../../lib/ast/nodes';
import type { Edit } from '../../../lib/text/edits';

/** The nearest function above a node that has its own `this` and `arguments`. */
function ownerOf({ tree }: Source, node: t.Node): t.Node | undefined {
  return tree.closest(node, (above) => isFunction(above) && above.type !== 'ArrowFunctionExpression');
}

const ownWords = { this: new WeakMap<t.Node, t.Node[]>(), arguments: new WeakMap<t.Node, t.Node[]>() };

/** Where a function uses its own `this` or `arguments`. */
export function ownUsesOf(source: Source, fn: t.Function, word: 'this' | 'arguments'): t.Node[] {
  return cached(ownWords[word], fn, () =>
    source.tree
      .nodesAtWord(word, fn)
      .filter((node) => node.type === 'ThisExpression' || (node.type === 'Identifier' && node.name === 'arguments'))
      .filter((node) => ownerOf(source, node) === fn),
  );
}

/** A function's own `return` statements. */
export function returnsOf({ body }: t.Function): t.ReturnStatement[] {
  const found: t.ReturnStatement[] = [];
  walk(body, (node) => {
    if (node.type === 'ReturnStatement') found.push(node);
    return !isFunction(node);
  });
  return found;
}

/** The values that a function returns. */
export function answersOf(fn: t.Function): t.Node[] {
  return fn.body.type === 'BlockStatement' ? returnsOf(fn).flatMap(({ argument }) => argument ?? []) : [fn.body];
}

/**
 * Wraps a function in another, and still evaluates it once, at the same moment.
 * `around` gives the wrapper's text before and after the call's callee, from the name that it has there.
 */
export function wrapFunction(
  source: Source,
  node: t.Node,
  name: string,
  around: (callee: string) => [string, string],
): Edit[] {
  if (node.type === 'Identifier' && isSettled(source, node)) return surround(source, node, ...around(node.name));
  return surround(source, node, `((${name}) => ${around(name).join(name)})(`, ')');
}
