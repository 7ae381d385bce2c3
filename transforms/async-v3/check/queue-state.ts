import { callOf } from '../../../lib/analysis/export-uses';
import { isFunction, isLoop, isMember, propertyNameOf, type Call } from '../../../lib/ast/nodes';
import { isNoFunction, valueOf } from '../../../lib/async-library/callbacks';
import { isOnAsync1 } from '../../../lib/async-library/version';
import { replaceKeepingComments } from '../../../lib/rewrite/comments';
import { isWritten } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { replace } from '../../../lib/text/edits';
import { contains, endOf, startOf } from '../../../lib/text/span';
import type { Plan } from '../reasons';
import type { QueueMention } from './queue-events';

/** What a file does with one queue: its mentions of an event, a method or a property of that name. */
export type MentionsOf = (name: string) => readonly QueueMention[];

const pushesOf = (source: Source, mentionsOf: MentionsOf): Call[] =>
  ['push', 'unshift'].flatMap(mentionsOf).flatMap(({ member }) => callOf(source, member) ?? []);

/** In async 1 and 2, `kill` removes the `drain` handler. In async 3 it removes all. */
function planKill(source: Source, { member, queue }: QueueMention, mentionsOf: MentionsOf): Plan[] {
  const { tree } = source;
  const owner = tree.closest(member, isFunction);
  const isPast = (push: Call): boolean =>
    startOf(push) < startOf(member) &&
    contains(tree.closest(push, isFunction) ?? tree.root, owner ?? member) &&
    !tree.closest(push, isLoop);
  const isUsedAgain = !pushesOf(source, mentionsOf).every(isPast);
  const has = (event: string): boolean => mentionsOf(event).length > 0;
  // Tasks that are still running end after `kill`, and so reach `error` and `unsaturated`.
  const lost = ['error', 'unsaturated', ...(isUsedAgain || queue.byName ? ['empty', 'saturated'] : [])].find(has);
  if (lost)
    return [{ at: member, reason: 'queue-kill', cause: `In async 3, \`kill\` also removes the \`${lost}\` handler.` }];
  // Code that this file does not show may have set a handler.
  const isPushedNext = pushesOf(source, mentionsOf).some(
    (push) => startOf(push) > startOf(member) && tree.closest(push, isFunction) === owner,
  );
  return isPushedNext ? [{ at: member, reason: 'queue-kill' }] : [];
}

/** In async 1 and 2, `q.push([])` sets `started`. In async 3 it does not. */
function planStarted(source: Source, { member }: QueueMention, mentionsOf: MentionsOf): Plan[] {
  const addsTask = ({ arguments: [data] }: Call): boolean => {
    const value = data && valueOf(source, data);
    if (value?.type !== 'ArrayExpression') return value !== undefined && isNoFunction(source, value);
    return value === data && value.elements.some((element) => element?.type !== 'SpreadElement');
  };
  const pushes = pushesOf(source, mentionsOf);
  const isSame = isWritten(member, source.tree) || (pushes.length > 0 && pushes.every(addsTask));
  return isSame ? [] : [{ at: member, reason: 'queue-started' }];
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

export function planQueueState(source: Source, mention: QueueMention, mentionsOf: MentionsOf): Plan[] {
  if (mention.name === 'kill') return planKill(source, mention, mentionsOf);
  return mention.name === 'started' ? planStarted(source, mention, mentionsOf) : planTaskList(source, mention);
}
