import type * as t from '@babel/types';
import { surround, typed } from '../../lib/async/text';
import { callOf } from '../../lib/async/uses';
import { functionOf } from '../../lib/async/values';
import { cached } from '../../lib/collections';
import type { Binding } from '../../lib/scope/scope';
import type { Source } from '../../lib/source';
import { dottedPathOf, isCall, isFunction } from '../../lib/syntax/nodes';
import type { Edit } from '../../lib/text/edits';
import { inputsOf, ownUsesOf, wrapFunction } from './functions';

export const NOOP = '() => {}';

const TIMERS = /^(?:setTimeout|setImmediate|process\.nextTick|async\.(?:nextTick|setImmediate))$/;

/** How many values a use of a callback passes after the error. */
function resultCountAt(source: Source, reference: t.Node): number | undefined {
  const call = callOf(source, reference);
  if (call) return call.arguments.some(({ type }) => type === 'SpreadElement') ? undefined : Math.max(0, call.arguments.length - 1);
  const timer = source.tree.parentOf(reference);
  const name = isCall(timer) && timer.arguments[0] === reference ? (dottedPathOf(timer.callee)?.names.join('.') ?? '') : '';
  return isCall(timer) && TIMERS.test(name) && timer.arguments.length <= (name === 'setTimeout' ? 2 : 1) ? 0 : undefined;
}

const knownCounts = new WeakMap<t.Node, number | undefined>();

/** The most results that a loop's step calls back with, where the file shows every call. */
export function resultCountOf(source: Source, step: t.Node): number | undefined {
  const fn = functionOf(source, step);
  if (!fn || fn.async || ownUsesOf(source, fn, 'arguments').length > 0) return undefined;
  return cached(knownCounts, fn, () => {
    const [callback] = inputsOf(fn);
    const binding = callback && source.scope.bindingOf(callback);
    if (!binding) return undefined;
    const most = source.scope.referencesOf(binding).reduce((max, use) => Math.max(max, resultCountAt(source, use) ?? Infinity), 0);
    return most === Infinity ? undefined : most;
  });
}

const knownOptional = new WeakMap<Binding, boolean>();

/** Whether the file shows that a callback may be missing: the parameter is optional, or some call leaves it out. */
export function mayBeMissing(source: Source, callback: t.Node): boolean {
  const { scope } = source;
  const binding = scope.bindingOf(callback);
  const fn = binding?.scope;
  if (!binding || !isFunction(fn) || !scope.isConstant(binding)) return false;
  return cached(knownOptional, binding, () => {
    const [{ node }] = binding.declarations;
    const index = inputsOf(fn).indexOf(node);
    if (index === -1 || node.type !== 'Identifier') return false;
    const holder = fn.type === 'FunctionDeclaration' ? fn : source.tree.parentOf(fn);
    const named = holder && 'id' in holder && holder.id ? scope.bindingOf(holder.id) : undefined;
    const omits = (name: t.Node): boolean => {
      const given = callOf(source, name)?.arguments;
      return given !== undefined && given.length <= index && given.every(({ type }) => type !== 'SpreadElement');
    };
    return node.optional === true || (named !== undefined && scope.referencesOf(named).some(omits));
  });
}

/** Without a callback, async 3 makes a promise, and an error that async 2 dropped becomes an unhandled rejection. */
export function defaultToNoop(source: Source, callback: t.Node): Edit[] {
  return mayBeMissing(source, callback) ? surround(source, callback, '', ` || (${NOOP})`) : [];
}

/** `during` called back with the error alone. `whilst` adds the last step's results, which a `waterfall` would pass on. */
export function withoutResults(source: Source, step: t.Node, callback: t.Node): Edit[] | undefined {
  const fn = functionOf(source, callback);
  const takesOne = fn && inputsOf(fn).every(({ type }, index) => index === 0 && type !== 'RestElement');
  if ((takesOne && ownUsesOf(source, fn, 'arguments').length === 0) || resultCountOf(source, step) === 0) return undefined;
  const error = source.scope.freeName(['error', 'err'], callback);
  const head = `(${typed(source, error, 'any')}) =>`;
  return wrapFunction(source, callback, 'callback', (name) => [fn ? `${head} ` : `${head} ${name} && `, `(${error})`]);
}
