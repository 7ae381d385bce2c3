import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isNamed, propertyNameOf, stringValueOf, withoutTypes } from '../../../lib/ast/nodes';

/** An `index` reads the same from an array as from `arguments`. A `name`, such as `callee` or `map`, may not. */
export type KeyKind = 'index' | 'name' | 'unknown';

/** How many variables and operators to look through. */
const MAX_STEPS = 12;

const kinds = new WeakMap<Binding, KeyKind>();

/** The value of a whole number that is written out. */
export function countOf(node: t.Node | null | undefined): number | undefined {
  return node?.type === 'NumericLiteral' && Number.isSafeInteger(node.value) ? node.value : undefined;
}

function worstOf(all: readonly KeyKind[]): KeyKind {
  return all.includes('name') ? 'name' : all.includes('unknown') ? 'unknown' : 'index';
}

/** What a declarator or an assignment puts into the variable `target`. */
function kindAssignedTo(source: Source, target: t.Node, steps: number): KeyKind {
  const parent = source.tree.parentOf(target);
  switch (parent?.type) {
    case 'UpdateExpression':
      return 'index';
    case 'AssignmentExpression':
      return /^(?:\+|\|\||&&|\?\?)?=$/.test(parent.operator) ? keyKindOf(source, parent.right, steps) : 'index';
    case 'VariableDeclarator': {
      if (parent.init) return keyKindOf(source, parent.init, steps);
      const declaration = source.tree.parentOf(parent) ?? parent;
      const loop = source.tree.parentOf(declaration);
      return loop && 'left' in loop && loop.left === declaration ? kindAssignedTo(source, declaration, steps) : 'index';
    }
    case 'ForInStatement':
      return isNamed(parent.right, 'arguments') ? 'index' : 'unknown';
    default:
      return 'unknown';
  }
}

function kindOfVariable(source: Source, binding: Binding, steps: number): KeyKind {
  return cached(kinds, binding, () => {
    // `i = i + 1` is as good as the other values of `i`.
    kinds.set(binding, 'index');
    const targets = [...binding.declarations.map(({ id }) => id), ...source.scope.writesOf(binding)];
    return worstOf(targets.map((target) => kindAssignedTo(source, target, steps)));
  });
}

export function keyKindOf(source: Source, key: t.Node, steps = 0): KeyKind {
  if (steps > MAX_STEPS) return 'unknown';
  const node = withoutTypes(key);
  const kindOf = (part: t.Node): KeyKind => keyKindOf(source, part, steps + 1);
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
      return binding ? kindOfVariable(source, binding, steps + 1) : 'unknown';
    }
  }
}
