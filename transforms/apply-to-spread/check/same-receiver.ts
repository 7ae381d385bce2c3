import type * as t from '@babel/types';
import { evaluates, hasEffects } from '../../../lib/analysis/flow/effects';
import { timelineOf } from '../../../lib/analysis/flow/variables';
import { routineOf } from '../../../lib/analysis/flow/writes';
import { mayBe } from '../../../lib/analysis/values/may-be';
import { mustBeGlobal } from '../../../lib/analysis/values/must-be';
import { hasBusyGetter } from '../../../lib/analysis/values/properties';
import { isMember, memberNameOf, propertyNameOf, stringValueOf, withoutTypes } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import { contains, endOf, startOf } from '../../../lib/text/span';
import { makesProxy } from '../../../lib/analysis/text-search';

const isEmptyArray = (node: t.Node): boolean => {
  const inner = withoutTypes(node);
  return inner.type === 'ArrayExpression' && inner.elements.length === 0;
};

function sameKey(a: t.Node, b: t.Node): boolean {
  if (!isMember(a) || !isMember(b)) return false;
  const name = propertyNameOf(a);
  if (name !== undefined) return name === propertyNameOf(b);
  return a.computed === b.computed && isSameValue(a.property, b.property);
}

/** Whether two expressions have no effects and give the same value. Two empty arrays are as good as one. */
export function isSameValue(first: t.Node, second: t.Node): boolean {
  const a = withoutTypes(first);
  const b = withoutTypes(second);
  switch (a.type) {
    case 'Identifier':
      return b.type === a.type && a.name === b.name;
    case 'PrivateName':
      return b.type === a.type && a.id.name === b.id.name;
    case 'ThisExpression':
      return b.type === a.type;
    case 'Super':
      return b.type === a.type || b.type === 'ThisExpression';
    case 'StringLiteral':
    case 'NumericLiteral':
      return b.type === a.type && 'value' in b && a.value === b.value;
    case 'BinaryExpression':
      return (
        b.type === a.type && a.operator === b.operator && isSameValue(a.left, b.left) && isSameValue(a.right, b.right)
      );
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      if (!isMember(b) || !sameKey(a, b) || isEmptyArray(a.object)) return false;
      // `super.a` and `this.a` are two properties.
      return (a.object.type === 'Super') === (b.object.type === 'Super') && isSameValue(a.object, b.object);
    }
    default:
      return isEmptyArray(a) && isEmptyArray(b);
  }
}

/** Whether reading it may run a getter or a Proxy of this file, which could give another object the second time. */
export function mayDifferOnRereading(receiver: t.Node, source: Source): boolean {
  const isProxy = (value: t.Node): boolean =>
    value.type === 'NewExpression' && mustBeGlobal(value.callee, /^Proxy$/, source) !== undefined;
  return evaluates(receiver, (node) => {
    if (!isMember(node)) return false;
    const names = node.computed ? mayBe(node.property, source, 0).map(stringValueOf) : [memberNameOf(node)];
    return (
      names.some((name) => hasBusyGetter(name, source)) ||
      (makesProxy(source) && mayBe(node.object, source).some(isProxy))
    );
  });
}

/** The code of a node without its comments, white space and parentheses. */
function bareTextOf(node: t.Node, source: Source): string {
  let text = '';
  let start = startOf(node);
  for (const comment of source.tokens.commentsIn(node)) {
    text += source.text.slice(start, startOf(comment));
    start = endOf(comment);
  }
  return (text + source.text.slice(start, endOf(node))).replace(/[\s()]/g, '');
}

/** `next().m.apply(next())` names its receiver twice, but may get two objects. */
export function isRepeatedWithEffects(owner: t.Node, receiver: t.Node, source: Source): boolean {
  return (
    owner.type === receiver.type &&
    hasEffects(receiver, source) &&
    bareTextOf(owner, source) === bareTextOf(receiver, source)
  );
}

/** In `o[key()].apply(o, xs)`, `key()` could reassign `o`. It cannot if only the enclosing function assigns `o`. */
export function keyMayChangeReceiver(key: t.Node, receiver: t.Node, source: Source): boolean {
  const inner = withoutTypes(receiver);
  if (!hasEffects(key, source) || inner.type === 'ThisExpression') return false;
  if (key.type === 'UpdateExpression' && key.argument.type === 'Identifier')
    return source.tree.namesOf(key.argument.name, receiver).length > 0;
  const binding = source.scope.bindingOf(receiver);
  if (!binding) return inner.type !== 'Identifier' || source.tree.namesOf(inner.name, key).length > 0;
  const timeline = timelineOf(binding, source);
  const here = routineOf(key, source);
  const isLocal = contains(here, binding.scope);
  const mayRunInKey = ({ step }: { step: t.Node }): boolean =>
    contains(key, step) || !isLocal || routineOf(step, source) !== here;
  return !timeline.isOrdered || timeline.assignmentsAfter(key).some(mayRunInKey);
}
