import type * as t from '@babel/types';
import { isMember, memberNameOf, pathTextOf, withoutTypes, type Member } from '../../ast/nodes';
import { cached, groupBy } from '../../collections';
import { isWritten, mayBeWrittenAt } from '../../scope/roles';
import type { Binding } from '../../scope/scope';
import type { Source } from '../../source';
import { thisOwnerOf } from '../this-and-arguments';
import { propertyMentionsOf } from '../values/properties';
import { guardAt } from './guards';
import { Timeline } from './timeline';
import { timelineOf } from './variables';
import { assignmentTo, UNSEEN, untested, type Assignment, type Reaching, type Write } from './writes';

/** What a property held before this code wrote it, or what it holds on an object that has taken the place of its own. */
export const FOUND: Write = { kind: 'given' };

function rootOf(path: t.Node): t.Node {
  const node = withoutTypes(path);
  return isMember(node) ? rootOf(node.object) : node;
}

/** What makes two paths with one text the same: the binding of their first name, or the owner of their `this`. */
function identityOf(path: t.Node, source: Source): Binding | t.Node {
  const root = rootOf(path);
  return (root.type === 'ThisExpression' ? thisOwnerOf(source, root) : source.scope.bindingOf(root)) ?? source.program;
}

const byText = new WeakMap<Member[], Map<string | undefined, Member[]>>();
const byIdentity = new WeakMap<Member[], Map<Binding | t.Node, Member[]>>();

/** The mentions that are spelled as this one is, such as every `this.args`. They may be of other objects. */
export function mentionsSpelledAs(member: Member, source: Source): Member[] | undefined {
  const text = pathTextOf(member);
  const mentions = text === undefined ? [] : propertyMentionsOf(memberNameOf(member) ?? '', source);
  return cached(byText, mentions, () => groupBy(mentions, pathTextOf)).get(text);
}

function mentionsOfPath(member: Member, source: Source): Member[] {
  const spelled = mentionsSpelledAs(member, source) ?? [];
  const groups = cached(byIdentity, spelled, () => groupBy(spelled, (each) => identityOf(each, source)));
  return groups.get(identityOf(member, source)) ?? [];
}

const writesAmong = (mentions: Member[], source: Source): Assignment[] =>
  mentions.filter((each) => isWritten(each, source.tree)).map((each) => assignmentTo(each, source));

/** The writes that put another object in the place of `object`. */
function replacementsOf(object: t.Node, source: Source): Assignment[] {
  const node = withoutTypes(object);
  if (isMember(node))
    return [...writesAmong(mentionsOfPath(node, source), source), ...replacementsOf(node.object, source)];
  const binding = source.scope.bindingOf(node);
  if (binding) return [...timelineOf(binding, source).assignments];
  const names = node.type === 'Identifier' ? source.tree.variablesNamed(node.name, source.program, mayBeWrittenAt) : [];
  return names.filter((name) => isWritten(name, source.tree)).map((name) => assignmentTo(name, source));
}

const timelines = new WeakMap<Member[], Timeline | undefined>();

/**
 * The writes whose value a path such as `this.job.args` may have at this mention.
 * Any call may write a property, and so may any assignment to a property of what may be the same object.
 */
export function writesReachingPath(member: Member, source: Source): Reaching {
  const mentions = mentionsOfPath(member, source);
  const timeline = cached(timelines, mentions, () => {
    const guards = mentions.flatMap((each) => guardAt(each, source) ?? []);
    const own = writesAmong(mentions, source);
    if (guards.length + own.length === 0) return undefined;
    const replacements = replacementsOf(member.object, source).map((each): Assignment => ({
      ...each,
      kind: 'unseen',
      isPartial: true,
    }));
    const identity = identityOf(member, source);
    const scope = 'declarations' in identity && 'scope' in identity ? identity.scope : identity;
    const isUnordered = 'scope' in identity && !timelineOf(identity, source).isOrdered;
    return new Timeline(
      { scope, initial: [FOUND], assignments: [...own, ...replacements], guards, byCalls: [UNSEEN], isUnordered },
      source,
    );
  });
  return timeline && !source.scope.isInsideWith(member) ? timeline.at(member) : untested([FOUND]);
}
