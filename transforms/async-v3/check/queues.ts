import type * as t from '@babel/types';
import { callOf } from '../../../lib/analysis/export-uses';
import { keysNamed, propertyMentionsOf, propertyWritesOf } from '../../../lib/analysis/values/properties';
import { isCall, lastNameOf, type Member } from '../../../lib/ast/nodes';
import { fateOf } from '../../../lib/async-library/consumers';
import type { Context } from '../../../lib/async-library/modules';
import { cached, groupBy } from '../../../lib/collections';
import { isWritten } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { startOf } from '../../../lib/text/span';
import type { Plan, Site } from '../reasons';
import { QUEUE_EVENTS, QUEUE_STATE } from '../trigger';
import { isAwaited } from './missing-callback';
import { planEvent, type QueueMention } from './queue-events';
import { namesQueue, possibleQueueOf, QueueFinder } from './queue-finder';
import { planQueueState } from './queue-state';

/** Whether a use of an event on an object of unknown origin is worth a finding: `queue.drain = fn`, `queue.drain()`. */
function looksLikeQueueEvent(source: Source, member: Member, name: string): boolean {
  const owner = lastNameOf(member.object) ?? '';
  const isNamedQueue = /^_*q\d*$|Q$|[qQ]ueue|[cC]argo/.test(owner);
  if (isWritten(member, source.tree))
    return isNamedQueue || (name !== 'empty' && name !== 'error' && owner !== 'exports');
  const call = callOf(source, member);
  return (
    isNamedQueue &&
    name === 'drain' &&
    call?.arguments.length === 0 &&
    !isAwaited(source, call) &&
    fateOf(source, call) !== 'used'
  );
}

/** `Object.assign(q, { drain })` sets a handler, and `const { drain } = q` reads one. */
function planEventKeys(source: Source, finder: QueueFinder): Site[] {
  const { tree, scope } = source;
  return QUEUE_EVENTS.flatMap((name) => keysNamed(name, source)).flatMap((at): Site | [] => {
    const holder = tree.parentOf(tree.parentOf(at) ?? at);
    const isAssign = isCall(holder) && scope.globalPathOf(holder.callee) === 'Object.assign';
    const isPattern = holder?.type === 'VariableDeclarator' && holder.id === tree.parentOf(at);
    const object = isAssign ? holder.arguments[0] : isPattern && holder.init;
    const queue = object && finder.verdictOn(object);
    return queue && queue !== 'other' ? { from: queue.from, plan: { at, reason: 'event-property' } } : [];
  });
}

/** Plans every use of a queue that differs between versions. */
export function planQueues(context: Context, showsAsync: boolean): Site[] {
  const { source } = context;
  const mayMakeQueue = showsAsync && namesQueue(source);
  const finder = new QueueFinder(context);
  const unsure = new Set<Member>();
  const strangers: Site[] = [];
  const byName = new Map<string, Map<t.Node, QueueMention[]>>();

  /** The mentions of a property, by the origin of their queue. */
  const mentionsNamed = (name: string): Map<t.Node, QueueMention[]> =>
    cached(byName, name, () => {
      // With no queue of its own, a file is spared a look at every `console.error(...)`.
      const members = (mayMakeQueue || name === 'drain' ? propertyMentionsOf : propertyWritesOf)(name, source);
      const mentions = members.flatMap((member): QueueMention | [] => {
        const verdict = finder.verdictOn(member.object);
        if (verdict) return verdict === 'other' ? [] : { member, name, queue: verdict };
        const queue = possibleQueueOf(context, member.object);
        if (queue) unsure.add(member);
        else if (QUEUE_EVENTS.includes(name) && looksLikeQueueEvent(source, member, name)) {
          strangers.push({ plan: { at: member, reason: 'unknown-queue' } });
        }
        return queue ? { member, name, queue } : [];
      });
      return groupBy(mentions, ({ queue }) => queue.origin);
    });
  const siteOf = ({ member, queue }: QueueMention, plan: Plan): Site => ({
    from: queue.from,
    plan: unsure.has(member) && 'edits' in plan ? { at: member, reason: 'unknown-queue' } : plan,
  });

  const events = QUEUE_EVENTS.flatMap((name) => [...mentionsNamed(name).values()])
    .flatMap((mentions) => planEvent(source, mentions))
    .map(({ mention, plan }) => siteOf(mention, plan));
  const state = (mayMakeQueue ? QUEUE_STATE : [])
    .flatMap((name) => [...mentionsNamed(name)])
    .flatMap(([origin, mentions]) => planQueueState(source, mentions, (name) => mentionsNamed(name).get(origin) ?? []))
    .map(({ mention, plan }) => siteOf(mention, plan));
  // Where two handlers end at one place, as in `a.drain = () => b.drain = fn`, the inner `)` must come first.
  return [...events, ...state, ...strangers, ...(mayMakeQueue ? planEventKeys(source, finder) : [])].sort(
    (a, b) => startOf(b.plan.at) - startOf(a.plan.at),
  );
}
