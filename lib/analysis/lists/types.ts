import type * as t from '@babel/types';
import { alternativesOfType, type TypeAlternative } from '../type-alternatives';
import { mustBeArrayType } from '../type-shapes';
import type { Source } from '../../source';
import { guardFor, isClass } from '../../ast/nodes';
import { anyOf, ARRAY, nullish, OPTIONAL, shapeOfClass, UNKNOWN, type Shape } from './shape';

const MAX_DEPTH = 8;

function shapeOfAlternative({ kind, node, globalName }: TypeAlternative, source: Source): Shape {
  const named = 'id' in node && node.id ? node.id : undefined;
  const because = named ? `its type is ${source.excerpt(named)}` : `its type allows ${source.excerpt(node)}`;
  if (kind === 'array') return ARRAY;
  if (globalName) return shapeOfClass(globalName, because);
  if (kind === 'null' || kind === 'undefined') return nullish(because);
  // A class or an interface that extends another may be iterable, and `unknown` says nothing.
  const isOpen = isClass(node) || node.type === 'TSUnknownKeyword' || ('extends' in node && node.extends?.length);
  if (kind === 'unseen' || kind === 'array-subtype' || isOpen) return UNKNOWN;
  return {
    kind: kind === 'object' || kind === 'structural' ? 'array-like' : 'other',
    because,
    isString: kind === 'string',
  };
}

/** What a TypeScript type says of a value that is to be spread. */
export function shapeOfType(annotation: t.Node, source: Source): Shape {
  if (mustBeArrayType(source, annotation)) return ARRAY;
  return anyOf(alternativesOfType(source, annotation).map((each) => shapeOfAlternative(each, source)));
}

/** The alternatives of `a|b`, with whatever stands in brackets taken out. */
function alternativesOf(text: string): string[] {
  let flat = text.trim().replace(/^([?!]?)\((.*)\)(=?)$/s, '$1$2$3');
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    flat = flat
      .replace(/\.?<[^<>]*>|\([^()]*\)/g, '')
      .replace(/\{[^{}]*\}/g, 'Object')
      .replace(/\[[^[\]]*\]/g, '@');
  }
  return flat.split('|').map((part) => part.trim());
}

/** A type as JSDoc and Flow spell it: `?Array<string>`, `number[]=` or `(Set|null)`. */
function shapeOfTypeText(text: string): Shape {
  const because = `its type is \`${text.replace(/\s+/g, ' ').slice(0, 40)}\``;
  const shapeOfPart = (part: string): Shape => {
    if (/^(?:null|undefined|void)$/.test(part)) return nullish(because);
    const name = part.replace(/^[?!]|[?!=]$/g, '');
    const shape = name.endsWith('@') || name === 'array' ? ARRAY : shapeOfClass(name, because);
    return name !== '' && /^\?|[?=]$/.test(part) ? { ...shape, nullish: because } : shape;
  };
  return anyOf(alternativesOf(text).map(shapeOfPart));
}

const carriesDocs = guardFor(
  'VariableDeclarator',
  'VariableDeclaration',
  'ExportNamedDeclaration',
  'ExportDefaultDeclaration',
  'AssignmentExpression',
  'ExpressionStatement',
  'ObjectProperty',
  'ClassProperty',
);

/** The JSDoc before a node, or before the declaration or assignment that it is the value of. */
function docsOf(node: t.Node, source: Source): string {
  const comment = source.tokens
    .commentsBefore(node)
    .findLast(({ type, value }) => type === 'CommentBlock' && value.startsWith('*'));
  const parent = source.tree.parentOf(node);
  if (comment || !carriesDocs(parent)) return comment?.value ?? '';
  return parent.type === 'VariableDeclaration' && parent.declarations[0] !== node ? '' : docsOf(parent, source);
}

const TAG = /@(param|arg|argument|type|returns?)\s+(?:\{((?:[^{}]|\{[^{}]*\})*)\})?[ \t]*(\[?)([\w$.]*)/g;

/** What the `@type` or `@returns` of a node says. */
export function documentedShape(node: t.Node, tag: 'type' | 'return', source: Source): Shape | undefined {
  const type = [...docsOf(node, source).matchAll(TAG)].find((match) => match[1]?.startsWith(tag))?.[2];
  return type === undefined ? undefined : shapeOfTypeText(type);
}

export function documentedParameter(fn: t.Node, name: string, source: Source): Shape | undefined {
  const tags = [...docsOf(fn, source).matchAll(TAG)];
  const [, , type, bracket] = tags.find((match) => /^(?:param|arg)/.test(match[1] ?? '') && match[4] === name) ?? [];
  // A wrapper gathers `{...*} [args]` into an array.
  if (bracket === undefined || type?.startsWith('...')) return undefined;
  const shape = type === undefined ? UNKNOWN : shapeOfTypeText(type);
  return bracket ? { ...shape, nullish: OPTIONAL } : shape;
}

/** What the TypeScript or Flow annotation of a name or a property says, with its `?`. */
export function annotatedShape(node: t.Node, source: Source): Shape | undefined {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  let shape: Shape | undefined;
  if (annotation?.type === 'TSTypeAnnotation') shape = shapeOfType(annotation.typeAnnotation, source);
  if (annotation?.type === 'TypeAnnotation') shape = shapeOfTypeText(source.textOf(annotation.typeAnnotation));
  return 'optional' in node && node.optional ? { ...(shape ?? UNKNOWN), nullish: OPTIONAL } : shape;
}
