import type * as t from '@babel/types';
import { argumentsOwnerOf, namesArgumentsObject } from '../../lib/analysis/this-and-arguments';
import { inputsOf } from '../../lib/ast/nodes';
import type { Name } from '../../lib/ast/tree';
import { groupBy } from '../../lib/collections';
import type { Source } from '../../lib/source';

/** A function that uses its `arguments` object. All of its uses are rewritten, or none. */
export interface Site {
  fn: t.Function;
  /** Each mention of `arguments`, in the order of the text. */
  names: [Name, ...Name[]];
  /** The parameters that take one value each: not a rest parameter, nor TypeScript's `this`. */
  named: t.Node[];
}

/** `strays` are the mentions of `arguments` that no function encloses. */
export function findSites(source: Source): { sites: Site[]; strays: Name[] } {
  const all = source.tree
    .variablesNamed('arguments', source.program)
    .filter((name) => namesArgumentsObject(source, name));
  const byFunction = groupBy(all, (name) => argumentsOwnerOf(source, name));
  const sites = [...byFunction].flatMap(([fn, [first, ...others]]): Site[] => {
    if (!fn || !first) return [];
    return [{ fn, names: [first, ...others], named: inputsOf(fn).filter(({ type }) => type !== 'RestElement') }];
  });
  return { sites, strays: byFunction.get(undefined) ?? [] };
}
