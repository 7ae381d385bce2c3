import type * as t from '@babel/types';
import { namesBoundBy } from '../../../lib/scope/declarations';
import { arrayTypeOf, shapeOfType } from '../../../lib/analysis/type-shapes';
import { compactTypeOf } from '../../../lib/parse/compact-types';
import type { Source } from '../../../lib/source';
import { annotationOf, parametersOf, walk, type Signature } from '../../../lib/ast/nodes';
import { insert } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import type { Editor } from './editor';
import { printTuple, shorterTuples } from './members';
import type { Blocked, Mending } from '../reasons';
import type { ListSite } from '../find';
import { isOptional, writeTupleParameter, type Slot } from './tuple-parameter';

/** Whether the type of a parameter holds a type parameter that each call infers. */
function isInferred({ scope }: Source, signature: Signature, parameter: t.Node | null): boolean {
  const type = parameter && annotationOf(parameter);
  let found = false;
  if (!type || !signature.typeParameters) return false;
  walk(
    type,
    (node) => !(found ||= node.type === 'Identifier' && scope.lookup(node.name, node, 'type')?.scope === signature),
  );
  return found;
}

/** A union of tuples gives callbacks in the run no parameter types, and infers no type arguments. Overloads do. */
function needsOverloads(source: Source, { owner, rest, tail }: ListSite<Signature>): boolean {
  const last = tail.at(-1);
  if (!last || !isOptional(last) || owner.type === 'TSFunctionType' || owner.type === 'TSConstructorType') return false;
  const run = annotationOf(rest);
  const types = [
    run && (arrayTypeOf(source, run)?.element ?? run),
    ...tail.slice(0, -1).map((each) => each && annotationOf(each)),
  ];
  const hasCallbacks = types.some((type) => type && shapeOfType(source, type) === 'function');
  return hasCallbacks || [rest, ...tail].some((parameter) => isInferred(source, owner, parameter));
}

/** One overload for each length of the tail. The longest is written in place. */
function writeOverloads(editor: Editor, site: ListSite<Signature>, name: string): void {
  const { source } = editor;
  const { tree, tokens, lines, text } = source;
  const parent = tree.parentOf(site.owner);
  const whole = parent?.type.startsWith('Export') ? parent : site.owner;
  const head = editor.copy({ start: startOf(whole), end: startOf(site.rest) }, false);
  const close = tokens.find(')', endOf(site.tail.at(-1) ?? site.rest));
  const foot = editor.copy({ start: close, end: endOf(whole) });
  const lineAt = (offset: number): string => lines.newlineAt(offset) + lines.indentAt(offset);
  const beforeClose = lines.isFirstOnLine(close) ? lineAt(close) : '';

  const copies = shorterTuples(writeTupleParameter(editor, site, name, () => '')).map((members) => {
    const label = members.length === 1 ? members[0]?.label : name;
    return `${head}...${label}: ${printTuple(members)}${beforeClose}${foot}`;
  });
  const isEnded = /[;,]/.test(text.charAt(endOf(whole) - 1));
  const separator = lines.isFirstOnLine(startOf(whole)) ? lineAt(startOf(whole)) : isEnded ? ' ' : '; ';
  // In `(...keys: string[], value: T, options?: Options)`, the long overload would take `('a', {})` with `'a'` as `T`.
  const isShortFirst = site.tail.some((each) => each && !isOptional(each) && isInferred(source, site.owner, each));
  if (isShortFirst) editor.add(insert(startOf(whole), copies.reverse().join(separator) + separator));
  else editor.add(insert(endOf(whole), separator + copies.join(separator)));
}

export function unionSuffix(slots: readonly Slot[]): string {
  return shorterTuples(slots)
    .map((members) => ` | ${printTuple(members)}`)
    .join('');
}

/** `args`, unless a parameter that stays has that name or the signature has a `typeof args`. */
function restName(editor: Editor, { owner, rest }: ListSite<Signature>): string {
  const isKept = parametersOf(owner)
    .flatMap(namesBoundBy)
    .some((id) => id.name === 'args' && startOf(id) < startOf(rest));
  const isFree =
    !isKept &&
    !editor.source.tree
      .nodesAtWord('typeof', owner)
      .some((query) => editor.source.tree.namesOf('args', query).length > 0);
  return isFree ? 'args' : editor.newName(['rest', 'params'], owner);
}

/** In `(...string, Fn) => void`, the words are meant as types. As labels they would make a tuple of `any`. */
function isBareType(parameter: t.Node | null): parameter is t.Node {
  if (!parameter) return false;
  const isTypeName = ({ name }: t.Identifier): boolean =>
    /^(?:\p{Lu}|(?:string|number|boolean|bigint|symbol|object|any|unknown|never|undefined)$)/u.test(name);
  return (
    compactTypeOf(parameter) !== undefined || (!annotationOf(parameter) && namesBoundBy(parameter).some(isTypeName))
  );
}

/** A TypeScript signature with no body. */
export function mendSignature(editor: Editor, site: ListSite<Signature>): Mending | Blocked {
  const { source } = editor;
  const bareType = [site.rest, ...site.tail].find(isBareType);
  if (bareType) return { at: bareType, reason: 'unnamed-parameters' };
  const names = [site.rest, ...site.tail].flatMap(namesBoundBy);
  const [use] = names.flatMap(({ name }) => {
    const binding = source.scope.declaredIn(site.owner, name);
    return binding ? source.scope.referencesOf(binding) : [];
  });
  if (use)
    return {
      at: use,
      reason: 'name-in-use',
      cause: `A type uses the parameter \`${use.name}\`, which would become a label in a tuple.`,
    };
  return {
    write() {
      const name = restName(editor, site);
      if (needsOverloads(source, site)) writeOverloads(editor, site, name);
      else writeTupleParameter(editor, site, name, unionSuffix);
    },
  };
}
