import type TS from 'typescript';
import { cached } from '../../lib/collections';
import type { Compiler } from './project';
import { isCollapsedUnion, referenceOf, tupleOf, type Tuple } from './tuples';
import type { Version } from './version';

/** Types such as `DeepPartial<HTMLElement>` have no end. Past these limits, two types are compared as printed. */
const MAX_DEPTH = 24;
const MAX_STEPS = 20_000;

/** `same` is equality. `refines` also lets the new type be more exact: `[string, number]` where `any[]` was. */
export type Relation = 'same' | 'refines';

/**
 * Compares a type from one compilation with a type from another, which the compiler cannot do.
 * It ignores what does not reach a user: the order of a union, and the names of parameters and tuple members.
 * It also ignores the rewritten signatures themselves, so `typeof zip` is the same, but `Parameters<typeof zip>` is not.
 */
export class TypeComparison {
  private readonly ts: Compiler;
  private readonly before: Version;
  private readonly after: Version;
  private readonly relation: Relation;
  private readonly known = new Map<TS.Type, Map<TS.Type, boolean>>();
  /** The pairs taken to hold, in order. A recursive type holds if nothing but itself speaks against it. */
  private readonly assumed: [Map<TS.Type, boolean>, TS.Type][] = [];
  private depth = 0;
  private steps = 0;

  constructor(before: Version, after: Version, relation: Relation) {
    this.ts = before.project.ts;
    this.before = before;
    this.after = after;
    this.relation = relation;
  }

  readonly holds = (old: TS.Type, now: TS.Type): boolean => {
    const { TypeFlags } = this.ts;
    if (this.relation === 'refines' && this.takesAnything(old))
      return !(now.flags & TypeFlags.Never) || old.flags === now.flags;
    if (!((old.flags | now.flags) & TypeFlags.StructuredOrInstantiable)) return this.primitivesHold(old, now);
    const results = cached(this.known, old, () => new Map<TS.Type, boolean>());
    const known = results.get(now);
    if (known !== undefined) return known;
    if (this.depth === 0) this.steps = this.assumed.length = 0;
    if (this.depth >= MAX_DEPTH || ++this.steps > MAX_STEPS) return this.printAlike(old, now);

    const start = this.assumed.push([results, now]);
    results.set(now, true);
    this.depth++;
    const result = this.structuresHold(old, now);
    this.depth--;
    if (!result) for (const [others, type] of this.assumed.splice(start - 1)) others.delete(type);
    results.set(now, result);
    return result;
  };

  /** `any`, `unknown` and `{}`, which is what a catch-all signature gives where it infers nothing. */
  private takesAnything(type: TS.Type): boolean {
    const { TypeFlags } = this.ts;
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return true;
    const isEmpty = type.flags & TypeFlags.Object && type.getProperties().length === 0;
    return Boolean(isEmpty) && this.before.checker.typeToString(type) === '{}';
  }

  private primitivesHold(old: TS.Type, now: TS.Type): boolean {
    const widened = this.relation === 'refines' && !old.isLiteral() && this.after.checker.getBaseTypeOfLiteralType(now);
    if (widened && widened.flags === old.flags && now.isLiteral()) return true;
    if (old.flags !== now.flags || !this.areDeclaredAlike(old.getSymbol(), now.getSymbol())) return false;
    if (old.isLiteral() && now.isLiteral() && typeof old.value !== 'object') return old.value === now.value;
    const { BooleanLiteral, BigIntLiteral } = this.ts.TypeFlags;
    return !(old.flags & (BooleanLiteral | BigIntLiteral)) || this.printAlike(old, now);
  }

  /** The words are sorted, because the compiler prints a union's members in the order that it first met them. */
  private printAlike(old: TS.Type, now: TS.Type): boolean {
    const wordsOf = ({ checker }: Version, type: TS.Type): string =>
      (checker.typeToString(type, undefined, this.ts.TypeFormatFlags.NoTruncation).match(/[\w$]+|\S/g) ?? [])
        .sort()
        .join(' ');
    return wordsOf(this.before, old) === wordsOf(this.after, now);
  }

  private areDeclaredAlike(old: TS.Symbol | undefined, now: TS.Symbol | undefined): boolean {
    const [a, b] = [old?.declarations?.[0], now?.declarations?.[0]];
    if (old?.name !== now?.name) return false;
    return a === b || (a !== undefined && b !== undefined && this.before.placeOf(a) === this.after.placeOf(b));
  }

  private listsHold(old: readonly TS.Type[] = [], now: readonly TS.Type[] = []): boolean {
    return pairwise(old, now, this.holds);
  }

  private structuresHold(old: TS.Type, now: TS.Type): boolean {
    const { TypeFlags } = this.ts;
    if (old.isUnion() || now.isUnion()) return this.unionsHold(unionMembersOf(old), unionMembersOf(now));
    if (old.isIntersection() || now.isIntersection()) {
      const [olds, nows] = [old, now].map((type) => (type.isIntersection() ? type.types : [type])) as [
        TS.Type[],
        TS.Type[],
      ];
      const [lost, gained] = this.unmatched(olds, nows);
      return lost.length === 0 && (gained.length === 0 || this.relation === 'refines');
    }
    if (old.flags & now.flags & TypeFlags.Object) return this.objectsHold(old as TS.ObjectType, now as TS.ObjectType);
    if (old.flags & TypeFlags.NonPrimitive && this.relation === 'refines') return Boolean(now.flags & TypeFlags.Object);
    if (old.flags & now.flags & TypeFlags.TypeParameter) return this.areDeclaredAlike(old.getSymbol(), now.getSymbol());
    // What is left waits for a type parameter, as `T['id']` and `keyof T` do.
    return old.flags === now.flags && this.printAlike(old, now);
  }

  /** The members of each list that have no counterpart in the other. Most have one at the same index. */
  private unmatched(olds: readonly TS.Type[], nows: readonly TS.Type[]): [TS.Type[], TS.Type[]] {
    const isInPlace = olds.map((old, index) => nows[index] !== undefined && this.holds(old, nows[index]));
    return [
      olds.filter((old, index) => !isInPlace[index] && !nows.some((now) => this.holds(old, now))),
      nows.filter((now, index) => !isInPlace[index] && !olds.some((old) => this.holds(old, now))),
    ];
  }

  private unionsHold(olds: readonly TS.Type[], nows: readonly TS.Type[]): boolean {
    const [lost, gained] = this.unmatched(olds, nows);
    if (gained.length === 0 && (lost.length === 0 || this.relation === 'refines')) return true;
    const tuplesOf = ({ checker }: Version, types: TS.Type[]): (Tuple | undefined)[] =>
      types.map((type) => tupleOf(this.ts, checker, type));
    return isCollapsedUnion(tuplesOf(this.before, lost), tuplesOf(this.after, gained), this.holds);
  }

  private objectsHold(old: TS.ObjectType, now: TS.ObjectType): boolean {
    const { ts, before, after } = this;
    const [oldTuple, nowTuple] = [tupleOf(ts, before.checker, old), tupleOf(ts, after.checker, now)];
    if (oldTuple && nowTuple) {
      const sameMembers = pairwise(
        oldTuple.members,
        nowTuple.members,
        (a, b) => a.flags === b.flags && this.holds(a.type, b.type),
      );
      return sameMembers && oldTuple.isReadonly === nowTuple.isReadonly;
    }
    if (nowTuple) {
      const element =
        this.relation === 'refines' &&
        /^(?:Readonly)?Array$/.test(old.getSymbol()?.name ?? '') &&
        old.getNumberIndexType();
      return element ? nowTuple.members.every(({ type }) => this.holds(element, type)) : false;
    }
    if (oldTuple) return false;

    if (this.areDeclaredAlike(old.getSymbol(), now.getSymbol())) {
      // A change inside a named type shows where it is written, or where the member is used.
      const [oldArguments, nowArguments] = [this.typeArgumentsOf(before, old), this.typeArgumentsOf(after, now)];
      if (oldArguments && nowArguments && this.listsHold(oldArguments, nowArguments)) return true;
      if (oldArguments && referenceOf(ts, old)) return false;
    }
    return this.membersHold(old, now);
  }

  /** What sets the type apart from others of its declaration. Undefined where only its members can tell. */
  private typeArgumentsOf({ checker }: Version, type: TS.ObjectType): readonly TS.Type[] | undefined {
    const { ts } = this;
    const reference = referenceOf(ts, type);
    if (reference) return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
    const declaration = type.getSymbol()?.declarations?.[0];
    if (!declaration || ts.isObjectLiteralExpression(declaration)) return undefined;
    if (type.aliasSymbol?.declarations?.[0] === declaration.parent && type.aliasSymbol)
      return type.aliasTypeArguments ?? [];
    const { Instantiated, Mapped, ReverseMapped, ObjectRestType, InstantiationExpressionType } = ts.ObjectFlags;
    return type.objectFlags & (Instantiated | Mapped | ReverseMapped | ObjectRestType | InstantiationExpressionType)
      ? undefined
      : [];
  }

  private membersHold(old: TS.ObjectType, now: TS.ObjectType): boolean {
    const { ts, before, after } = this;
    const [oldProperties, nowProperties] = [propertiesOf(old), propertiesOf(now)];
    if (oldProperties.size !== nowProperties.size) return false;
    // `{ [K in keyof T]: ... }` has no members until `T` is known.
    if (
      oldProperties.size === 0 &&
      old.objectFlags & now.objectFlags & ts.ObjectFlags.Mapped &&
      !old.getStringIndexType()
    )
      return this.printAlike(old, now);
    // `zip<[1]>` is still made of the rewritten signatures, but its type arguments now mean something else.
    const comparesAll = Boolean(old.objectFlags & ts.ObjectFlags.InstantiationExpressionType);
    return (
      [...oldProperties].every(([name, property]) => this.symbolsHold(property, nowProperties.get(name))) &&
      this.overloadsHold(old.getCallSignatures(), now.getCallSignatures(), comparesAll) &&
      this.overloadsHold(old.getConstructSignatures(), now.getConstructSignatures(), comparesAll) &&
      this.listsHold(indexTypesOf(before, old), indexTypesOf(after, now))
    );
  }

  private symbolsHold(old: TS.Symbol, now: TS.Symbol | undefined): boolean {
    if (!now || (old.flags ^ now.flags) & this.ts.SymbolFlags.Optional) return false;
    return this.holds(this.before.typeOf(old), this.after.typeOf(now));
  }

  private overloadsHold(olds: readonly TS.Signature[], nows: readonly TS.Signature[], comparesAll: boolean): boolean {
    const { before, after } = this;
    if ((olds.length === 0) !== (nows.length === 0)) return false;
    return pairwise(
      olds.filter((signature) => comparesAll || !before.isRewrittenSignature(signature)),
      nows.filter((signature) => comparesAll || !after.isRewrittenSignature(signature)),
      (old, now) =>
        (old.typeParameters?.length ?? 0) === (now.typeParameters?.length ?? 0) &&
        pairwise(old.parameters, now.parameters, (a, b) => this.symbolsHold(a, b)) &&
        this.holds(old.getReturnType(), now.getReturnType()),
    );
  }
}

function pairwise<T>(olds: readonly T[], nows: readonly T[], test: (old: T, now: T) => boolean): boolean {
  return olds.length === nows.length && olds.every((old, index) => nows[index] !== undefined && test(old, nows[index]));
}

const unionMembersOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);

const indexTypesOf = ({ checker }: Version, type: TS.Type): TS.Type[] =>
  checker.getIndexInfosOfType(type).flatMap((info) => [info.keyType, info.type]);

/** By name. The compiler numbers `[Symbol.iterator]` and `#secret` anew in each compilation, so the numbers go. */
function propertiesOf(type: TS.Type): Map<string, TS.Symbol> {
  const nameOf = ({ escapedName }: TS.Symbol): string => String(escapedName).replace(/^(__@.*@)\d+$|^__#\d+/, '$1');
  return new Map(type.getProperties().map((property) => [nameOf(property), property]));
}
