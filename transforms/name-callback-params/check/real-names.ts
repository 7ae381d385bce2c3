// Evidence that a word such as `symbol` is the real name of its parameter, though it is a type too.
import type * as t from '@babel/types';
import { membersNamed } from '../../../lib/analysis/definitions';
import {
  annotationOf,
  guardFor,
  isFunction,
  isSignature,
  keyNameOf,
  parametersOf,
  type Signature,
} from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import { namesBoundBy, type Declaration } from '../../../lib/scope/declarations';
import type { Source } from '../../../lib/source';
import { isTypeOnlyImport } from './type-names';

/** The nodes between a signature and the declaration that has its JSDoc, as in `export type F = (a) => void`. */
const sharesDocs = guardFor(
  'TSTypeAnnotation',
  'TSParenthesizedType',
  'TSPropertySignature',
  'ClassProperty',
  'TSTypeAliasDeclaration',
  'Identifier',
  'VariableDeclarator',
  'VariableDeclaration',
  'ExportNamedDeclaration',
  'ExportDefaultDeclaration',
);

function isDocumented(source: Source, node: t.Node, name: string): boolean {
  const tags = source.tokens
    .commentsBefore(node)
    .flatMap(({ value }) => [...value.matchAll(/@(?:param|arg|argument)\s+(?:\{[^}]*\}\s*)?\[?([\w$]+)/g)]);
  const parent = source.tree.parentOf(node);
  return tags.some((tag) => tag[1] === name) || (sharesDocs(parent) && isDocumented(source, parent, name));
}

/** `(string) => string is Name` and `(object) => typeof object`. In `Color.Red`, the word is no value. */
function useInSignature({ scope, tree }: Source, signature: Signature, name: string): t.Node | undefined {
  const binding = scope.declaredIn(signature, name);
  return (binding ? scope.referencesOf(binding) : []).find(
    (reference) => tree.closest(reference, ({ type }) => type !== 'TSQualifiedName')?.type !== 'TSTypeReference',
  );
}

const overloadNames = new WeakMap<object, Map<string, t.Identifier>>();

/** The parameters of the same function that are certainly names: those with a type, and those of its implementation. */
function namesInOverloads({ scope, tree }: Source, signature: Signature): Map<string, t.Identifier> | undefined {
  const namesIn = (overloads: readonly t.Node[]): Map<string, t.Identifier> => {
    const parameters = overloads.flatMap((each) =>
      isFunction(each) ? each.params : isSignature(each) ? parametersOf(each).filter(annotationOf) : [],
    );
    return new Map(parameters.flatMap(namesBoundBy).map((id) => [id.name, id]));
  };
  if (signature.type === 'TSDeclareFunction') {
    const binding = signature.id && scope.bindingOf(signature.id);
    return binding
      ? cached(overloadNames, binding, () => namesIn(binding.declarations.map(({ node }) => node)))
      : undefined;
  }
  const key = keyNameOf(signature);
  const owner = tree.closest(signature, ({ type }) => type !== 'ClassBody' && type !== 'TSInterfaceBody');
  const members = owner && key !== undefined ? membersNamed(owner, key) : [];
  return cached(overloadNames, members, () => namesIn(members));
}

/** A place that shows the word to be the name of its parameter. */
export function useAsName(source: Source, signature: Signature, id: t.Identifier): t.Node | undefined {
  // A setter takes its type from the getter, and the compiler writes private methods into a .d.ts with no types.
  const needsNoTypes =
    ('kind' in signature && signature.kind === 'set') ||
    (signature.type === 'TSDeclareMethod' && signature.accessibility === 'private' && !signature.returnType);
  if (needsNoTypes || isDocumented(source, signature, id.name)) return id;
  const isNamedElsewhere = namesInOverloads(source, signature)?.has(id.name);
  return isNamedElsewhere ? id : useInSignature(source, signature, id.name);
}

const valueNames = new WeakMap<Source, Map<string, boolean>>();

/** Whether the file has a variable, class or parameter of this name, apart from the words that are in question. */
export function namesValueInFile(source: Source, name: string): boolean {
  const { scope, tree } = source;
  const isValue = ({ kind, node }: Declaration): boolean => {
    if (kind === 'import') return !isTypeOnlyImport(source, node);
    return kind !== 'parameter' || annotationOf(node) !== undefined || !isSignature(tree.parentOf(node));
  };
  return cached(
    cached(valueNames, source, () => new Map<string, boolean>()),
    name,
    () => {
      const bindings = new Set(tree.variablesNamed(name, tree.root).map((mention) => scope.lookup(name, mention)));
      return [...bindings].some((binding) => binding?.declarations.some(isValue));
    },
  );
}
