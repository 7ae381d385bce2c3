import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { guardFor, isFunction, isMember, propertyNameOf, walk, withoutTypes } from '../../../lib/ast/nodes';
import { contains } from '../../../lib/text/span';
import { isEmptyArray } from '../../../lib/analysis/builtins';

const runsCode = guardFor(
  'CallExpression',
  'OptionalCallExpression',
  'NewExpression',
  'TaggedTemplateExpression',
  'AwaitExpression',
  'YieldExpression',
  'SpreadElement',
  'ClassExpression',
);
const writes = guardFor('AssignmentExpression', 'UpdateExpression');

function holds(root: t.Node, test: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && !isFunction(node);
  });
  return found;
}

/** Whether evaluating it may change something, given pure getters. */
export function hasEffects(expression: t.Node): boolean {
  const isDelete = (node: t.Node): boolean => node.type === 'UnaryExpression' && node.operator === 'delete';
  return holds(expression, (node) => runsCode(node) || writes(node) || isDelete(node));
}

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

const writersByBinding = new WeakMap<Binding, Set<t.Node | undefined>>();

/** No call in the key can assign a variable that only its own function assigns, outside the key. */
function isOnlyWrittenBeside(key: t.Node, binding: Binding, { scope, tree }: Source): boolean {
  const home = tree.closest(key, isFunction);
  if (!home || !contains(home, binding.scope) || binding.declarations[0].kind === 'parameter') return false;
  const writers = cached(
    writersByBinding,
    binding,
    () => new Set(scope.writesOf(binding).map((write) => tree.closest(write, isFunction))),
  );
  return (
    writers.size === 1 &&
    writers.has(home) &&
    !scope.hasHiddenUses(binding) &&
    tree.namesOf(binding.name, key).length === 0
  );
}

/** In `o[key].apply(o)`, the key is evaluated between the two readings of `o`. */
export function keyMayChange(key: t.Node, receiver: t.Node, source: Source): boolean {
  if (!hasEffects(key) || withoutTypes(receiver).type === 'ThisExpression') return false;
  if (key.type === 'UpdateExpression' && key.argument.type === 'Identifier') {
    return source.tree.namesOf(key.argument.name, receiver).length > 0;
  }
  const binding = source.scope.bindingOf(receiver);
  if (binding) return !source.scope.isConstant(binding) && !isOnlyWrittenBeside(key, binding, source);
  const inner = withoutTypes(receiver);
  return inner.type !== 'Identifier' || source.tree.namesOf(inner.name, key).length > 0;
}
