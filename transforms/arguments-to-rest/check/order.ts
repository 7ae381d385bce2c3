import type * as t from '@babel/types';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isFunction, isLoop } from '../../../lib/ast/nodes';
import { contains, endOf, startOf } from '../../../lib/text/span';

/** Whether one call of `fn` evaluates the node at most once. */
export function runsOnce({ tree }: Source, fn: t.Function, node: t.Node): boolean {
  const repeats = (above: t.Node): boolean => {
    if (!isLoop(above)) return isFunction(above);
    const opening = above.type === 'ForStatement' ? above.init : 'right' in above ? above.right : undefined;
    return !opening || !contains(opening, node);
  };
  return tree.closest(node, repeats) === fn;
}

/**
 * Whether `step` must have run before any of `names` is evaluated. `step` is part of a statement of `block`.
 * In `peek(); var xs = [...arguments]; function peek() { return xs; }` it has not, though `xs` comes later in the text.
 */
export function allFollow(
  source: Source,
  fn: t.Function,
  names: readonly t.Node[],
  step: t.Node,
  block: t.Node,
): boolean {
  const { tree, scope } = source;
  const pending = new Set(names);
  const hoisted = new Set<t.Node>();
  for (const name of pending) {
    let outermost: t.Node | undefined;
    for (let above = tree.parentOf(name); above && above !== fn; above = tree.parentOf(above)) {
      if (isFunction(above)) outermost = above;
    }
    if (outermost?.type !== 'FunctionDeclaration') {
      if (startOf(name) < endOf(step) || !contains(block, name)) return false;
    } else if (!hoisted.has(outermost)) {
      // A declared function runs where it is named, not where it stands.
      hoisted.add(outermost);
      const binding = outermost.id && scope.bindingOf(outermost.id);
      for (const reference of binding ? scope.referencesOf(binding) : []) pending.add(reference);
    }
  }
  return true;
}

/** Whether a parameter of `fn` with this name would be what the name means at `node`. */
export function isVisibleAt({ scope }: Source, fn: t.Function, name: string, node: t.Node, same?: Binding): boolean {
  const binding = scope.lookup(name, node);
  return !binding || binding === same || binding.scope === fn || !contains(fn, binding.scope);
}
