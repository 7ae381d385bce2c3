import type * as t from '@babel/types';
import { callOf, fateOf } from '../../../lib/async-library/flow';
import { mentionsAsync, type AsyncExport, type Context } from '../../../lib/async-library/modules';
import { functionOf, isNoFunction, isNullish, lastNameOf } from '../../../lib/analysis/values';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { isWritten } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import {
  dottedPathOf,
  isCall,
  isMember,
  keyNameOf,
  propertyNameOf,
  withoutTypes,
  type Member,
} from '../../../lib/ast/nodes';
import { insert, replace, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import { NOOP } from './callbacks';
import { ownUsesOf } from './functions';
import { QueueFinder, type Queue } from '../find';
import type { AssumptionId, Plan } from '../reasons';

export const EVENTS = ['drain', 'empty', 'error', 'saturated', 'unsaturated'];

export interface QueueSite {
  library: AsyncExport['library'];
  plan: Plan;
}

/** `q`, `this.q` and the like, which can be written twice. */
function plainTextOf(node: t.Node): string | undefined {
  const inner = withoutTypes(node);
  if (inner.type === 'ThisExpression') return 'this';
  if (!isMember(inner)) return dottedPathOf(inner)?.root.name;
  const object = inner.computed ? undefined : plainTextOf(inner.object);
  const name = propertyNameOf(inner);
  return object && name && `${object}.${name}`;
}

/** `q.drain = fn` to `q.drain(fn)`. `suffix` follows the handler. */
function assignmentToCall(source: Source, assignment: t.AssignmentExpression, suffix: string): Edit[] {
  const { tokens, lines, text } = source;
  const value = tokens.outer(assignment.right);
  const gap = { start: tokens.outer(assignment.left).end, end: value.start };
  const keepsLayout = tokens.commentsIn(gap).length === 0 && !lines.onSameLine(gap.start, gap.end);
  const kept = keepsLayout ? text.slice(tokens.find('=', gap.start) + 1, gap.end) : commentsTextOf(source, gap);
  // An arrow's block ends a statement that has no semicolon. The `)` after it does not.
  const isStatement = source.tree.parentOf(assignment)?.type === 'ExpressionStatement';
  const guard = isStatement && /[([`+\-/]/.test(tokens.characterAfter(value.end)) ? ';' : '';
  return [replace(gap, `(${kept}`), insert(value.end, `${suffix})${guard}`)];
}

/** An error or other data, where a handler would stand. */
function isNoHandler(source: Source, node: t.Node): boolean {
  const isError = node.type === 'NewExpression' || /^e(?:rr|rror)?$/.test(lastNameOf(node) ?? '');
  return isNoFunction(source, node) || (isError && !functionOf(source, node));
}

function planAssignment(source: Source, assignment: t.AssignmentExpression, event: Member, queue: Queue): Plan {
  const { right } = assignment;
  const leave = (cause: string): Plan => ({ at: assignment, reason: 'event-property', cause });
  const fate = fateOf(source, assignment);
  if (fate === 'used') return leave('The value of the assignment is used, and the method of async 3 returns none.');
  let assumption: AssumptionId | undefined = queue.byName ? 'same-property' : undefined;
  if (fate === 'returned') assumption ??= 'result-unused';

  // async 1 lets `null` clear a handler. To async 3 that asks for a promise, and the handler stays.
  if (isNullish(source, right)) {
    const noop = replace(right, commentsTextOf(source, right) + NOOP);
    return { at: assignment, edits: [...assignmentToCall(source, assignment, ''), noop], assumption };
  }
  if (isNoHandler(source, right))
    return leave(`${source.excerpt(right)} is no handler, and async 3 fixes the property.`);
  const handler = functionOf(source, right);
  // async 2 calls a handler as a method of the queue, and async 3 with no `this`.
  const needsQueue = handler && !isCall(withoutTypes(right)) && ownUsesOf(source, handler, 'this').length > 0;
  const owner = plainTextOf(event.object);
  if (needsQueue && (!owner || withoutTypes(right) !== right)) {
    return leave('The handler uses `this`, which is not the queue in async 3.');
  }
  const edits = assignmentToCall(source, assignment, needsQueue ? `.bind(${owner})` : '');
  return { at: assignment, edits, assumption: assumption ?? (handler ? undefined : 'plain-handler') };
}

function planEvent(source: Source, event: Member, queue: Queue): Plan {
  const parent = source.tree.parentOf(event);
  if (parent?.type === 'AssignmentExpression' && parent.left === event && parent.operator === '=') {
    return planAssignment(source, parent, event, queue);
  }
  const call = callOf(source, event);
  if (!call) return { at: event, reason: 'event-property' };
  const [argument, second] = call.arguments;
  const isAwaited = fateOf(source, call) !== 'dropped' || source.tree.parentOf(call)?.type === 'AwaitExpression';
  if (argument ? !second && !isNoHandler(source, argument) : isAwaited) return { at: call, reason: 'version-3-form' };
  return {
    at: call,
    reason: 'event-property',
    cause: `${source.excerpt(call)} runs the handler in async 2, and does not in async 3.`,
  };
}

/** Whether an assignment to an object of unknown origin is worth a look. */
function mayBeQueue(source: Source, event: Member): boolean {
  if (!isWritten(event, source.tree)) return false;
  const owner = lastNameOf(event.object) ?? '';
  const isCommonName = ['empty', 'error'].includes(propertyNameOf(event) ?? '');
  return /^_*q\d*$|Q$|[qQ]ueue|[cC]argo/.test(owner) || (!isCommonName && owner !== 'exports');
}

/** The queue in `Object.assign(q, { drain })`, where `property` is that `drain`. */
function assignTargetOf({ tree, scope }: Source, property: t.Node): t.Node | undefined {
  const call = tree.parentOf(tree.parentOf(property) ?? property);
  return isCall(call) && scope.globalPathOf(call.callee) === 'Object.assign' ? call.arguments[0] : undefined;
}

/** Every use of an event property of a queue, in text order. */
export function planQueueEvents(context: Context): QueueSite[] {
  const { source } = context;
  const finder = new QueueFinder(context);
  const owners = EVENTS.flatMap((name) =>
    source.tree
      .nodesAtWord(name)
      .flatMap((word) => source.tree.parentOf(word) ?? [])
      .filter((owner) => (propertyNameOf(owner) ?? keyNameOf(owner)) === name),
  );
  let usesAsync: boolean | undefined;
  return [...new Set(owners)]
    .sort((a, b) => startOf(a) - startOf(b) || endOf(b) - endOf(a))
    .flatMap((owner): QueueSite | [] => {
      const object = isMember(owner) ? owner.object : assignTargetOf(source, owner);
      const queue = object && finder.verdictOn(object);
      if (typeof queue === 'object') {
        return {
          library: queue.library,
          plan: isMember(owner) ? planEvent(source, owner, queue) : { at: owner, reason: 'event-property' },
        };
      }
      const isSuspect =
        !queue && isMember(owner) && mayBeQueue(source, owner) && (usesAsync ??= mentionsAsync(context));
      return isSuspect ? { library: undefined, plan: { at: owner, reason: 'unknown-queue' } } : [];
    });
}
