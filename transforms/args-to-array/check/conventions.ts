import type * as t from '@babel/types';
import { callOf, methodCallOf } from '../../../lib/analysis/export-uses';
import { propertyMentionsOf } from '../../../lib/analysis/values/properties';
import { isCall, isMember, memberNameOf, pathTextOf, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import { oneOf, probably, UNKNOWN, type Evidence } from './kinds';

/** Past this many mentions of one value, more tell nothing new. */
const MAX_MENTIONS = 200;

const ARRAY_MEMBER = /^(?:push|unshift|pop|shift|splice|join|map|flatMap|filter|some|every|reduce|sort)$/;

/** By convention `user$`, `this.user$` and `loadUser$()` are observables. */
export function evidenceOfName(expression: t.Node): Evidence {
  const node = withoutTypes(expression);
  const named = isCall(node) ? withoutTypes(node.callee) : node;
  const name = (named.type === 'Identifier' ? named.name : memberNameOf(named)) ?? '';
  if (/\w\$$/.test(name)) return probably('item');
  return /scheduler$/i.test(name) ? probably('scheduler') : UNKNOWN;
}

/** The places in the file that name the same variable, or the same `this.a.b`. */
function mentionsOf(node: t.Node, source: Source): readonly t.Node[] {
  const binding = source.scope.bindingOf(node);
  if (binding) return source.scope.referencesOf(binding).slice(0, MAX_MENTIONS);
  const [name, path] = [memberNameOf(node), pathTextOf(node)];
  if (name === undefined || path === undefined) return [];
  return propertyMentionsOf(name, source)
    .slice(0, MAX_MENTIONS)
    .filter((each) => pathTextOf(each) === path);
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
export function evidenceOfUses(node: t.Node, source: Source): Evidence {
  return oneOf(mentionsOf(node, source).map((mention) => evidenceOfUse(mention, source)));
}

/** The `a` of `list.push(a)`, `list.unshift(a)` and `list[i] = a`. */
export function addedElementsOf(list: t.Node, source: Source): t.Node[] {
  const { tree } = source;
  return mentionsOf(list, source).flatMap((mention): t.Node[] => {
    const member = tree.parentOf(mention);
    const above = member && tree.parentOf(member);
    if (isMember(member) && member.computed && above?.type === 'AssignmentExpression') {
      return above.left === member ? [above.right] : [];
    }
    return (methodCallOf(source, mention, 'push') ?? methodCallOf(source, mention, 'unshift'))?.arguments ?? [];
  });
}
