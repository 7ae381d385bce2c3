// async 1 and 2 read `callback(false)` as success. To async 3 it cancels the flow, and the final callback never runs.
import type * as t from '@babel/types';
import { withoutParentheses } from '../../../lib/analysis/type-shapes';
import { mayBe } from '../../../lib/analysis/values/may-be';
import {
  inputsOf,
  isCall,
  isMember,
  lastNameOf,
  pathTextOf,
  propertyNameOf,
  withoutTypes,
} from '../../../lib/ast/nodes';
import { declaredTypeOf, functionOf, isErrorName, MAX_STEPS } from '../../../lib/async-library/callbacks';
import { consumerOf, destinationsOf, listAround } from '../../../lib/async-library/consumers';
import type { Context } from '../../../lib/async-library/modules';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { contains } from '../../../lib/text/span';
import type { Flow } from '../find';
import type { Plan } from '../reasons';
import { withoutFalse } from '../rewrite/null-for-false';
import { bindingOfParameter } from './callback-uses';
import { falsySourcesOf } from './falsy-values';
import { possibleQueueOf } from './queue-finder';
import { workOf, type Task, type Work } from './tasks';

const isFalse = (node: t.Node): boolean => node.type === 'BooleanLiteral' && !node.value;

const RETURNS_BOOLEAN =
  /^(?:Boolean|includes|some|every|test|has|hasOwnProperty|startsWith|endsWith|(?:is|has)[A-Z]\w*)$/;

function mayGiveFalse(source: Source, node: t.Node): boolean {
  switch (node.type) {
    case 'BooleanLiteral':
      return !node.value;
    case 'UnaryExpression':
      // A minifier writes `true` as `!0`.
      return node.operator === '!' && !(node.argument.type === 'NumericLiteral' && node.argument.value === 0);
    case 'BinaryExpression':
      return /^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator);
    case 'LogicalExpression':
      // In `failed && new Error()` the left side is a condition. In `error && wrap(error)` it is an error or nothing.
      return node.operator === '&&' && (!isErrorName(lastNameOf(node.left)) || mayBe(node.left, source).some(isFalse));
  }
  if (isCall(node)) return RETURNS_BOOLEAN.test(lastNameOf(node.callee) ?? '');
  const type = declaredTypeOf(source, node);
  const members = type?.type === 'TSUnionType' ? type.types : type ? [type] : [];
  return members.some((member) => /^(?:boolean|false)$/.test(source.textOf(withoutParentheses(member))));
}

/** Whether the file shows that a value may be `false`. */
export function mayBeFalse(source: Source, expression: t.Node): boolean {
  return falsySourcesOf(source, expression).some((node) => mayGiveFalse(source, node));
}

/** These hand a function, or what it calls back with, on to code of the caller's. */
const HANDS_ON = /^(?:race|retry|retryable|tryEach|timeout|ensureAsync|memoize|apply|queue|cargo|priorityQueue)$/;

const onlyForAsync = new WeakMap<t.Node, boolean>();

/** Whether nothing but async gets a function or a list of them, so that no other caller sees its `false`. */
function goesOnlyToAsync(context: Context, value: t.Node, steps = 0): boolean {
  const { source } = context;
  return cached(onlyForAsync, value, () =>
    destinationsOf(source, value).every((use) => {
      const consumer = consumerOf(context, use);
      const list = listAround(source, use);
      if (consumer) return !HANDS_ON.test(consumer.name);
      return list !== undefined && steps < MAX_STEPS && goesOnlyToAsync(context, list, steps + 1);
    }),
  );
}

/** In async 2, the final callback of `retry`, `tryEach` and `waterfall` gets the last task's `false` as it is. */
function reachesFinalCallback({ name, work }: FlowPart, { fn }: Task): boolean {
  if (name !== 'waterfall') return /^(?:retry|retryable|tryEach)$/.test(name);
  const list = withoutTypes(work);
  const last = list.type === 'ArrayExpression' ? list.elements.at(-1) : undefined;
  return !last || !contains(list, fn) || contains(last, fn);
}

/** Whether the final callback has `error === false` or the like. */
export function comparesWithFalse(source: Source, callback: t.Node | undefined): boolean {
  const fn = callback && functionOf(source, callback);
  const error = fn && bindingOfParameter(source, inputsOf(fn)[0]);
  return (error ? source.scope.referencesOf(error) : []).some((use) => {
    const test = source.tree.parentOf(use);
    return test?.type === 'BinaryExpression' && [test.left, test.right].some(({ type }) => type === 'BooleanLiteral');
  });
}

/** `next: (failed: boolean) => void` would not compile with `null`. */
function refusesNull(source: Source, { callback }: Task): boolean {
  const type = callback && declaredTypeOf(source, callback.declarations[0].id);
  const [error] = type?.type === 'TSFunctionType' ? type.parameters : [];
  return error !== undefined && !/\b(?:null|any|unknown)\b/.test(source.textOf(error));
}

/** `fs.exists(path, cb)` calls back with `true` or `false` alone. */
function existsCallsIn(source: Source, { escapes }: Task): t.Node[] {
  return escapes
    .map((node) => source.tree.parentOf(node))
    .filter(isCall)
    .filter(({ callee }) => /^(?:fs|path)\.exists$/.test(pathTextOf(callee) ?? ''));
}

type FlowPart = Pick<Flow, 'name' | 'work' | 'callback'>;

function planTask(context: Context, flow: FlowPart, task: Task): Plan[] {
  const { source } = context;
  const isSeen = reachesFinalCallback(flow, task);
  const plans = task.calls.flatMap(({ call, args: [at] }): Plan | [] => {
    if (!at || !mayBeFalse(source, at)) return [];
    // `this.done(false)` is matched with the callback by the property's name alone.
    const method = isCall(call) ? propertyNameOf(call.callee) : undefined;
    const isProperty = method !== undefined && !/^(?:call|apply|bind|nextTick|setImmediate|setTimeout)$/.test(method);
    if (isProperty || refusesNull(source, task)) return { at, reason: 'false-cancels' };
    if (isSeen && comparesWithFalse(source, flow.callback)) {
      return {
        at,
        reason: 'false-cancels',
        cause: 'The final callback looks for this `false`, which cancels the flow in async 3.',
      };
    }
    const isPrivate = !isSeen && contains(task.fn, at) && goesOnlyToAsync(context, task.fn);
    return {
      at,
      edits: withoutFalse(source, at),
      assumption: isPrivate ? undefined : 'null-for-false',
      runsOnAsync3: true,
    };
  });
  return plans.concat(existsCallsIn(source, task).map((at) => ({ at, reason: 'false-cancels' })));
}

/** `q.push(job, cb)` and `async.race(tasks, cb)` do not cancel, but hand a `false` on to `cb`, which does. */
function tasksBehind(context: Context, escape: t.Node): Task[] {
  const { source } = context;
  const consumer = consumerOf(context, escape);
  const [list] = consumer?.name === 'race' ? consumer.args : [];
  if (list) return workOf(context, { work: list, signature: { work: 0, isList: true, inputs: 0 } }).tasks;
  const call = source.tree.parentOf(escape);
  if (!isCall(call) || !isMember(call.callee) || call.arguments[0] === escape) return [];
  const isPush = /^(?:push|unshift)$/.test(propertyNameOf(call.callee) ?? '');
  const maker = isPush ? possibleQueueOf(context, call.callee.object)?.origin : undefined;
  return isCall(maker)
    ? maker.arguments.slice(0, 1).flatMap((work) => workOf(context, { work, signature: { work: 0, inputs: 1 } }).tasks)
    : [];
}

export function planFalseErrors(context: Context, flow: FlowPart, { tasks }: Work): Plan[] {
  // `race` hands its tasks the final callback itself, which `false` does not cancel.
  if (flow.name === 'race') return [];
  const behind = tasks.flatMap(({ escapes }) => escapes).flatMap((escape) => tasksBehind(context, escape));
  return [...new Set([...tasks, ...behind])].flatMap((task) => planTask(context, flow, task));
}
