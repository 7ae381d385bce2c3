// In async 1 and 2, `q.drain` holds the handler. In async 3 it is a method that sets one, or returns a promise.
import type * as t from '@babel/types';
import { callOf } from '../../../lib/analysis/export-uses';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';
import { isCall, lastNameOf, pathTextOf, withoutTypes, type Call, type Member } from '../../../lib/ast/nodes';
import { functionOf, isNoFunction, valueOf } from '../../../lib/async-library/callbacks';
import { fateOf } from '../../../lib/async-library/consumers';
import { isOnAsync1 } from '../../../lib/async-library/version';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { isWritten } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { replace } from '../../../lib/text/edits';
import type { AssumptionId, Plan } from '../reasons';
import { assignmentToCall } from '../rewrite/queue-handler';
import { isAwaited, NOOP } from './missing-callback';
import type { Queue } from './queue-finder';

/** One `q.drain` or the like. */
export interface QueueMention {
  member: Member;
  name: string;
  queue: Queue;
}

export interface QueuePlan {
  mention: QueueMention;
  plan: Plan;
}

/** An error or other data, where a handler would stand. */
function isNoHandler(source: Source, node: t.Node): boolean {
  const isError = node.type === 'NewExpression' || /^e(?:rr|rror)?$/.test(lastNameOf(node) ?? '');
  return isNoFunction(source, node) || (isError && !functionOf(source, node));
}

function planAssignment(source: Source, assignment: t.AssignmentExpression, { member, queue }: QueueMention): Plan {
  const { right } = assignment;
  const leave = (cause: string): Plan => ({ at: assignment, reason: 'event-property', cause });
  const fate = fateOf(source, assignment);
  if (fate === 'used') return leave('The value of the assignment is used, and the method of async 3 returns none.');
  let assumption: AssumptionId | undefined = queue.byName ? 'same-property' : undefined;
  if (fate === 'returned') assumption ??= 'result-unused';

  // async 1 lets `null` clear a handler. To async 3 that asks for a promise, and the handler stays.
  if (source.scope.isNullish(right)) {
    const noop = replace(right, commentsTextOf(source, right) + NOOP);
    return { at: assignment, edits: [...assignmentToCall(source, assignment), noop], assumption };
  }
  if (isNoHandler(source, right))
    return leave(`${source.excerpt(right)} is no function, and async 3 makes the property read-only.`);
  const handler = functionOf(source, right);
  // async 2 calls a handler as a method of the queue, and async 3 with no `this`.
  const needsQueue = handler && !isCall(valueOf(source, right)) && mayUseOwn(source, handler, 'this');
  const owner = pathTextOf(member.object);
  const canRepeatOwner = owner !== undefined && !source.textOf(member.object).includes('[');
  if (needsQueue && (!canRepeatOwner || withoutTypes(right) !== right)) {
    return leave('The handler uses `this`, which is not the queue in async 3.');
  }
  const edits = assignmentToCall(source, assignment, needsQueue ? `.bind(${owner})` : '');
  return { at: assignment, edits, assumption: assumption ?? (handler ? undefined : 'plain-handler') };
}

/** Whether a call, taken alone, reads as async 3: `q.drain(handler)`, `await q.drain()`, `const idle = q.drain()`. */
function readsAsVersion3(source: Source, call: Call): boolean {
  const [argument, second] = call.arguments;
  if (argument) return !second && !isNoHandler(source, argument);
  return isAwaited(source, call) || fateOf(source, call) === 'used';
}

/** Plans all the mentions of one event of one queue. What a call means depends on how the others set the handler. */
export function planEvent(source: Source, mentions: readonly QueueMention[]): QueuePlan[] {
  const calls = mentions.flatMap(({ member }) => callOf(source, member) ?? []);
  const isAssigned = mentions.some(({ member }) => isWritten(member, source.tree));
  const hasHandler = isAssigned || calls.some((call) => call.arguments.length > 0);
  const setsHandler = ({ arguments: [argument] }: Call): boolean => Boolean(argument && functionOf(source, argument));
  // Beside `q.error = report`, the call `q.error(problem)` runs the handler. Were the assignment rewritten, a later run
  // would take that call for async 3's, so both stay.
  const isUnclear = (call: Call): boolean => isAssigned && readsAsVersion3(source, call) && !setsHandler(call);
  const keepsAssignments = calls.some(isUnclear);

  const planMention = (mention: QueueMention): Plan => {
    const { member, name, queue } = mention;
    const parent = source.tree.parentOf(member);
    const call = callOf(source, member);
    if (call) {
      // `return q.drain()` waits for the queue in async 3, but only a queue with no handler shows that this is meant.
      const returnsPromise = !hasHandler && !queue.byName && fateOf(source, call) === 'returned';
      if ((returnsPromise || readsAsVersion3(source, call)) && !isUnclear(call))
        return { at: call, reason: 'version-3-form' };
      const cause = `${source.excerpt(call)} runs the handler in async 2, and does not in async 3.`;
      return { at: call, reason: 'event-property', cause };
    }
    if (parent?.type !== 'AssignmentExpression' || parent.left !== member || parent.operator !== '=') {
      return { at: member, reason: 'event-property' };
    }
    if (keepsAssignments) {
      return {
        at: parent,
        reason: 'event-property',
        cause: `This file also calls \`${name}\`, perhaps to run this handler.`,
      };
    }
    if (isOnAsync1(source.project) && name !== 'drain' && name !== 'empty')
      return { at: parent, reason: 'event-timing' };
    return planAssignment(source, parent, mention);
  };
  return mentions.map((mention) => ({ mention, plan: planMention(mention) }));
}
