import type * as t from '@babel/types';
import type { Source } from '../source';
import { alternativesOfType, type TypeAlternative } from './type-alternatives';

/** The `typeof` of every value of a type, with arrays set apart. `mixed` is no array type, and has no one `typeof`. */
export type Shape =
  'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'undefined' | 'function' | 'object' | 'array' | 'mixed';

/** An array or a tuple type. */
export interface ArrayType {
  /** `T` in `T[]`, `readonly T[]` and `Array<T>`. A tuple has none, and neither has `Parameters<F>`. */
  element: t.Node | undefined;
  tuple: t.TSTupleType | undefined;
  isReadonly: boolean;
}

export function withoutParentheses(type: t.Node): t.Node {
  return type.type === 'TSParenthesizedType' ? withoutParentheses(type.typeAnnotation) : type;
}

/** Whether every value of the type is a plain array. `string[] | undefined` and a subclass of `Array` are not. */
export function mustBeArrayType(source: Source, type: t.Node): boolean {
  return alternativesOfType(source, type).every(({ kind }) => kind === 'array');
}

/** Whether a value of the type could be an array. It could for `object`, `{ length: number }` and an imported type. */
export function mayBeArrayType(source: Source, type: t.Node): boolean {
  return alternativesOfType(source, type).some(({ kind }) => /^(?:array|array-subtype|structural|unseen)$/.test(kind));
}

/** Whether the file shows that the compiler would refuse `...type` in a tuple, as it does `...string` and `...object`. */
export function isNoArrayType(source: Source, type: t.Node): boolean {
  const shape = shapeOfType(source, type);
  return shape !== undefined && shape !== 'array';
}

/** The one array or tuple type that `type` stands for. A union has none, and neither has a type parameter. */
export function arrayTypeOf(source: Source, type: t.Node): ArrayType | undefined {
  const [only, more] = alternativesOfType(source, type);
  if (only?.kind !== 'array' || only.isConstraint || more) return undefined;
  const tuple = only.node.type === 'TSTupleType' ? only.node : undefined;
  return { element: only.element, tuple, isReadonly: only.isReadonly === true };
}

function shapeOfAlternative({ kind, isConstraint }: TypeAlternative): Shape | undefined {
  // `T extends { id: string }` may be an array that has an `id`.
  if (kind === 'unseen' || (isConstraint && (kind === 'object' || kind === 'structural'))) return undefined;
  if (kind === 'structural') return 'mixed';
  return kind === 'array-subtype' ? 'array' : kind === 'null' ? 'object' : kind;
}

/** Undefined where the file does not show it, or where only some members of a union are arrays. */
export function shapeOfType(source: Source, type: t.Node): Shape | undefined {
  const shapes = alternativesOfType(source, type).map(shapeOfAlternative);
  if (shapes.every((shape) => shape === shapes[0])) return shapes[0];
  return shapes.includes(undefined) || shapes.includes('array') ? undefined : 'mixed';
}
