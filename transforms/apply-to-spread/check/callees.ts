import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import { definitionsOf, thisScopeOf, valuesBehind } from '../../../lib/analysis/definitions';
import { definesApply, showsOwnApply } from '../../../lib/analysis/own-apply';
import type { Source } from '../../../lib/source';
import { isFunction, isSignature, withoutTypes } from '../../../lib/ast/nodes';
import { arrayMethodOf } from '../../../lib/analysis/builtins';
import type { Reader } from '../../../lib/analysis/lists/shape';

export function hasOwnApply(callee: t.Node, reader: Reader): boolean {
  if (showsOwnApply(callee, reader.source)) return true;
  // An object may also arrive by an assignment, as an argument or as a result.
  return definesApply(reader.source) && reader.shapeOf(callee).kind === 'array-like';
}

export function isKnownFunction(callee: t.Node, source: Source): boolean {
  const binding = source.scope.bindingOf(callee);
  if (binding && source.scope.writesOf(binding).length > 0) return false;
  const isFunctionType = (type: t.Node | undefined): boolean =>
    type !== undefined && (isSignature(type) || source.textOf(type) === 'Function');
  return valuesBehind(callee, source).some(
    (value) =>
      isFunction(value) ||
      isSignature(value) ||
      arrayMethodOf(value, source) !== undefined ||
      definitionsOf(value, source).some(({ type }) => isFunctionType(type)),
  );
}

const readers = new WeakMap<t.Node, boolean>();

/** `super.m()` passes `this` on, so it counts. */
export function readsThis(fn: t.Function, source: Source): boolean {
  const isOwn = (node: t.Node): boolean =>
    (node.type === 'ThisExpression' || node.type === 'Super') && thisScopeOf(node, source) === fn;
  return cached(readers, fn, () => ['this', 'super'].some((word) => source.tree.nodesAtWord(word, fn).some(isOwn)));
}

/** Sloppy functions get the global object for both null and undefined. Only a strict one can tell them apart. */
export function seesNullThis(callee: t.Node, source: Source): boolean {
  const inner = withoutTypes(callee);
  const called = inner.type === 'SequenceExpression' ? (inner.expressions.at(-1) ?? inner) : inner;
  return valuesBehind(called, source)
    .filter(isFunction)
    .some((fn) => source.scope.isStrict(fn) && readsThis(fn, source));
}
