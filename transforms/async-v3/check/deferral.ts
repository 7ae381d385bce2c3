// From 3.2.1, async defers with `queueMicrotask` and not with `setImmediate`. Timers and I/O wait until no microtask is
// left, so a loop that defers this way never lets them run.
import type * as t from '@babel/types';
import { isMember } from '../../../lib/ast/nodes';
import { consumerOf, destinationsOf } from '../../../lib/async-library/consumers';
import type { Context } from '../../../lib/async-library/modules';
import { fullSignatureOf } from '../../../lib/async-library/signatures';
import type { Use } from '../../../lib/async-library/uses';
import { isOnAsync1 } from '../../../lib/async-library/version';
import { replaceSpaced } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import type { Flow } from '../find';
import type { Plan } from '../reasons';
import { mayRunDuring } from './callback-uses';
import { isCertainError } from './guards';
import { workIn, type Task, type Work } from './tasks';

/** A browser has no `setImmediate`. */
function mayRunInBrowser({ scope, tree }: Source, { library, via }: Use): boolean {
  const isGlobalObject = (name: t.Node): boolean => {
    const member = tree.parentOf(name);
    return isMember(member) && member.object === name && !scope.bindingOf(name);
  };
  const isAmd = via.at(-1)?.declarations[0].kind === 'parameter';
  const usesPage = ['window', 'document'].some((name) => tree.namesOf(name).some(isGlobalObject));
  return library === undefined || library === 'async-es' || isAmd || usesPage;
}

/** `async.setImmediate(fn)` becomes `setImmediate(fn)`, which is what async 1 and 2 call in Node. */
export function planSetImmediate({ source }: Context, use: Use): Plan[] {
  const { node, call } = use;
  // async 1 drops the arguments after the function, and Node passes them on.
  const dropsArguments = isOnAsync1(source.project) && call?.arguments.length !== 1;
  const isShadowed = source.scope.lookup('setImmediate', node) !== undefined;
  if (!call || !isMember(node) || isShadowed || dropsArguments || mayRunInBrowser(source, use)) {
    return [{ at: node, reason: 'microtask' }];
  }
  return [
    {
      at: node,
      edits: [replaceSpaced(source, node, 'setImmediate')],
      assumption: 'has-set-immediate',
      runsOnAsync3: true,
      drops: use,
    },
  ];
}

/** Whether a step may go on to the next turn without waiting: by a direct call, or through `async.each([], ...)`. */
function mayFinishAtOnce(context: Context, { fn, calls, escapes }: Task): boolean {
  const { source } = context;
  const isFinalCallback = (node: t.Node): boolean => {
    const consumer = consumerOf(context, node);
    const collection = consumer?.args[0];
    const isFilled = collection?.type === 'ArrayExpression' && collection.elements.length > 0;
    return consumer !== undefined && !isFilled && consumer.index === fullSignatureOf(consumer.name)?.callback;
  };
  return (
    calls.some(
      ({ call, args, isDeferred }) => !isDeferred && !isCertainError(source, args[0]) && mayRunDuring(source, call, fn),
    ) || escapes.some((node) => isFinalCallback(node) && mayRunDuring(source, node, fn))
  );
}

/** `forever` defers a step that calls back at once. */
export function planForever(context: Context, { call }: Flow, { tasks }: Work): Plan[] {
  const cause = 'The step of `forever` may call back at once, and async 3 then never lets a timer or I/O run.';
  return tasks.some((task) => mayFinishAtOnce(context, task)) ? [{ at: call, reason: 'microtask', cause }] : [];
}

/** `ensureAsync` matters in a loop that has no fixed end. Over a collection it only changes the order of callbacks. */
export function planEnsureAsync(context: Context, { call }: Use): Plan[] {
  const [fn] = call?.arguments ?? [];
  if (!call || !fn) return [];
  const isLoop = (node: t.Node): boolean =>
    /^(?:do)?(?:whilst|until|during)$/i.test(consumerOf(context, node)?.name ?? '');
  if (!destinationsOf(context.source, call).some(isLoop)) return [];
  const { tasks, isComplete } = workIn(context, [fn], undefined);
  const cause = 'In async 3, `ensureAsync` defers with a microtask, so this loop may never let a timer or I/O run.';
  return !isComplete || tasks.some((task) => mayFinishAtOnce(context, task))
    ? [{ at: call, reason: 'microtask', cause }]
    : [];
}
