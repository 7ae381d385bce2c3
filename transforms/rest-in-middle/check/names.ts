import type * as t from '@babel/types';
import { namesBoundBy } from '../../../lib/scope/declarations';
import { spacesOf } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { isFunction, walk } from '../../../lib/ast/nodes';
import { contains, type Located } from '../../../lib/text/span';
import type { Blocked } from '../reasons';

/** The part of a host that is evaluated before the names that move are bound. */
function headOf(host: t.Node): Located {
  if (isFunction(host)) return { start: host.params[0]?.start, end: host.body.start };
  if (host.type === 'VariableDeclarator') return host.id;
  if (host.type === 'CatchClause') return host.param ?? host;
  return 'left' in host && typeof host.left === 'object' ? host.left : host;
}

/** A declaration in the body that the moved code would see or collide with. `var` may repeat a parameter. */
function rivalOf({ scope }: Source, host: t.Node, name: t.Identifier, isBound: boolean): t.Node | undefined {
  const body = 'body' in host && !Array.isArray(host.body) ? host.body : undefined;
  if (!body) return undefined;
  const spaces = isBound ? (['value'] as const) : (['value', 'type'] as const);
  return spaces
    .flatMap((space) => scope.declaredIn(isFunction(host) ? host : body, name.name, space)?.declarations ?? [])
    .find(({ id, kind }) => contains(body, id) && !(isBound && kind === 'var'))?.id;
}

/** Whether `moved` can leave the head of `host` and be bound just after it, with every name keeping its meaning. */
export function movedNamesObstacle(
  source: Source,
  host: t.Node,
  moved: readonly (t.Node | null)[],
): Blocked | undefined {
  const { tree, scope } = source;
  const parts = moved.filter((part) => part !== null);
  const bound = new Set(parts.flatMap(namesBoundBy));
  const staysBehind = (node: t.Node): boolean => {
    const annotation = tree.closest(node, (above) => above === host || above.type === 'TSTypeAnnotation');
    return annotation !== host || !parts.some((part) => contains(part, node));
  };
  for (const id of bound) {
    const early = tree
      .namesOf(id.name, host)
      .filter((name) => name !== id && contains(headOf(host), name) && spacesOf(name, tree).includes('value'))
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
      const at = rivalOf(source, host, node, bound.has(node));
      if (at) obstacle = { at, reason: 'name-in-use', cause: `The body declares its own \`${node.name}\`.` };
      return true;
    });
  }
  return obstacle;
}
