import type * as t from '@babel/types';
import { isFunction, withoutTypes } from '../../ast/nodes';
import { cached } from '../../collections';
import type { Source } from '../../source';
import { originsOf } from './origins';

/** How many calls and properties a value is followed through. Further off, nearly everything seems to reach everything. */
const FULL_REACH = 4;

const returnsByFunction = new WeakMap<t.Node, t.ReturnStatement[]>();

/** The nodes at a keyword that belong to the function itself, and not to one inside it. */
const ownNodesAt = (keyword: string, fn: t.Function, { tree }: Source): t.Node[] =>
  tree.nodesAtWord(keyword, fn.body).filter((node) => tree.closest(node, isFunction) === fn);

export function returnsOf(fn: t.Function, source: Source): t.ReturnStatement[] {
  return cached(returnsByFunction, fn, () =>
    ownNodesAt('return', fn, source).filter((node) => node.type === 'ReturnStatement'),
  );
}

/** The expressions that a function returns. A bare `return` has none. */
export function returnedValuesOf(fn: t.Function, source: Source): t.Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  return returnsOf(fn, source).flatMap(({ argument }) => argument ?? []);
}

export function yieldedValuesOf(fn: t.Function, source: Source): t.Node[] {
  return (fn.generator ? ownNodesAt('yield', fn, source) : []).flatMap((node) =>
    node.type === 'YieldExpression' && !node.delegate ? (node.argument ?? []) : [],
  );
}

/**
 * The expression, and every expression in sight that may have given it its value: through assignments, aliases,
 * properties, elements, results and arguments. This is evidence against a rewrite, never for one: the list may lack values.
 * With a `reach` of 0, it follows only variables.
 */
export function mayBe(expression: t.Node, source: Source, reach = FULL_REACH): t.Node[] {
  return originsOf(source, reach, true).of(withoutTypes(expression));
}

/** The same, but it stops at parameters. The search for callers uses it, and so does not run in circles. */
export function mayBeWithoutCallers(expression: t.Node, source: Source): t.Node[] {
  return originsOf(source, 1, false).of(withoutTypes(expression));
}

/** One step of `mayBe`. */
export function directSourcesOf(expression: t.Node, source: Source): t.Node[] {
  const near = originsOf(source, 2, true);
  return [...near.nearSourcesOf(expression), ...near.farSourcesOf(expression)];
}

/** What a part of a pattern or the variable of a loop may receive: `1` for the `a` of `var [a] = [1]`. */
export function partsGivenTo(target: t.Node, source: Source): t.Node[] {
  return originsOf(source, 2, true).givenTo(target);
}

/** The functions of this file that an expression may be. */
export function mayBeFunctions(expression: t.Node, source: Source, reach = FULL_REACH): t.Function[] {
  return mayBe(expression, source, reach).filter(isFunction);
}
