// `applyEach(fns, a, b)` is a full call to async 2, which returns nothing, and a partial one to async 3, which returns
// a function. What the file does with the result tells which was meant.
import type * as t from '@babel/types';
import { callOf, methodCallOf } from '../analysis/export-uses';
import { invocationAt } from '../analysis/values/callers';
import { isCall, isFunction, lastNameOf, propertyNameOf, withoutTypes, type Call } from '../ast/nodes';
import { cached } from '../collections';
import type { Source } from '../source';
import { declaredTypeOf, functionOf, isCallbackName, valueOf } from './callbacks';
import { consumerOf, destinationsOf, fateOf } from './consumers';
import { APPLY_EACH_NAMES, type Context } from './modules';

/** Which version a call is written for. It is `open` if the result is returned to code that the file does not show. */
export type Reading = 'old' | 'likely-old' | 'open' | 'likely-new';

export function isResultCalled(source: Source, call: Call): boolean {
  const isCalled = (node: t.Node): boolean => Boolean(invocationAt(node, source) ?? methodCallOf(source, node, 'bind'));
  return destinationsOf(source, call).some((node) => isCalled(node) && valueOf(source, node) === call);
}

function looksLikeCallback(source: Source, expression: t.Node): boolean {
  const node = withoutTypes(expression);
  if (node.type === 'LogicalExpression') return [node.left, node.right].some((side) => looksLikeCallback(source, side));
  const isTyped = declaredTypeOf(source, node)?.type === 'TSFunctionType';
  return isTyped || isCallbackName(lastNameOf(node)) || functionOf(source, node) !== undefined;
}

/** Whether a value is handed on as a task would be: in a list, or to one of async's functions. */
function isKeptAsTask(context: Context, node: t.Node): boolean {
  const parent = context.source.tree.parentOf(context.source.tree.withTypes(node));
  if (parent?.type === 'ArrayExpression' || parent?.type === 'ObjectProperty') return true;
  if (isCall(parent) && /^(?:push|unshift)$/.test(propertyNameOf(parent.callee) ?? '')) return true;
  const consumer = consumerOf(context, node);
  return consumer !== undefined && !APPLY_EACH_NAMES.includes(consumer.name);
}

const knownReadings = new WeakMap<t.Node, Map<number, Reading>>();

/**
 * Reads `(a, b) => applyEach(fns, a, b)` by its callers: do they call its result, or pass a callback as `b`?
 * `index` is the position of the parameter that ends the call, or -1 if it ends with something else.
 */
function readCallers(context: Context, fn: t.Function, index: number): Reading {
  const { source } = context;
  const uses = destinationsOf(source, fn);
  const calls = uses.flatMap((use) => callOf(source, use) ?? []);
  const isMapped = (use: t.Node): boolean => {
    const call = source.tree.parentOf(use);
    return isCall(call) && /^(?:map|flatMap)$/.test(propertyNameOf(call.callee) ?? '') && !consumerOf(context, use);
  };
  if (uses.some(isMapped) || calls.some((call) => isResultCalled(source, call) || isKeptAsTask(context, call)))
    return 'likely-new';
  if (calls.some((call) => fateOf(source, call) === 'dropped')) return 'old';
  const isGivenCallback = calls.some(({ arguments: { [index]: given } }) => given && looksLikeCallback(source, given));
  const isRunByAsync = (use: t.Node): boolean => {
    const list = source.tree.parentOf(use);
    return consumerOf(context, list?.type === 'ArrayExpression' ? list : use) !== undefined;
  };
  const isTask = index === fn.params.length - 1 && index >= 0 && uses.some(isRunByAsync);
  return isGivenCallback || isTask ? 'old' : 'open';
}

/** Which version a call is written for, where its result is not called. `last` is its last argument. */
export function readingOf(context: Context, call: Call, last: t.Node): Reading {
  const { source } = context;
  const fate = fateOf(source, call);
  if (fate === 'dropped') return 'old';
  const isCallback = looksLikeCallback(source, last);
  if (fate === 'used') {
    return isCallback && !destinationsOf(source, call).some((node) => isKeptAsTask(context, node))
      ? 'likely-old'
      : 'likely-new';
  }
  const fn = source.tree.closest(call, isFunction);
  if (!fn || isCallbackName(lastNameOf(last))) return 'old';
  const parameter = source.scope.bindingOf(last)?.declarations[0].node;
  const index = fn.params.findIndex((each) => each === parameter);
  const reading = cached(
    cached(knownReadings, fn, () => new Map()),
    index,
    () => readCallers(context, fn, index),
  );
  return reading === 'open' && isCallback ? 'old' : reading;
}
