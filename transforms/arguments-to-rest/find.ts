import type * as t from '@babel/types';
import { groupBy } from '../../lib/collections';
import { argumentsOwnerOf, namesArgumentsObject } from '../../lib/analysis/this-and-arguments';
import { mayBeFunctions } from '../../lib/analysis/values/may-be';
import type { Source } from '../../lib/source';
import { isMember, isNamed } from '../../lib/ast/nodes';
import type { Name } from '../../lib/ast/tree';

/** A function that uses its `arguments` object. All of its uses are rewritten, or none. */
export interface Site {
  fn: t.Function;
  names: [Name, ...Name[]];
  /** The parameters that take one value each: not a rest parameter, nor TypeScript's `this`. */
  named: t.Node[];
  /** A read of `fn.arguments`, the old way to reach the object from outside. */
  reflection: t.Node | undefined;
}

function reflectionsIn(source: Source, names: readonly Name[]): Map<t.Node, t.Node> {
  const members = names.map((name) => source.tree.parentOf(name)).filter(isMember);
  const reads = members.filter((member) => !member.computed && isNamed(member.property, 'arguments'));
  return new Map(reads.flatMap((member) => mayBeFunctions(member.object, source).map((fn) => [fn, member] as const)));
}

/** `strays` are the uses that no function encloses. */
export function findSites(source: Source): { sites: Site[]; strays: Name[] } {
  const all = source.tree.namesOf('arguments');
  const reflections = reflectionsIn(source, all);
  const sites: Site[] = [];
  let strays: Name[] = [];
  for (const [fn, group] of groupBy(all, (name) => argumentsOwnerOf(source, name))) {
    const names = group.filter((name) => namesArgumentsObject(source, name));
    const [first, ...others] = names;
    if (!fn) strays = names;
    else if (first) {
      const named = fn.params.filter((parameter) => parameter.type !== 'RestElement' && !isNamed(parameter, 'this'));
      sites.push({ fn, names: [first, ...others], named, reflection: reflections.get(fn) });
    }
  }
  return { sites, strays };
}
