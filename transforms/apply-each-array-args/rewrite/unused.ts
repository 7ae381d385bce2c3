import type * as t from '@babel/types';
import type { Use } from '../../../lib/async-library/uses';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';

/** The declarator, specifier or destructured property to remove for a binding. */
function declarationOf({ tree }: Source, { declarations: [{ kind, node, id }, again] }: Binding): t.Node | undefined {
  if (again || kind === 'parameter') return undefined;
  if (node.type !== 'VariableDeclarator' || node.id === id) return node;
  const property = tree.parentOf(id);
  // Without the property, `...rest` would get it.
  const isPlain = node.id.type === 'ObjectPattern' && node.id.properties.every(({ type }) => type === 'ObjectProperty');
  return isPlain && property && tree.parentOf(property) === node.id ? property : undefined;
}

/** The statement `async = require('async');`, where `name` is its left side. */
function assignmentTo({ tree }: Source, name: t.Node): t.Node | undefined {
  const assignment = tree.parentOf(name);
  const statement =
    assignment?.type === 'AssignmentExpression' && assignment.left === name && tree.parentOf(assignment);
  return statement && statement.type === 'ExpressionStatement' ? statement : undefined;
}

/** The imports and aliases that nothing uses once these uses go to the adapter. */
export function unusedDeclarations(source: Source, uses: readonly Use[]): Set<t.Node> {
  const { scope, tree } = source;
  const gone = new Set(uses.map(({ node }) => node));
  const unused = new Set<t.Node>();
  const isGone = (node: t.Node): boolean =>
    gone.has(node) || tree.closest(node, (above) => gone.has(above)) !== undefined;
  const pending = new Set(uses.flatMap(({ via }) => via));

  // Removing an alias may free the import that it was made from.
  for (let before = Infinity; pending.size < before;) {
    before = pending.size;
    for (const binding of pending) {
      const declaration = declarationOf(source, binding);
      if (!declaration || scope.isExported(binding) || scope.hasHiddenUses(binding)) continue;
      const remaining = scope.referencesOf(binding).filter((name) => !isGone(name));
      const assignments = remaining.flatMap((name) => assignmentTo(source, name) ?? []);
      if (assignments.length < remaining.length) continue;
      pending.delete(binding);
      for (const node of [declaration, ...assignments]) {
        unused.add(node);
        gone.add(node);
      }
      const pattern = tree.parentOf(declaration);
      const isEmptied = pattern?.type === 'ObjectPattern' && pattern.properties.every((each) => unused.has(each));
      if (isEmptied) gone.add(tree.parentOf(pattern) ?? pattern);
    }
  }
  return unused;
}
