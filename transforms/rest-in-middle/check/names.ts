import type * as t from '@babel/types';
import { namesBoundBy } from '../../../lib/scope/declarations';
import { spacesOf } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { isFunction, walk } from '../../../lib/ast/nodes';
import { contains } from '../../../lib/text/span';
import { headOf } from '../binders';
import type { Blocked } from '../reasons';

/** A declaration in the body that the moved code would see or collide with. `var` may repeat a parameter. */
function clashInBody({ scope }: Source, binder: t.Node, name: t.Identifier, isBound: boolean): t.Node | undefined {
  const body = 'body' in binder && !Array.isArray(binder.body) ? binder.body : undefined;
  if (!body) return undefined;
  const spaces = isBound ? (['value'] as const) : (['value', 'type'] as const);
  return spaces
    .flatMap((space) => scope.declaredIn(isFunction(binder) ? binder : body, name.name, space)?.declarations ?? [])
    .find(({ id, kind }) => contains(body, id) && !(isBound && kind === 'var'))?.id;
}

/** Whether `moved` can leave the head of `binder` and be bound just after it, with every name keeping its meaning. */
export function movedNamesObstacle(
  source: Source,
  binder: t.Node,
  moved: readonly (t.Node | null)[],
): Blocked | undefined {
  const { tree, scope } = source;
  const parts = moved.filter((part) => part !== null);
  const bound = new Set(parts.flatMap(namesBoundBy));
  const staysBehind = (node: t.Node): boolean => {
    const annotation = tree.closest(node, (above) => above === binder || above.type === 'TSTypeAnnotation');
    return annotation !== binder || !parts.some((part) => contains(part, node));
  };
  for (const id of bound) {
    const early = tree
      .namesOf(id.name, binder)
      .filter((name) => name !== id && contains(headOf(binder), name) && spacesOf(name, tree).includes('value'))
      .find((name) => staysBehind(name) && scope.bindingOf(name) === scope.bindingOf(id));
    if (early)
      return { at: early, reason: 'name-in-use', cause: `\`${id.name}\` is used here, before it would be bound.` };
  }
  let obstacle: Blocked | undefined;
  for (const part of parts) {
    walk(part, (node) => {
      if (obstacle || node.type !== 'Identifier' || spacesOf(node, tree).length === 0) return true;
      const own = spacesOf(node, tree).map((space) => scope.lookup(node.name, node, space));
      if (own.some((binding) => binding && contains(part, binding.scope))) return true;
      const at = clashInBody(source, binder, node, bound.has(node));
      if (at) obstacle = { at, reason: 'name-in-use', cause: `The body declares its own \`${node.name}\`.` };
      return true;
    });
  }
  return obstacle;
}
