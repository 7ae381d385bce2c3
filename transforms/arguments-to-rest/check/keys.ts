import type * as t from '@babel/types';
import { mustBe } from '../../../lib/analysis/values/must-be';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isNamed, propertyNameOf, stringValueOf, withoutTypes } from '../../../lib/ast/nodes';

/** An `index` reads the same from an array as from `arguments`. A `name`, such as `callee` or `map`, may not. */
export type KeyKind = 'index' | 'name' | 'unknown';

/** How long a chain of variables to follow. */
const MAX_VARIABLES = 3;

const kinds = new WeakMap<Binding, KeyKind>();

/** The value of a whole number that is written out. */
export function countOf(node: t.Node | null | undefined): number | undefined {
  return node?.type === 'NumericLiteral' && Number.isSafeInteger(node.value) ? node.value : undefined;
}

function worstOf(all: readonly KeyKind[]): KeyKind {
  return all.includes('name') ? 'name' : all.includes('unknown') ? 'unknown' : 'index';
}

/** What a declarator or an assignment puts into the variable `target`. */
function kindAssignedTo(source: Source, target: t.Node, followed: Set<Binding>): KeyKind {
  const parent = source.tree.parentOf(target);
  switch (parent?.type) {
    case 'UpdateExpression':
      return 'index';
    case 'AssignmentExpression':
      return /^(?:\+|\|\||&&|\?\?)?=$/.test(parent.operator) ? keyKindOf(source, parent.right, followed) : 'index';
    case 'VariableDeclarator': {
      if (parent.init) return keyKindOf(source, parent.init, followed);
      const declaration = source.tree.parentOf(parent) ?? parent;
      const loop = source.tree.parentOf(declaration);
      return loop && 'left' in loop && loop.left === declaration
        ? kindAssignedTo(source, declaration, followed)
        : 'index';
    }
    case 'ForInStatement':
      if (isNamed(parent.right, 'arguments')) return 'index';
      return mustBe(parent.right, source).type === 'ObjectExpression' ? 'name' : 'unknown';
    default:
      return 'unknown';
  }
}

function kindOfVariable(source: Source, binding: Binding, followed: Set<Binding>): KeyKind {
  // In `i = i + 1`, the `i` on the right is as good as the other values of `i`.
  if (followed.has(binding)) return 'index';
  if (followed.size > MAX_VARIABLES || source.scope.hasHiddenUses(binding)) return 'unknown';
  const isFirst = followed.size === 0;
  const find = (): KeyKind => {
    const path = new Set(followed).add(binding);
    const targets = [...binding.declarations.map(({ id }) => id), ...source.scope.writesOf(binding)];
    return worstOf(targets.map((target) => kindAssignedTo(source, target, path)));
  };
  // An answer that rests on a variable that is still being followed may turn out wrong, so it is not kept.
  return isFirst ? cached(kinds, binding, find) : (kinds.get(binding) ?? find());
}

export function keyKindOf(source: Source, key: t.Node, followed = new Set<Binding>()): KeyKind {
  const node = withoutTypes(key);
  const kindOf = (part: t.Node): KeyKind => keyKindOf(source, part, followed);
  const text = stringValueOf(node);
  if (text !== undefined) return /^\d+$/.test(text) ? 'index' : 'name';
  switch (node.type) {
    case 'NumericLiteral':
    case 'UpdateExpression':
    case 'UnaryExpression':
      return 'index';
    case 'BinaryExpression': {
      if (node.operator !== '+') return 'index';
      // Even as text, a sum with a number in it spells no property of either kind of list.
      const sides = [kindOf(node.left), kindOf(node.right)];
      return sides.includes('index') ? 'index' : worstOf(sides);
    }
    case 'ConditionalExpression':
      return worstOf([kindOf(node.consequent), kindOf(node.alternate)]);
    case 'LogicalExpression':
      return worstOf([kindOf(node.left), kindOf(node.right)]);
    case 'CallExpression':
      return /^(?:Math\.\w+|Number|parseInt)$/.test(source.scope.globalPathOf(node.callee) ?? '') ? 'index' : 'unknown';
    case 'MemberExpression':
      if (source.scope.globalPathOf(node.object) === 'Symbol') return 'name';
      return propertyNameOf(node) === 'length' ? 'index' : 'unknown';
    default: {
      const binding = source.scope.bindingOf(node);
      return binding ? kindOfVariable(source, binding, followed) : 'unknown';
    }
  }
}
