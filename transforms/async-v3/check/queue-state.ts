import type * as t from '@babel/types';
import { callOf } from '../../../lib/analysis/export-uses';
import { isFunction, isMember, propertyNameOf, type Call } from '../../../lib/ast/nodes';
import { isNoFunction, valueOf } from '../../../lib/async-library/callbacks';
import { isOnAsync1 } from '../../../lib/async-library/version';
import { replaceKeepingComments } from '../../../lib/rewrite/comments';
import { isWritten } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { replace } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import type { Plan } from '../reasons';
import type { QueueMention, QueuePlan } from './queue-events';

/** What a file does with one queue: its mentions of an event, a method or a property of that name. */
type MentionsOf = (name: string) => readonly QueueMention[];

interface Pushes {
  /** Where the last push starts in each function, or in the program. */
  lastIn: Map<t.Node | undefined, number>;
  /** There are pushes, and each shows at least one task: `q.push({ id })`, and not `q.push(items)`. */
  alwaysAdd: boolean;
}

function pushesOf(source: Source, mentionsOf: MentionsOf): Pushes {
  const calls = ['push', 'unshift'].flatMap(mentionsOf).flatMap(({ member }) => callOf(source, member) ?? []);
  const addsTask = ({ arguments: [data] }: Call): boolean => {
    const value = data && valueOf(source, data);
    if (value?.type !== 'ArrayExpression') return value !== undefined && isNoFunction(source, value);
    return value === data && value.elements.some((element) => element?.type !== 'SpreadElement');
  };
  const inOrder = calls.toSorted((a, b) => startOf(a) - startOf(b));
  return {
    lastIn: new Map(inOrder.map((call) => [source.tree.closest(call, isFunction), startOf(call)])),
    alwaysAdd: calls.length > 0 && calls.every(addsTask),
  };
}

/** In async 1 and 2, `kill` removes the `drain` handler. In async 3 it removes all. */
function planKill(source: Source, { member, queue }: QueueMention, mentionsOf: MentionsOf, { lastIn }: Pushes): Plan[] {
  const lastPush = lastIn.get(source.tree.closest(member, isFunction));
  const isPushedNext = (lastPush ?? 0) > startOf(member);
  const mayBeUsedAgain = isPushedNext || queue.byName || lastIn.size > (lastPush === undefined ? 0 : 1);
  // Even if nothing is pushed again, a task that is still running would have reached `error` and `unsaturated`.
  const events = ['error', 'unsaturated', ...(mayBeUsedAgain ? ['empty', 'saturated'] : [])];
  const lost = events.find((event) => mentionsOf(event).length > 0);
  if (lost)
    return [{ at: member, reason: 'queue-kill', cause: `In async 3, \`kill\` also removes the \`${lost}\` handler.` }];
  // Code that this file does not show may have set a handler.
  return isPushedNext ? [{ at: member, reason: 'queue-kill' }] : [];
}

/** In async 1 and 2, `q.push([])` sets `started`. In async 3 it does not. */
function planStarted(source: Source, { member }: QueueMention, { alwaysAdd }: Pushes): Plan[] {
  return alwaysAdd || isWritten(member, source.tree) ? [] : [{ at: member, reason: 'queue-started' }];
}

/** `q.tasks` is gone since async 2, and the `_tasks` of a priority queue is a heap in async 3. */
function planTaskList(source: Source, { member, name, queue }: QueueMention): Plan[] {
  const count = source.tree.parentOf(member);
  const isCount = isMember(count) && propertyNameOf(count) === 'length' && !isWritten(count, source.tree);
  if (name === '_tasks')
    return queue.from.name === 'priorityQueue' && !isCount ? [{ at: member, reason: 'queue-tasks' }] : [];
  if (!isOnAsync1(source.project)) return [];
  if (!isCount || member.computed || count.computed) return [{ at: member, reason: 'queue-tasks' }];
  const suffix = { start: source.tokens.outer(member).end, end: endOf(count) };
  const edits = [replace(member.property, 'length()'), replaceKeepingComments(source, suffix, '')];
  return [{ at: member, edits, assumption: queue.byName ? 'same-property' : undefined }];
}

/** Plans all the mentions of one property of one queue. */
export function planQueueState(source: Source, mentions: readonly QueueMention[], mentionsOf: MentionsOf): QueuePlan[] {
  const pushes = pushesOf(source, mentionsOf);
  const plansFor = (mention: QueueMention): Plan[] => {
    if (mention.name === 'kill') return planKill(source, mention, mentionsOf, pushes);
    return mention.name === 'started' ? planStarted(source, mention, pushes) : planTaskList(source, mention);
  };
  return mentions.flatMap((mention) => plansFor(mention).map((plan) => ({ mention, plan })));
}
