import type * as t from '@babel/types';
import { callOf, usesOfFunction } from '../../../lib/async-library/flow';
import { surround, typed } from '../../../lib/rewrite/spacing';
import { functionOf, resolved } from '../../../lib/analysis/values';
import type { Obstacle } from '../../../lib/codemod';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { dottedPathOf, inputsOf, isCall, isFunction } from '../../../lib/ast/nodes';
import type { Edit } from '../../../lib/text/edits';
import { ownUsesOf, wrapFunction } from './functions';

export const NOOP = '() => {}';

const TIMERS = /^(?:setTimeout|setImmediate|process\.nextTick|async\.(?:nextTick|setImmediate))$/;

/** How many values a use of a callback passes after the error. */
function resultCountAt(source: Source, reference: t.Node): number | undefined {
  const call = callOf(source, reference);
  if (call)
    return call.arguments.some(({ type }) => type === 'SpreadElement')
      ? undefined
      : Math.max(0, call.arguments.length - 1);
  const timer = source.tree.parentOf(reference);
  const name =
    isCall(timer) && timer.arguments[0] === reference ? (dottedPathOf(timer.callee)?.names.join('.') ?? '') : '';
  return isCall(timer) && TIMERS.test(name) && timer.arguments.length <= (name === 'setTimeout' ? 2 : 1)
    ? 0
    : undefined;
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
    const most = source.scope
      .referencesOf(binding)
      .reduce((max, use) => Math.max(max, resultCountAt(source, use) ?? Infinity), 0);
    return most === Infinity ? undefined : most;
  });
}

const knownCancels = new WeakMap<t.Node, t.Node | undefined>();

/** A `callback(false)` in a step, a task or a list of tasks. async 2 reads it as success; async 3 stops for good. */
function cancellingCallIn(source: Source, work: t.Node): t.Node | undefined {
  const inTask = (task: t.Node | null): t.Node | undefined => {
    const fn = task && functionOf(source, task);
    if (!fn || fn.async) return undefined;
    return cached(knownCancels, fn, () => {
      const callback = fn.params.at(-1);
      const binding = callback && source.scope.bindingOf(callback);
      const calls = binding ? source.scope.referencesOf(binding).flatMap((name) => callOf(source, name) ?? []) : [];
      return calls.find(({ arguments: [error] }) => error?.type === 'BooleanLiteral' && !error.value);
    });
  };
  const list = resolved(source, work);
  return list.type === 'ArrayExpression'
    ? cached(knownCancels, list, () => list.elements.map(inTask).find(Boolean))
    : inTask(work);
}

/** Leaves `at` if the work that it runs would cancel it. */
export function cancelObstacle(source: Source, at: t.Node, work: t.Node): Obstacle<'false-cancels'> | undefined {
  const call = cancellingCallIn(source, work);
  return (
    call && {
      at,
      reason: 'false-cancels',
      cause: `${source.excerpt(call)} would end this for good in async 3, with no callback.`,
    }
  );
}

const knownOptional = new WeakMap<Binding, boolean>();

/** Whether the file shows that a callback may be missing: the parameter is optional, or some call leaves it out. */
function mayBeMissing(source: Source, callback: t.Node): boolean {
  const { scope } = source;
  const binding = scope.bindingOf(callback);
  const fn = binding?.scope;
  if (!binding || !isFunction(fn) || !scope.isConstant(binding)) return false;
  return cached(knownOptional, binding, () => {
    const [{ node }] = binding.declarations;
    const index = inputsOf(fn).indexOf(node);
    if (index === -1 || node.type !== 'Identifier') return false;
    const omits = (name: t.Node): boolean => {
      const given = callOf(source, name)?.arguments;
      return given !== undefined && given.length <= index && given.every(({ type }) => type !== 'SpreadElement');
    };
    return node.optional === true || usesOfFunction(source, fn).some(omits);
  });
}

/** Without a callback, async 3 makes a promise, and an error that async 2 dropped becomes an unhandled rejection. */
export function defaultToNoop(source: Source, callback: t.Node): Edit[] {
  return mayBeMissing(source, callback) ? surround(source, callback, '', ` || (${NOOP})`) : [];
}

/** `during` calls back with the error alone. `whilst` adds the step's results, which a `waterfall` would pass on. */
export function withoutResults(source: Source, step: t.Node, callback: t.Node): Edit[] | undefined {
  const fn = functionOf(source, callback);
  const takesOne = fn && inputsOf(fn).every(({ type }, index) => index === 0 && type !== 'RestElement');
  if ((takesOne && ownUsesOf(source, fn, 'arguments').length === 0) || resultCountOf(source, step) === 0)
    return undefined;
  const error = source.scope.freeName(['error', 'err'], callback);
  const head = `(${typed(source, error, 'any')}) =>`;
  return wrapFunction(source, callback, 'callback', (name) => [fn ? `${head} ` : `${head} ${name} && `, `(${error})`]);
}
