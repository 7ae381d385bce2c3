import type * as t from '@babel/types';
import type { Obstacle } from '../../lib/codemod';
import { namesBoundBy } from '../../lib/scope/declarations';
import { shapeOfType } from '../../lib/analysis/type-shapes';
import type { Source } from '../../lib/source';
import { annotationOf, inputsOf, isSignature, walk, type Signature } from '../../lib/ast/nodes';
import type { AssumptionId, ReasonId } from './reasons';
import { isCapitalised, type Meaning, type TypeNames } from './check/type-names';

/** A parameter with no type. It is one word, or a pattern of words that also reads as a type. */
export interface Untyped {
  parameter: t.Node;
  index: number;
  words: { id: t.Identifier; meaning: Meaning }[];
}

export interface Site {
  signature: Signature;
  untyped: [Untyped, ...Untyped[]];
}

/** `[string, number]` and `{ id: string }` are types too. `{ id }` and `[a = 1]` are not. */
function readsAsType(pattern: t.Node | null): boolean {
  if (pattern?.type === 'ArrayPattern') return pattern.elements.length > 0 && pattern.elements.every(readsAsType);
  if (pattern?.type !== 'ObjectPattern') return pattern?.type === 'Identifier';
  const isTyped = (each: t.Node): boolean =>
    each.type === 'ObjectProperty' && !each.shorthand && !each.computed && readsAsType(each.value);
  return pattern.properties.length > 0 && pattern.properties.every(isTyped);
}

function untypedOf(signature: Signature, types: TypeNames): Untyped[] {
  const parameters = inputsOf(signature);
  return parameters.flatMap((parameter, index) => {
    if (annotationOf(parameter)) return [];
    const isType = parameter.type === 'RestElement' ? parameter.argument.type === 'Identifier' : readsAsType(parameter);
    return {
      parameter,
      index,
      words: isType ? namesBoundBy(parameter).map((id) => ({ id, meaning: types.meaningOf(id) })) : [],
    };
  });
}

/** The signatures with an untyped name that is a type or is spelled like one. */
export function findSites(source: Source, types: TypeNames): Site[] {
  const sites: Site[] = [];
  walk(source.program, (signature) => {
    if (!isSignature(signature)) return true;
    const [first, ...others] = untypedOf(signature, types);
    if (!first) return true;
    const words = [first, ...others].flatMap((untyped) => untyped.words);
    if (words.some(({ id, meaning }) => meaning !== 'no-type' || isCapitalised(id.name)))
      sites.push({ signature, untyped: [first, ...others] });
    return true;
  });
  return sites;
}

/** `(string) => string is Name` and `(object) => typeof object`. In `Color.Red`, the word is no value. */
function useAsName({ scope, tree }: Source, signature: Signature, { name }: t.Identifier): t.Node | undefined {
  const binding = scope.declaredIn(signature, name);
  return (binding ? scope.referencesOf(binding) : []).find(
    (reference) => tree.closest(reference, ({ type }) => type !== 'TSQualifiedName')?.type !== 'TSTypeReference',
  );
}

/** The names after `@param` in the comment above a declared function or method. */
function documentedNames({ tree, tokens }: Source, signature: Signature): Set<string | undefined> {
  const parent = tree.parentOf(signature);
  const comment = tokens.commentsBefore(parent?.type.startsWith('Export') ? parent : signature).at(-1);
  return new Set(
    Array.from(comment?.value.matchAll(/@param\s+(?:\{[^}]*\}\s*)?\[?([\w$]+)/g) ?? [], (match) => match[1]),
  );
}

export function obstacleOf(source: Source, { signature, untyped }: Site): Obstacle<ReasonId> | undefined {
  const documented = documentedNames(source, signature);
  for (const { parameter, words } of untyped) {
    const other = words.length === 0 ? parameter : words.find(({ meaning }) => meaning === 'no-type')?.id;
    if (other)
      return {
        at: other,
        reason: 'not-a-type',
        cause: `${source.excerpt(other)} has no type, and is not a type in scope.`,
      };
    for (const { id, meaning } of words) {
      if (meaning === 'generic') return { at: id, reason: 'needs-type-arguments' };
      const use = documented.has(id.name) ? id : useAsName(source, signature, id);
      if (use) return { at: use, reason: 'used-as-name' };
      if (parameter.type === 'RestElement' && meaning !== 'keyword' && !shapeOfType(source, id))
        return { at: parameter, reason: 'unclear-rest' };
    }
  }
  return undefined;
}

export function assumptionOf({ untyped }: Site): AssumptionId | undefined {
  const meanings = untyped.flatMap(({ words }) => words.map(({ meaning }) => meaning));
  return meanings.find((meaning) => meaning === 'imported-type' || meaning === 'global-type');
}
