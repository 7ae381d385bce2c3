import type * as t from '@babel/types';
import { alternativesOfType, type TypeAlternative } from '../../../lib/analysis/type-alternatives';
import { shapeOfType, type Shape } from '../../../lib/analysis/type-shapes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { guardFor, isClass, typeParametersOf } from '../../../lib/ast/nodes';
import type { FileIndex } from './file-index';
import { membersOf } from '../find';
import { lastPartOf, REQUIRED, TermReader, typeOf, type Term } from '../match/terms';

/** How an element holds its type parameter `T`, which decides whether a mapped type can infer it. */
export type Wrapping =
  | 'bare' // T
  | 'boxed' // Box<T>
  | 'unseen' // Box<T>, where another file declares Box
  | 'awaited' // T | PromiseLike<T>
  | 'bare-union' // T | undefined
  | 'function' // () => T
  | 'computed'; // Partial<T>

/** Worst last. */
const WRAPPINGS: Wrapping[] = ['boxed', 'unseen', 'computed', 'function', 'bare-union'];
const MAX_ALIASES = 8;
/** An object type may take a string or a function too. */
const VAGUE_SHAPES = new Set<Shape | undefined>([undefined, 'mixed', 'object']);

const BUILT_IN_BOX =
  /^(?:(?:Readonly)?(?:Array|Set|Map)|ArrayLike|Promise(?:Like)?|(?:Async)?Itera(?:ble|tor)|Weak(?:Set|Map|Ref))$/;
const PROMISE_NAME = /Promise(?:Like)?$|^Thenable$|^Bluebird$/;
const BUILT_IN_COMPUTED =
  /^(?:Partial|Required|Readonly|Pick|Omit|Record|Exclude|Extract|NonNullable|Awaited|NoInfer)$/;
/** What the name of a type from another file gives away. */
const UNION_NAME =
  /^(?:Maybe|Optional|Nullable|Nullish|Many$)|[a-z]Or[A-Z]|(?:Resolvable|Awaitable|Promisable|Arrayable)$/;
const FUNCTION_NAME =
  /(?:Fn|Func|Function\d*|Callback|Handler|Listener|Selector|Predicate|Getter|Factory|Thunk|Reducer|Lazy)$/;

const isFunctionType = guardFor('TSFunctionType', 'TSConstructorType');
const isCallSignature = guardFor('TSCallSignatureDeclaration', 'TSConstructSignatureDeclaration');
const isPrimitive = guardFor(
  'TSStringKeyword',
  'TSNumberKeyword',
  'TSBooleanKeyword',
  'TSBigIntKeyword',
  'TSSymbolKeyword',
);

/** Whether the name is that of a standard type that takes any type argument, such as `Promise`. */
export const isBuiltInBox = (name: string): boolean => BUILT_IN_BOX.test(name);

const nameOfReference = ({ node }: Term): string =>
  (node.type === 'TSTypeReference' && lastPartOf(node.typeName)) || '';

/** `T | PromiseLike<T>` */
function isValueOrPromise({ children }: Term, variable: string): boolean {
  const members = children.flatMap((item) => item.children);
  const promises = members.filter(
    (type) => PROMISE_NAME.test(nameOfReference(type)) && type.children.at(-1)?.children[0]?.variable === variable,
  );
  return promises.length === members.length - 1 && members.some((type) => type.variable === variable);
}

/** The `Name` in `Name<T>`, in `extends Name<T>` and in `class A extends Name<T>`. */
function nameIn(reference: t.Node): t.Node | null | undefined {
  if (reference.type === 'TSTypeReference') return reference.typeName;
  if (reference.type === 'TSExpressionWithTypeArguments') return reference.expression;
  return isClass(reference) ? reference.superClass : undefined;
}

/** What this file declares under the name in a type reference. `ns.Name` is taken for any `Name` in the file. */
function declarationOf(source: Source, reference: t.Node, types: FileIndex): t.Node | undefined {
  const typeName = nameIn(reference);
  if (!typeName) return undefined;
  const binding = typeName.type === 'Identifier' ? source.scope.lookup(typeName.name, reference, 'type') : undefined;
  if (!binding) return types.declarationsOf(lastPartOf(typeName) ?? '')[0];
  return binding.declarations.find(({ kind }) => kind !== 'import')?.node;
}

/** Answers questions on types as far as one file can, following its aliases. */
export class TypeInspector {
  private readonly source: Source;
  private readonly types: FileIndex;
  private readonly kinds = new WeakMap<Term, Shape | 'iterable' | undefined>();

  constructor(source: Source, types: FileIndex) {
    this.source = source;
    this.types = types;
  }

  declarationOf(reference: t.Node): t.Node | undefined {
    return declarationOf(this.source, reference, this.types);
  }

  /** Whether the name stands for something else here than the standard type. */
  isShadowed(name: string, at: t.Node): boolean {
    return this.source.scope.lookup(name, at, 'type') !== undefined;
  }

  /** The type with the file's aliases taken off. */
  resolve(type: Term, depth = 0): Term {
    const declaration = depth < MAX_ALIASES ? declarationOf(this.source, type.node, this.types) : undefined;
    if (type.variable !== undefined || declaration?.type !== 'TSTypeAliasDeclaration') return type;
    return this.resolve(new TermReader().type(declaration.typeAnnotation), depth + 1);
  }

  /** Primitives, and arrays and unions of them. No argument for such a type needs a contextual type. */
  isData(type: Term | undefined, depth = 0): boolean {
    if (!type || depth > MAX_ALIASES) return false;
    const { node, list, children } = this.resolve(type);
    if (list === 'union') return children.every((item) => this.isData(typeOf(item), depth + 1));
    if (node.type === 'TSArrayType') return this.isData(children[0], depth + 1);
    return isPrimitive(node) || ['TSLiteralType', 'TSNullKeyword', 'TSUndefinedKeyword'].includes(node.type);
  }

  /** Whether a function literal may be passed for it, and get the types of its parameters from it. */
  mayBeFunction(type: Term | undefined): boolean {
    if (!type || this.isData(type)) return false;
    return type.variable === undefined && shapeOfType(this.source, type.node) !== 'array';
  }

  /** A last parameter of type `Options | void` may be left out, which an element of a tuple may not. */
  endsInVoid(parameters: readonly Term[]): boolean {
    const last = parameters.findLast(({ label }) => label === REQUIRED);
    return this.alternativesOf(typeOf(last)).some(({ node }) => node.type === 'TSVoidKeyword');
  }

  /** `object`, `{}` and the like, which take object literals and functions alike. */
  includesAnyObject(type: Term | undefined): boolean {
    return this.alternativesOf(type).some(
      ({ kind, node, globalName = 'Object' }) =>
        kind === 'structural' && globalName === 'Object' && node.type !== 'TSUnknownKeyword',
    );
  }

  private alternativesOf(type: Term | undefined): TypeAlternative[] {
    return type ? alternativesOfType(this.source, type.node) : [];
  }

  /** What kind of value the type takes, as far as that tells it from other types. */
  kindOf(type: Term | undefined): Shape | 'iterable' | undefined {
    if (!type) return undefined;
    return cached(this.kinds, type, () => {
      if (/^(?:Async)?Iterable$/.test(nameOfReference(type)) && !this.declarationOf(type.node)) return 'iterable';
      const shape = shapeOfType(this.source, type.node);
      return VAGUE_SHAPES.has(shape) ? undefined : shape;
    });
  }

  /** Whether no value has both types, `any` aside. */
  areDisjoint(a: Term | undefined, b: Term | undefined): boolean {
    const kinds = [this.kindOf(a), this.kindOf(b)];
    if (kinds.includes('iterable') && (kinds.includes('string') || kinds.includes('array'))) return false;
    return kinds[0] !== kinds[1] && !kinds.includes(undefined);
  }

  /** Whether a value is likely to have both types. Two object types with different names are taken to have none. */
  mayOverlap(a: Term | undefined, b: Term | undefined): boolean {
    if (this.areDisjoint(a, b)) return false;
    const names = [a, b].map((type) => type && nameOfReference(type));
    return names[0] === names[1] || !names.every(Boolean) || [a, b].some((type) => type?.variable !== undefined);
  }

  wrappingOf(type: Term, variable: string, depth = 0): Wrapping {
    if (type.variable === variable) return 'bare';
    const { node } = type;
    const inside = (parts: readonly Term[], outer: Wrapping, forBare: Wrapping = outer): Wrapping => {
      const found = parts
        .filter(({ variables }) => variables.has(variable))
        .map((part) => this.wrappingOf(part, variable, depth))
        .map((wrapping) => (wrapping === 'bare' ? forBare : wrapping === 'awaited' ? 'bare-union' : wrapping));
      return WRAPPINGS.findLast((wrapping) => wrapping === outer || found.includes(wrapping)) ?? outer;
    };
    const members = type.children.flatMap((item) => item.children);
    if (type.list === 'union')
      return isValueOrPromise(type, variable) ? 'awaited' : inside(members, 'boxed', 'bare-union');
    if (type.list === 'tuple') return inside(members, 'boxed');
    if (type.list === 'intersection') {
      // No function literal fits `Generate<T> & Methods<T>`, so there the function type does no harm.
      const wrappings = members.map((member) => this.wrappingOf(member, variable, depth));
      const data = members.filter((_, place) => wrappings[place] !== 'function');
      return inside(wrappings.includes('boxed') || wrappings.includes('unseen') ? data : members, 'boxed', 'computed');
    }
    if (isFunctionType(node) || isCallSignature(node) || node.type === 'TSMethodSignature') return 'function';
    if (node.type === 'TSTypeOperator')
      return node.operator === 'readonly' ? inside(type.children, 'boxed') : 'computed';
    if (['TSArrayType', 'TSTypeLiteral', 'TSPropertySignature', 'TSTypeAnnotation'].includes(node.type)) {
      return inside(type.children, 'boxed');
    }
    if (node.type !== 'TSTypeReference' || depth > MAX_ALIASES) return 'computed';
    const typeArguments = type.children.find((child) => child.node === node.typeParameters)?.children ?? [];
    const place = typeArguments.findIndex(({ variables }) => variables.has(variable));
    const outer = this.wrappingOfName(node, place, depth);
    const argument = typeArguments[place];
    if (outer === 'awaited') return argument?.variable === variable ? outer : 'bare-union';
    return outer === 'bare' && argument ? this.wrappingOf(argument, variable, depth + 1) : inside(typeArguments, outer);
  }

  /** How a named type holds its type argument at `place`. */
  private wrappingOfName(reference: t.TSTypeReference, place: number, depth: number): Wrapping {
    const declaration = declarationOf(this.source, reference, this.types);
    if (declaration?.type === 'TSTypeAliasDeclaration') {
      const parameter = typeParametersOf(declaration)[place]?.name ?? '';
      const body = new TermReader([parameter]).type(declaration.typeAnnotation);
      return this.wrappingOf(body, parameter, depth + 1);
    }
    if (declaration?.type === 'TSInterfaceDeclaration') {
      const members = membersOf(declaration.body);
      return members.length > 0 && members.every(isCallSignature) ? 'function' : 'boxed';
    }
    const name = lastPartOf(reference.typeName) ?? '';
    if (declaration || BUILT_IN_BOX.test(name)) return 'boxed';
    if (BUILT_IN_COMPUTED.test(name)) return 'computed';
    return UNION_NAME.test(name) ? 'bare-union' : FUNCTION_NAME.test(name) ? 'function' : 'unseen';
  }
}
