import type * as t from '@babel/types';
import { isFunction } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { contains, endOf, startOf } from '../../../lib/text/span';

/** `var id = value` or `id = value`, before a loop or in its head. */
export interface Setup {
  /** The declarator, the statement, or the assignment in a loop's head. */
  node: t.Node;
  id: t.Identifier;
  binding: Binding;
  value: t.Node;
}

/** The variables that a statement or a loop's head sets. */
export function setupsIn(source: Source, node: t.Node | null | undefined): Setup[] {
  const setup = (holder: t.Node, id: t.Node, value: t.Node | null | undefined): Setup[] => {
    const binding = source.scope.bindingOf(id);
    return id.type === 'Identifier' && binding && value ? [{ node: holder, id, binding, value }] : [];
  };
  if (node?.type === 'VariableDeclaration') return node.declarations.flatMap((each) => setup(each, each.id, each.init));
  if (node?.type === 'SequenceExpression') return node.expressions.flatMap((each) => setupsIn(source, each));
  const step = node?.type === 'ExpressionStatement' ? node.expression : node;
  return node && step?.type === 'AssignmentExpression' && step.operator === '='
    ? setup(node, step.left, step.right)
    : [];
}

const verdicts = new WeakMap<Binding, boolean>();

/**
 * Whether every use of a variable is in a `for` loop whose head has just set it, so that no loop sees another's value.
 * Either every such head declares the variable or none does, so a loop can go without taking another's declaration.
 */
export function staysInItsLoop(source: Source, binding: Binding): boolean {
  const { scope, tree } = source;
  const setupOf = (loop: t.Node | undefined): Setup | undefined =>
    loop?.type === 'ForStatement' ? setupsIn(source, loop.init).find((each) => each.binding === binding) : undefined;
  const loopAround = (node: t.Node): t.Node | undefined => {
    const found = tree.closest(node, (above) => isFunction(above) || setupOf(above) !== undefined);
    return found?.type === 'ForStatement' ? found : undefined;
  };
  const isAfterSetup = (use: t.Node): boolean => {
    const loop = loopAround(use);
    const setup = setupOf(loop);
    if (!loop || !setup || loopAround(loop) || (use !== setup.id && startOf(use) < endOf(setup.node))) return false;
    // A loop in an inner function could run in the middle of another.
    return loop === binding.scope || contains(tree.closest(loop, isFunction) ?? tree.root, binding.scope);
  };
  return cached(verdicts, binding, () => {
    const references = scope.referencesOf(binding);
    const declared = binding.declarations.map(({ id }) => id);
    const isOnlyDeclared = ({ node }: Binding['declarations'][0]): boolean =>
      node.type === 'VariableDeclarator' &&
      !node.init &&
      !tree.parentOf(tree.parentOf(node) ?? node)?.type.startsWith('For');
    if (!references.every(isAfterSetup)) return false;
    if (binding.declarations.every(isOnlyDeclared)) return true;
    return (
      declared.every(isAfterSetup) &&
      references.every((use) => setupOf(loopAround(use))?.node.type === 'VariableDeclarator')
    );
  });
}
