// The changes from async 1 to 2 that are reported and not rewritten.
import type * as t from '@babel/types';
import { mayComplete } from '../../../../lib/analysis/flow/effects';
import { mayBe } from '../../../../lib/analysis/values/may-be';
import { isCall, isFunction, isLoop, lastNameOf, pathTextOf } from '../../../../lib/ast/nodes';
import { fateOf } from '../../../../lib/async-library/consumers';
import type { Source } from '../../../../lib/source';
import { contains, startOf } from '../../../../lib/text/span';
import type { Flow } from '../../find';
import type { Plan } from '../../reasons';
import type { Work } from '../tasks';

const MAKES_OBJECT =
  /^(?:Object\.(?:create|assign|fromEntries)|_\.(?:groupBy|keyBy|indexBy|pick|omit|mapValues|extend|assign))$/;

const isPlainObject = (node: t.Node): boolean =>
  node.type === 'ObjectExpression' || (isCall(node) && MAKES_OBJECT.test(pathTextOf(node.callee) ?? ''));

/** Over an object, the `map` of async 1 gives an object with the same keys. Later versions give an array. */
export function planMapOverObject(source: Source, { call, args: [collection] }: Flow): Plan[] {
  return collection && mayBe(collection, source).some(isPlainObject) ? [{ at: call, reason: 'map-over-object' }] : [];
}

/** Without a callback, the `retry` of async 1 returns a task. Later versions start at once. */
export function planRetryAsTask(source: Source, { call, args, callback, isDirect }: Flow): Plan[] {
  const isTask = !callback || (args.length < 3 && fateOf(source, call) === 'used');
  return isDirect && isTask ? [{ at: call, reason: 'retry-as-task' }] : [];
}

/** `items.forEach(fn)`, `stream.on('data', fn)` and `setInterval(fn)`. */
function isCalledRepeatedly({ tree }: Source, fn: t.Node): boolean {
  const call = tree.parentOf(fn);
  if (!isCall(call)) return false;
  const [event] = call.arguments;
  const name = lastNameOf(call.callee) ?? '';
  return name === 'on'
    ? event?.type === 'StringLiteral' && /^(?:data|message|line|row)$/.test(event.value)
    : /^(?:forEach|setInterval)$/.test(name);
}

/** For each block, where its last statement starts that is just a call of the callback. */
type LastCalls = ReadonlyMap<t.Node, number>;

/** Whether another call of the callback may follow this one, as in `if (error) cb(error); cb(null);`. */
function isFollowedByAnother(source: Source, call: t.Node, fn: t.Function, lastCalls: LastCalls): boolean {
  const { tree } = source;
  const statement = tree.parentOf(call);
  let isUnconditional = true;
  for (let node = statement; node && node !== fn; node = tree.parentOf(node)) {
    if (!mayComplete(node) || node.type === 'SwitchCase') return false;
    if ((lastCalls.get(node) ?? 0) > startOf(call)) return true;
    if (isLoop(node)) return isUnconditional;
    if (isFunction(node)) return isUnconditional && isCalledRepeatedly(source, node);
    isUnconditional &&= /^(?:Expression|Block)Statement$/.test(node.type);
  }
  return false;
}

/** In async 1, a task of `waterfall` or `auto` may call back twice. Later versions throw. */
export function planRepeatedCallback(source: Source, { tasks }: Work): Plan[] {
  return tasks.flatMap((task) => {
    const own = task.calls.filter(({ call }) => contains(task.fn, call));
    const lastCalls = new Map<t.Node, number>();
    for (const { call } of own) {
      const block = source.tree.parentOf(source.tree.parentOf(call) ?? call);
      if (block?.type === 'BlockStatement') lastCalls.set(block, Math.max(startOf(call), lastCalls.get(block) ?? 0));
    }
    const first = own.find(({ call }) => isFollowedByAnother(source, call, task.fn, lastCalls));
    return first ? { at: first.call, reason: 'second-callback' } : [];
  });
}
