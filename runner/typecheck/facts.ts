import type TS from 'typescript';
import type { TypeFact, TypeMember } from '../../lib/codemod';
import type { Span } from '../../lib/text/span';
import { castOperandBehind, isOnlyClaimed } from './claims';
import { Narrowing } from './narrowing';
import type { Compiler } from './project';
import { pathTo } from './syntax';
import { referenceOf, tupleOf } from './tuples';

/** `T[]`, a tuple, or a standard type such as `RegExpMatchArray`. A subclass of `Array` may have methods of its own. */
function isPlainArray(ts: Compiler, type: TS.Type, program: TS.Program): boolean {
  const checker = program.getTypeChecker();
  if (tupleOf(ts, checker, type)) return true;
  const symbol = (referenceOf(ts, type)?.target ?? type).getSymbol();
  const isStandard = symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
  // Strings have no `reduceRight`, and typed arrays no `concat`.
  return isStandard === true && ['concat', 'reduceRight'].every((name) => checker.getPropertyOfType(type, name));
}

/** The fact for a type that is no union. */
function factOf(ts: Compiler, type: TS.Type, program: TS.Program): TypeFact | undefined {
  const checker = program.getTypeChecker();
  const apparent = checker.getApparentType(type);
  const isBuiltIn = (name: string): boolean | undefined =>
    checker
      .getPropertyOfType(apparent, name)
      ?.declarations?.every((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
  const has = (name: string): boolean => checker.getPropertyOfType(apparent, name) !== undefined;

  if (has('apply')) return isBuiltIn('apply') ? 'function' : 'own-apply';
  if (isPlainArray(ts, type, program)) return 'array';
  // `apply` reads by index and spread iterates. They part ways where a value offers only one of the two.
  const isIterable = apparent.getProperties().some(({ escapedName }) => String(escapedName).startsWith('__@iterator'));
  return has('length') === isIterable ? undefined : 'array-like';
}

const isNullish = ({ TypeFlags }: Compiler, { flags }: TS.Type): boolean =>
  Boolean(flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void));

const nodeAt = (file: TS.SourceFile, { start, end }: Span): TS.Node | undefined =>
  pathTo(file, start).findLast((each) => each.end === end && each.getStart(file) === start);

/** The type of an expression, as the members of a union. For `...xs` it is an element's. */
function unionOf(program: TS.Program, node: TS.Node | undefined): readonly TS.Type[] {
  if (!node) return [];
  const checker = program.getTypeChecker();
  const declared = checker.getTypeAtLocation(node);
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  return type.isUnion() ? type.types : [type];
}

/** What the compiler knows of the expression that has exactly this range. */
export function factAt(ts: Compiler, program: TS.Program, file: TS.SourceFile, range: Span): TypeFact | undefined {
  const members = unionOf(program, nodeAt(file, range));
  const present = members.filter((member) => !isNullish(ts, member));
  const facts = present.map((member) => factOf(ts, member, program));
  const allAre = (fact: TypeFact): boolean => facts.length > 0 && facts.every((each) => each === fact);

  if (facts.includes('own-apply')) return 'own-apply';
  // `f?.apply(...)` and `f?.(...)` treat a missing function alike.
  if (allAre('function')) return 'function';
  if (present.length < members.length) return 'nullable';
  if (facts.includes('array-like')) return 'array-like';
  return allAre('array') ? 'array' : undefined;
}

/**
 * Whether the expression, whose type is an array, must hold one. `program` has `noUncheckedIndexedAccess` on,
 * since `rows[5]` and `table[key]` have the type of an element even where there is none.
 */
export function isCheckedArrayAt(ts: Compiler, program: TS.Program, fileName: string, range: Span): boolean {
  const file = program.getSourceFile(fileName);
  const node = file && nodeAt(file, range);
  const isArray = (each: TS.Node): boolean => unionOf(program, each).every((type) => isPlainArray(ts, type, program));
  return node !== undefined && isArray(node) && !isOnlyClaimed(ts, program.getTypeChecker(), node, isArray);
}

function kindOf(ts: Compiler, type: TS.Type, program: TS.Program): TypeMember['kind'] {
  if (isNullish(ts, type)) return 'nullish';
  const parts = type.isIntersection() ? type.types : [type];
  if (parts.some(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)))) return 'primitive';
  // `Array.isArray` is true for a subclass too.
  const extendsArray = (part: TS.Type): boolean =>
    isPlainArray(ts, part, program) ||
    ((referenceOf(ts, part)?.target ?? part).getBaseTypes() ?? []).some(extendsArray);
  if (parts.some(extendsArray)) return 'array';
  return type.getCallSignatures().length > 0 || type.getSymbol()?.name === 'Function' ? 'function' : 'object';
}

/** `{}`, `object`, `Iterable<T>` and `{ length: number }` ask for nothing that sets a value apart from those. */
function takesArrayOrFunction(ts: Compiler, type: TS.Type): boolean {
  const indexed = type.getStringIndexType();
  if (indexed) return Boolean(indexed.flags & ts.TypeFlags.Any);
  const setsApart = ({ flags, name }: TS.Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) &&
    !name.startsWith('__@iterator') &&
    !(name in Array.prototype) &&
    !(name in Function.prototype);
  return !type.getProperties().some(setsApart);
}

/** Each member of the type of the expression that has exactly this range. Undefined where its type says nothing. */
export function membersAt(
  ts: Compiler,
  program: TS.Program,
  file: TS.SourceFile,
  range: Span,
): TypeMember[] | undefined {
  const { Any, Unknown, Never, Instantiable } = ts.TypeFlags;
  const checker = program.getTypeChecker();
  const node = nodeAt(file, range);
  if (!node || new Narrowing(ts, checker).mayBeStale(node)) return undefined;
  // After `let x = load() as T`, `x` may hold what `load()` gives, or any later value of its own type.
  const operand = castOperandBehind(ts, checker, node);
  const members = [...unionOf(program, node), ...unionOf(program, operand)];
  if (members.length === 0 || members.some(({ flags }) => flags & (Any | Unknown | Never | Instantiable)))
    return undefined;
  if (members.some((type) => kindOf(ts, type, program) === 'object' && takesArrayOrFunction(ts, type)))
    return undefined;
  return members.map((type) => {
    const kind = kindOf(ts, type, program);
    const objectFlags = type.flags & ts.TypeFlags.Object ? (type as TS.ObjectType).objectFlags : 0;
    const hasNoName = objectFlags & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped) || type.getStringIndexType();
    return {
      kind,
      has: (name) => checker.getPropertyOfType(checker.getApparentType(type), name) !== undefined,
      isAnonymous: kind === 'object' && Boolean(hasNoName),
    };
  });
}
