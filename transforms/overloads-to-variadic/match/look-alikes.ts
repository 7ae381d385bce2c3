import { groupBy } from '../../../lib/collections';
import type { Alternative } from '../find';
import { countDistinct, hasCountingNames, hasLinkedConstraints, isChain } from './links';
import { stemOf } from './numbering';
import type { Blocker, ReasonId } from '../reasons';
import { lastPartOf, keyOf, parameterListOf, REST, tupleOf, typeOf, type Term } from './terms';

const parametersIn = ({ term }: Alternative): Term[] => parameterListOf(term)?.children ?? [];

/** Ladders whose type parameters hang on each other, so that no two elements are alike. */
function linkedLadder(others: readonly Alternative[], minRungs: number): Blocker | undefined {
  if (countDistinct(others, ({ variables }) => variables.length) < minRungs) return undefined;
  const longest = others.reduce((most, each) => (each.variables.length > most.variables.length ? each : most));
  const declarations = (longest.term.children[0]?.children ?? []).map(({ variables }, place) => ({
    name: longest.variables[place],
    variables,
  }));
  const isLinked = hasLinkedConstraints(declarations);
  // A chain gains a step on each rung. `(items: T[], test: (this: A, item: T) => boolean, thisArg: A)` only looks linked.
  const hasSteps =
    isChain(parametersIn(longest)) && countDistinct(others, (each) => parametersIn(each).length) >= minRungs;
  const reason = isLinked && longest.key.includes('"keyof"') ? 'key-path' : isLinked || hasSteps ? 'chain' : undefined;
  return reason && { at: (others.find(({ variables }) => variables.length > 0) ?? longest).written, reason };
}

/** The same for `(k1, v1, cb)` and `(k1, v1, k2, v2, cb)`. */
function outlineOf(alternative: Alternative): string {
  return [
    ...new Set(parametersIn(alternative).map(({ name, label }) => (label === REST ? REST : stemOf(name ?? '')))),
  ].join();
}

function faultOf(family: readonly Alternative[], minRungs: number): ReasonId | undefined {
  const lengths = [...new Set(family.map((each) => parametersIn(each).length))].sort((a, b) => a - b);
  const longest = family.find((each) => parametersIn(each).length === lengths.at(-1));
  if (!longest || lengths.length < minRungs) return undefined;
  if (!hasCountingNames(parametersIn(longest))) return undefined;
  if (lengths.some((length, index) => length !== (lengths[0] ?? 0) + index)) return 'uneven-steps';
  const results = countDistinct(family, ({ term }) => term.children[2] && keyOf(term.children[2]));
  return results > 1 ? 'results-differ' : 'irregular-rungs';
}

/** The generic types with a number in their names that a signature uses: `Fn2` in `Fn2<A, B, R>`. */
function numberedTypesIn(term: Term): { stem: string; size: number }[] {
  const { node } = term;
  if (term.variables.size === 0) return [];
  const inner = term.children.flatMap(numberedTypesIn);
  const name = node.type === 'TSTypeReference' && node.typeParameters && !term.list && lastPartOf(node.typeName);
  const [, stem, number] = /^(\D+)(\d+)$/.exec(name || '') ?? [];
  // `Kind3<F, R, E, A>` has a number too, but it does not count the type parameters of the overload.
  return stem && term.variables.size >= Number(number) ? [{ stem, size: Number(number) }, ...inner] : inner;
}

/** `lift(f: Fn1<A, R>)`, `lift(f: Fn2<A, B, R>)`, `lift(f: Fn3<A, B, C, R>)` */
function numberedTypesLadder(others: readonly Alternative[], minRungs: number): Blocker[] {
  if (countDistinct(others, ({ variables }) => variables.length) < minRungs) return [];
  const uses = others.flatMap((overload) =>
    parameterListOf(overload.term) ? numberedTypesIn(overload.term).map((type) => ({ ...type, overload })) : [],
  );
  const [first] =
    [...groupBy(uses, ({ stem }) => stem).values()].find(
      (same) =>
        countDistinct(same, ({ size }) => size) >= minRungs &&
        countDistinct(same, ({ overload }) => overload.variables.length) >= minRungs,
    ) ?? [];
  return first ? [{ at: first.overload.written, reason: 'numbered-types' }] : [];
}

/** `(...args: [...Ts, Fn])` and `(...boxes: Boxes<Ts>)`, as this transform writes them, are no rungs. */
function isVariadic(overload: Alternative): boolean {
  const last = parametersIn(overload).at(-1);
  const type = last?.label === REST ? typeOf(last) : undefined;
  return (
    type !== undefined && (tupleOf(type) !== undefined || (type.variables.size > 0 && type.node.type !== 'TSArrayType'))
  );
}

/** Among overloads that fit no pattern, those that a reader would still take for a ladder. */
export function findLookAlikes(overloads: readonly Alternative[], minRungs: number): Blocker[] {
  const others = overloads.filter((overload) => !isVariadic(overload));
  const linked = linkedLadder(others, minRungs);
  if (linked) return [linked];
  const irregular = [...groupBy(others, outlineOf).values()].flatMap((family) => {
    const reason = faultOf(family, minRungs);
    return reason && family[0] ? [{ at: family[0].written, reason }] : [];
  });
  return irregular.length > 0 ? irregular : numberedTypesLadder(others, minRungs);
}
