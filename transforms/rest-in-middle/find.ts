import type * as t from '@babel/types';
import type { Source } from '../../lib/source';
import { isFunction, isSignature, parametersOf, type Signature } from '../../lib/ast/nodes';
import { isMisplacedRest } from '../../lib/parse/parse';
import { endOf, startOf } from '../../lib/text/span';

export type Owner = t.Function | Signature | t.ArrayPattern | t.ObjectPattern;

/** A list of parameters or a pattern, with something after its first rest element. */
export interface ListSite<ListOwner extends Owner = Owner> {
  owner: ListOwner;
  rest: t.RestElement;
  /** The items after the rest. A hole is `null`; a trailing comma alone leaves this empty. */
  tail: (t.Node | null)[];
  /** The offset of the comma after the rest. */
  comma: number;
}

export type Site = ListSite | { owner: t.TSTupleType; rest: t.TSRestType };

function listSite(
  source: Source,
  owner: Owner,
  rest: t.RestElement,
  refused: ReadonlySet<number>,
): ListSite | undefined {
  const comma = source.tokens.startOfNext(endOf(rest));
  if (source.text.charAt(comma) !== ',') return undefined;
  const items = 'elements' in owner ? owner.elements : 'properties' in owner ? owner.properties : parametersOf(owner);
  const tail = items.slice(items.findIndex((item) => item === rest) + 1);
  // An ambient signature may end in a comma.
  return tail.length === 0 && isSignature(owner) && !refused.has(comma) ? undefined : { owner, rest, tail, comma };
}

/** One site for each list, inner lists first. Every tuple type with a rest element is a candidate. */
export function findSites(source: Source): Site[] {
  const refused = new Set(source.parsed.tolerated.filter(isMisplacedRest).map(({ pos }) => pos));
  const sites = new Map<t.Node, Site | undefined>();
  for (const { index } of source.text.matchAll(/\.\.\./g)) {
    const [rest] = source.tree.leavesAt(index);
    const owner = rest && startOf(rest) === index ? source.tree.parentOf(rest) : undefined;
    if (!owner || sites.has(owner)) continue;
    if (rest?.type === 'TSRestType' && owner.type === 'TSTupleType') sites.set(owner, { owner, rest });
    const isList =
      isFunction(owner) || isSignature(owner) || owner.type === 'ArrayPattern' || owner.type === 'ObjectPattern';
    if (rest?.type === 'RestElement' && isList) sites.set(owner, listSite(source, owner, rest, refused));
  }
  const found = [...sites.values()].filter((site) => site !== undefined);
  return found.sort((a, b) => endOf(a.owner) - endOf(b.owner) || startOf(b.owner) - startOf(a.owner));
}
