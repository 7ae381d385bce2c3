import type * as t from '@babel/types';
import { callOf, methodCallOf } from '../../../lib/analysis/export-uses';
import { propertyMentionsOf } from '../../../lib/analysis/values/properties';
import { isCall, isMember, memberNameOf, pathTextOf, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { oneOf, probably, UNKNOWN, type Evidence } from './kinds';

const ARRAY_MEMBER = /^(?:push|unshift|pop|shift|splice|join|map|flatMap|filter|some|every|reduce|sort)$/;

/** By convention `user$`, `this.user$` and `loadUser$()` are observables. */
export function evidenceOfName(expression: t.Node): Evidence {
  const node = withoutTypes(expression);
  const named = isCall(node) ? withoutTypes(node.callee) : node;
  const name = (named.type === 'Identifier' ? named.name : memberNameOf(named)) ?? '';
  if (/\w\$$/.test(name)) return probably('item');
  return /scheduler$/i.test(name) ? probably('scheduler') : UNKNOWN;
}

/** Makes a function that reads the places that name one variable, or one `this.a.b`, and does so once for each. */
function fromMentions<Answer>(
  read: (mentions: readonly t.Node[], source: Source) => Answer,
): (node: t.Node, source: Source) => Answer {
  const files = new WeakMap<Source, Map<Binding | string | undefined, Answer>>();
  return (node, source) => {
    const answers = cached(files, source, () => new Map<Binding | string | undefined, Answer>());
    const binding = source.scope.bindingOf(node);
    if (binding) return cached(answers, binding, () => read(source.scope.referencesOf(binding), source));
    const path = pathTextOf(node);
    return cached(answers, path, () => {
      const sameName = path === undefined ? [] : propertyMentionsOf(memberNameOf(node) ?? '', source);
      return read(
        sameName.filter((each) => pathTextOf(each) === path),
        source,
      );
    });
  };
}

function evidenceOfUse(mention: t.Node, source: Source): Evidence {
  const parent = source.tree.parentOf(source.tree.withTypes(mention));
  if (callOf(source, mention)) return probably('function');
  if (isMember(parent) && withoutTypes(parent.object) === mention) {
    const name = propertyNameOf(parent);
    if (name === 'subscribe' || name === 'pipe') return probably('item');
    if (ARRAY_MEMBER.test(name ?? '')) return probably('array');
    return name === undefined || name === 'length' ? probably('array') : UNKNOWN;
  }
  const isTested = isCall(parent) && source.scope.globalPathOf(parent.callee) === 'Array.isArray';
  const isIterated = parent?.type === 'SpreadElement' || parent?.type === 'ForOfStatement';
  return isTested || isIterated ? probably('array') : UNKNOWN;
}

/** What the file does with a value elsewhere: `x.push(1)` suggests an array, `x()` a function and `x.pipe()` an item. */
export const evidenceOfUses = fromMentions((mentions, source): Evidence =>
  oneOf(mentions.map((mention) => evidenceOfUse(mention, source))),
);

/** The `a` of `list.push(a)`, `list.unshift(a)` and `list[i] = a`. */
export const addedElementsOf = fromMentions((mentions, source): t.Node[] =>
  mentions.flatMap((mention): t.Node[] => {
    const member = source.tree.parentOf(mention);
    const above = member && source.tree.parentOf(member);
    if (isMember(member) && member.computed && above?.type === 'AssignmentExpression') {
      return above.left === member ? [above.right] : [];
    }
    return (methodCallOf(source, mention, 'push') ?? methodCallOf(source, mention, 'unshift'))?.arguments ?? [];
  }),
);
