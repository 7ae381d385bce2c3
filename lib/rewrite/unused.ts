import type * as t from '@babel/types';
import { walk } from '../ast/nodes';
import { cached } from '../collections';
import type { Declaration } from '../scope/declarations';
import { spacesOf } from '../scope/roles';
import type { Binding } from '../scope/scope';
import type { Source } from '../source';
import { contains } from '../text/span';

/** The declarator, import specifier, destructured property or statement that can be removed to undeclare a name. */
function removablePartOf({ tree }: Source, { kind, node, id }: Declaration): t.Node | undefined {
  if (kind === 'parameter' || kind === 'catch' || node.type.endsWith('Expression')) return undefined;
  if (node.type !== 'VariableDeclarator') return node;
  const loop = tree.parentOf(tree.parentOf(node) ?? node);
  if ((loop?.type === 'ForInStatement' || loop?.type === 'ForOfStatement') && contains(loop.left, node))
    return undefined;
  if (node.id === id) return node;
  // In `{ a, ...others } = o`, removing `a` would add it to `others`.
  const property = tree.parentOf(id);
  const isPlain = node.id.type === 'ObjectPattern' && node.id.properties.every(({ type }) => type === 'ObjectProperty');
  return isPlain && property && tree.parentOf(property) === node.id ? property : undefined;
}

/** The second statement of `var async; async = require('async');`, which is how CoffeeScript declares a variable. */
function lateInitializerOf({ scope, tree }: Source, binding: Binding): t.Node[] {
  const [{ node }] = binding.declarations;
  if (node.type !== 'VariableDeclarator' || node.init) return [];
  const [write, another] = scope.writesOf(binding);
  const assignment = write && !another ? tree.parentOf(write) : undefined;
  if (assignment?.type !== 'AssignmentExpression' || assignment.operator !== '=') return [];
  const statement = tree.parentOf(assignment);
  return statement?.type === 'ExpressionStatement' ? [statement] : [];
}

/** All that goes with a variable, or nothing if some of it cannot be removed. */
function partsOf(source: Source, binding: Binding): t.Node[] | undefined {
  const parts = binding.declarations.flatMap((declaration) => removablePartOf(source, declaration) ?? []);
  return parts.length === binding.declarations.length ? parts.concat(lateInitializerOf(source, binding)) : undefined;
}

/** The identifiers in `node` that refer to variables. */
function referencesIn({ tree }: Source, node: t.Node): t.Identifier[] {
  const found: t.Identifier[] = [];
  walk(node, (each) => {
    if (each.type === 'Identifier' && spacesOf(each, tree).includes('value')) found.push(each);
    return true;
  });
  return found;
}

/**
 * The declarations that lose their last use when the `dropped` code goes, and those that lose theirs in turn.
 * Pass the result to `removeDeclarations`.
 *
 * @param dropped Names or whole expressions that accepted rewrites take out.
 * @param mayRemove Whether setting this variable has no effect that anyone would miss, as with `slice = [].slice`.
 *   A variable that is exported, or that `eval` or a component's markup may use, stays in any case.
 */
export function unusedAfter(
  source: Source,
  dropped: Iterable<t.Node>,
  mayRemove: (binding: Binding) => boolean,
): Set<t.Node> {
  const { scope, tree } = source;
  const unused = new Set<t.Node>();
  const candidates = new Map<Binding, { parts: t.Node[]; uses: Set<t.Node> } | undefined>();
  const candidateFor = (binding: Binding): { parts: t.Node[]; uses: Set<t.Node> } | undefined => {
    const parts = mayRemove(binding) ? partsOf(source, binding) : undefined;
    if (!parts || scope.isExported(binding) || scope.hasHiddenUses(binding)) return undefined;
    const isOutside = (use: t.Node): boolean => !parts.some((part) => contains(part, use));
    return { parts, uses: new Set(scope.referencesOf(binding).filter(isOutside)) };
  };

  // The loop also visits what it appends.
  const gone = [...dropped];
  for (const node of gone) {
    for (const reference of referencesIn(source, node)) {
      const binding = scope.bindingOf(reference);
      if (!binding || contains(node, binding.scope)) continue;
      const candidate = cached(candidates, binding, () => candidateFor(binding));
      if (!candidate?.uses.delete(reference) || candidate.uses.size > 0) continue;
      for (const part of candidate.parts) {
        unused.add(part);
        // Once `const { a } = lib` has lost every name, its use of `lib` goes too.
        const pattern = tree.parentOf(part);
        const isEmptied = pattern?.type === 'ObjectPattern' && pattern.properties.every((each) => unused.has(each));
        gone.push((isEmptied && tree.parentOf(pattern)) || part);
      }
    }
  }
  return unused;
}
