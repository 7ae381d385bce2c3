// The functions of async that wrap another function, and treat its outcome differently in async 3.
import type * as t from '@babel/types';
import { callOf } from '../../../lib/analysis/export-uses';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';
import { propertyMentionsOf } from '../../../lib/analysis/values/properties';
import { inputsOf, isFunction, keyNameOf, withoutTypes, type Call } from '../../../lib/ast/nodes';
import { functionOf, isNoFunction, valueOf } from '../../../lib/async-library/callbacks';
import { destinationsOf, fateOf } from '../../../lib/async-library/consumers';
import type { Context } from '../../../lib/async-library/modules';
import type { Use } from '../../../lib/async-library/uses';
import type { Source } from '../../../lib/source';
import type { Flow } from '../find';
import type { Plan } from '../reasons';
import { planFalseErrors } from './false-errors';
import { isCertainError } from './guards';
import { mayFail, workIn, workOf, type Task } from './tasks';

/** The calls in sight of the function that `call` returns. */
const callsOfResult = (source: Source, call: Call): Call[] =>
  destinationsOf(source, call).flatMap((use) => callOf(source, use) ?? []);

export function planMemoize(context: Context, { node, call }: Use): Plan[] {
  const { source } = context;
  const [fn, hasher] = call?.arguments ?? [];
  const leave = (cause?: string): Plan[] => [{ at: call ?? node, reason: 'memoize', cause }];
  if (!call || !fn || mayFail(source, workIn(context, [fn], undefined))) return leave();
  if (hasher && withoutTypes(hasher).type === 'NullLiteral') return leave('async 3 throws if the hasher is `null`.');
  const readsMemo = propertyMentionsOf('memo', source).length > 0;
  return readsMemo ? leave('In async 3 the entries of `.memo` no longer start with the error.') : [];
}

/** async 2 gives `{ error }` or `{ value }`. async 3 gives `{}` for `cb()`, and both keys for `cb(error, value)`. */
export function planReflect(context: Context, { name, node, call }: Use): Plan[] {
  const { source } = context;
  const [work] = call?.arguments ?? [];
  const found = work && workOf(context, { work, signature: { work: 0, isList: name === 'reflectAll' } });
  const givesOneKey = ({ calls, escapes }: Task): boolean =>
    escapes.length === 0 &&
    calls.every(({ args: [error, value] }) =>
      value && error ? source.scope.isNullish(error) : isCertainError(source, error),
    );
  return found?.isComplete && found.tasks.every(givesOneKey) ? [] : [{ at: call ?? node, reason: 'reflect' }];
}

/** The tasks of `seq` and `compose` may cancel, and a call of the result with no callback makes a promise. */
export function planComposition(context: Context, { name, call }: Use): Plan[] {
  const { source } = context;
  if (!call) return [];
  const functions = call.arguments.map((each) => (each.type === 'SpreadElement' ? each.argument : each));
  const works = functions.map((work, index) =>
    workOf(context, { work, signature: { work: 0, isList: call.arguments[index] !== work } }),
  );
  const lacksCallback = (run: Call): boolean => {
    const last = run.arguments.at(-1);
    return (
      fateOf(source, run) === 'dropped' &&
      source.tree.parentOf(run)?.type !== 'AwaitExpression' &&
      (!last || isNoFunction(source, last))
    );
  };
  const unheard = works.some((work) => mayFail(source, work)) ? callsOfResult(source, call).filter(lacksCallback) : [];
  return [
    ...works.flatMap((work) => planFalseErrors(context, { name, work: call, callback: undefined }, work)),
    ...unheard.map((at): Plan => ({ at, reason: 'missing-callback' })),
  ];
}

/** async 2 counts the first retry as 2 when it asks an `interval` function. async 3 counts it as 1. */
export function planRetryInterval(source: Source, { args: [first], work }: Flow): Plan[] {
  const options = first && first !== work ? valueOf(source, first) : undefined;
  const interval =
    options?.type === 'ObjectExpression' && options.properties.find((each) => keyNameOf(each) === 'interval');
  if (!interval) return [];
  const fn = isFunction(interval) ? interval : 'value' in interval && functionOf(source, interval.value);
  return fn && (inputsOf(fn).length > 0 || mayUseOwn(source, fn, 'arguments'))
    ? [{ at: interval, reason: 'retry-interval' }]
    : [];
}

/** async 3 takes the callback for one more argument if `retryable` gets fewer than its task declares. */
export function planRetryableCalls(source: Source, { call, work }: Flow): Plan[] {
  const task = functionOf(source, work);
  if (!task) return [];
  const optional = inputsOf(task).findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  const arity = (optional === -1 ? inputsOf(task).length : optional) + (task.async ? 1 : 0);
  const isShort = (args: t.Node[]): boolean => {
    const last = args.at(-1);
    const endsWithCallback = last !== undefined && functionOf(source, last) !== undefined;
    return endsWithCallback && args.length < arity && args.every(({ type }) => type !== 'SpreadElement');
  };
  return callsOfResult(source, call).flatMap((at) => (isShort(at.arguments) ? { at, reason: 'retryable-arity' } : []));
}
