import type TS from 'typescript';
import type { Compiler } from './project';

export interface Tuple {
  members: { type: TS.Type; flags: TS.ElementFlags }[];
  /** The index of `...T[]`, or -1. */
  restIndex: number;
  isReadonly: boolean;
}

/** The type as a use of a class, an interface, an array or a tuple, with its type arguments. */
export function referenceOf(ts: Compiler, type: TS.Type): TS.TypeReference | undefined {
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return isReference ? (type as TS.TypeReference) : undefined;
}

export function tupleOf(ts: Compiler, checker: TS.TypeChecker, type: TS.Type): Tuple | undefined {
  const reference = referenceOf(ts, type);
  if (!reference || !(reference.target.objectFlags & ts.ObjectFlags.Tuple)) return undefined;
  const { elementFlags, readonly } = reference.target as TS.TupleType;
  const types = checker.getTypeArguments(reference);
  return {
    members: elementFlags.flatMap((flags, index) => (types[index] ? { type: types[index], flags } : [])),
    restIndex: elementFlags.indexOf(ts.ElementFlags.Rest),
    isReadonly: readonly,
  };
}

type SameType = (old: TS.Type, now: TS.Type) => boolean;

function covers({ members, restIndex, isReadonly }: Tuple, rung: Tuple, same: SameType): boolean {
  const runLength = rung.members.length - (members.length - 1);
  if (restIndex < 0 || runLength < 0 || isReadonly !== rung.isReadonly) return false;
  return rung.members.every(({ type }, index) => {
    const counterpart = members[index < restIndex ? index : Math.max(restIndex, index - runLength + 1)];
    return counterpart !== undefined && same(type, counterpart.type);
  });
}

/** Whether `[Fn] | [A, Fn] | [A, A, Fn]` became `[...A[], Fn]`. That is the rewrite itself, and no side effect of it. */
export function isCollapsedUnion(
  lost: readonly (Tuple | undefined)[],
  gained: readonly (Tuple | undefined)[],
  same: SameType,
): boolean {
  const isCovered = (rung: Tuple | undefined): boolean => gained.some((now) => rung && now && covers(now, rung, same));
  return lost.length > gained.length && gained.every(Boolean) && lost.every(isCovered);
}
