import type * as t from '@babel/types';
import { evaluates, hasRemoteEffect } from '../../../lib/analysis/flow/effects';
import { routineOf } from '../../../lib/analysis/flow/writes';
import { mayBe } from '../../../lib/analysis/values/may-be';
import { mustBeReadFrom, mustKeepValue } from '../../../lib/analysis/values/must-be';
import { hasBusyGetter, propertyWritesOf } from '../../../lib/analysis/values/properties';
import { isGivenMethod } from '../../../lib/analysis/values/replaced-methods';
import { isLoop, withoutTypes } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import { contains, endOf, startOf } from '../../../lib/text/span';

export interface SavedMethod {
  name: string;
  /** No other code runs between the line that saves the method and the call. */
  isFresh: boolean;
}

function isSameObject(first: t.Node, second: t.Node, source: Source): boolean {
  if (withoutTypes(first).type === 'ThisExpression') return withoutTypes(second).type === 'ThisExpression';
  const binding = source.scope.bindingOf(first);
  return binding !== undefined && binding === source.scope.bindingOf(second) && mustKeepValue(first, source);
}

/** How many statements and declarators may stand between the two places before the search gives up. */
const MAX_BETWEEN = 20;

function mayRunCodeBetween(first: t.Node, second: t.Node, source: Source): boolean {
  const { tree } = source;
  const around = tree.closest(second, (above) => contains(above, first));
  if (!around || tree.closest(second, (above) => above === around || isLoop(above)) !== around || isLoop(around))
    return true;
  const parts = tree
    .childrenOf(around)
    .filter((part) => endOf(part) > endOf(first) && startOf(part) <= startOf(second));
  const isBetween = (node: t.Node): boolean => endOf(node) > endOf(first) && endOf(node) <= startOf(second);
  const runs = (node: t.Node): boolean =>
    hasRemoteEffect(node, source) && (isBetween(node) || !node.type.endsWith('Expression'));
  return parts.length > MAX_BETWEEN || parts.some((part) => evaluates(part, runs));
}

/**
 * The `push` of `var m = o.push; m.apply(o, xs)`. Code often saves a method so that it can call it after the method
 * has been replaced, so this counts only within one function, and only if the file replaces no such method.
 */
export function savedMethodOf(callee: t.Node, receiver: t.Node, source: Source): SavedMethod | undefined {
  const binding = callee.type === 'Identifier' ? source.scope.bindingOf(callee) : undefined;
  const isLocal = binding !== undefined && contains(routineOf(callee, source), binding.scope);
  const read = isLocal ? mustBeReadFrom(callee, source) : undefined;
  if (!read || !/^[a-z_$][\w$]*$/i.test(read.name) || hasBusyGetter(read.name, source)) return undefined;
  const { object, name } = read;
  if (routineOf(object, source) !== routineOf(callee, source) || !isSameObject(object, receiver, source))
    return undefined;
  if (
    mayBe(receiver, source, 1).some((value) =>
      /^new\s+Proxy\b/.test(source.text.slice(startOf(value), startOf(value) + 12)),
    )
  )
    return undefined;
  if (!mayRunCodeBetween(object, callee, source)) return { name, isFresh: true };
  const isReplaced = propertyWritesOf(name, source).length > 0 || isGivenMethod(receiver, name, source);
  return isReplaced ? undefined : { name, isFresh: false };
}
