import type * as t from '@babel/types';
import { annotationOf, inputsOf, isSignature, walk, type Signature } from '../../lib/ast/nodes';
import { compactTypeOf } from '../../lib/parse/compact-types';
import { namesBoundBy } from '../../lib/scope/declarations';
import type { Source } from '../../lib/source';
import { isCapitalised, type Meaning, type TypeNames } from './check/type-names';

/** A parameter that is not written as `name: Type`. */
export interface Unnamed {
  parameter: t.Node;
  index: number;
  /** `string[]` or `A | B`, which can only be a type. */
  compactType: t.TSType | undefined;
  /** The words that TypeScript reads as names: `Date` in `(Date)`, and both in `([string, Ord])`. */
  words: { id: t.Identifier; meaning: Meaning }[];
  /** False for a pattern such as `{ id }`, which is no type whatever its words mean. */
  readsAsType: boolean;
}

export interface Site {
  signature: Signature;
  unnamed: [Unnamed, ...Unnamed[]];
  /** The signature is a syntax error as it stands, so its author meant the parameters as types. */
  isCompact: boolean;
}

/** `[string, number]` and `{ id: string }` are types too. `{ id }` and `[a = 1]` are not. */
function readsAsType(pattern: t.Node | null, allowsEmpty: boolean): boolean {
  if (pattern?.type !== 'ArrayPattern' && pattern?.type !== 'ObjectPattern') return pattern?.type === 'Identifier';
  const parts: (t.Node | null)[] =
    pattern.type === 'ArrayPattern'
      ? pattern.elements
      : pattern.properties.map((each) =>
          each.type === 'ObjectProperty' && !each.shorthand && !each.computed ? each.value : null,
        );
  return (allowsEmpty || parts.length > 0) && parts.every((part) => readsAsType(part, allowsEmpty));
}

function siteAt(signature: Signature, types: TypeNames): Site | undefined {
  const parameters = inputsOf(signature);
  const isCompact = parameters.some(compactTypeOf);
  const [first, ...others] = parameters.flatMap((parameter, index): Unnamed | [] => {
    const compactType = compactTypeOf(parameter);
    if (compactType) return { parameter, index, compactType, words: [], readsAsType: true };
    if (annotationOf(parameter)) return [];
    const isType = readsAsType(parameter.type === 'RestElement' ? parameter.argument : parameter, isCompact);
    const words = isType ? namesBoundBy(parameter).map((id) => ({ id, meaning: types.meaningOf(id, isCompact) })) : [];
    return { parameter, index, compactType, words, readsAsType: isType };
  });
  if (!first) return undefined;
  const words = [first, ...others].flatMap((unnamed) => unnamed.words);
  const looksLikeTypes = isCompact || words.some(({ id, meaning }) => meaning !== 'no-type' || isCapitalised(id.name));
  return looksLikeTypes ? { signature, unnamed: [first, ...others], isCompact } : undefined;
}

/** The signatures with a compact type, or with an untyped name that is a type or is spelled like one. */
export function findSites(source: Source, types: TypeNames): Site[] {
  const sites: Site[] = [];
  walk(source.program, (node) => {
    const site = isSignature(node) ? siteAt(node, types) : undefined;
    if (site) sites.push(site);
    return true;
  });
  return sites;
}
