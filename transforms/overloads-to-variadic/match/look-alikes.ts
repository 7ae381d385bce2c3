import { groupBy } from '../../../lib/collections';
import type { Alternative } from '../find';
import { numberedStretchesOf, stemOf, stretchesOf } from './numbering';
import type { Blocker, ReasonId } from '../reasons';
import { lastPartOf, keyOf, parameterListOf, REST, type Term } from './terms';

const parametersIn = ({ term }: Alternative): Term[] => parameterListOf(term)?.children ?? [];
const sharedBy = (a: Term, b: Term): string[] => [...a.variables].filter((variable) => b.variables.has(variable));
const countDistinct = <T>(items: readonly T[], valueOf: (item: T) => unknown): number =>
  new Set(items.map(valueOf)).size;

/** `(f: (a: A) => B, g: (b: B) => C, h: (c: C) => D)`: neighbours share a type parameter, each pair another. */
function isChain(alternative: Alternative): boolean {
  const steps = parametersIn(alternative);
  const areLinked = (a: Term, b: Term): boolean =>
    sharedBy(a, b).length > 0 && Math.max(a.variables.size, b.variables.size) > 1;
  return steps.some((step, index) => {
    const [before, after] = [steps[index - 1], steps[index + 1]];
    if (!before || !after || !areLinked(before, step) || !areLinked(step, after)) return false;
    const comesIn = sharedBy(before, step).some((variable) => !after.variables.has(variable));
    return comesIn && sharedBy(step, after).some((variable) => !before.variables.has(variable));
  });
}

/** `<K1 extends keyof T, K2 extends keyof T[K1], K3 extends keyof T[K1][K2]>`: each constraint names the one before. */
function hasLinkedConstraints({ term, variables }: Alternative): boolean {
  const declarations = (term.children[0]?.children ?? []).map((item, place) => ({
    item,
    name: variables[place] ?? '',
  }));
  return stretchesOf(declarations, (a, b) => b.item.variables.has(a.name)).some(({ length }) => length > 2);
}

/** Ladders whose type parameters hang on each other, so that no two elements are alike. */
function linkedLadder(others: readonly Alternative[], minRungs: number): Blocker | undefined {
  if (countDistinct(others, ({ variables }) => variables.length) < minRungs) return undefined;
  const longest = others.reduce((most, each) => (each.variables.length > most.variables.length ? each : most));
  const isLinked = hasLinkedConstraints(longest);
  const reason =
    isLinked && longest.key.includes('"keyof"') ? 'key-path' : isLinked || isChain(longest) ? 'chain' : undefined;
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
  const parameters = parametersIn(longest);
  const byStem = [...groupBy(parameters, ({ name }) => stemOf(name ?? '')).values()];
  if (!byStem.some((same) => numberedStretchesOf(same).length > 0)) return undefined;
  if (lengths.some((length, index) => length !== (lengths[0] ?? 0) + index)) return 'uneven-steps';
  const results = countDistinct(family, ({ term }) => term.children[2] && keyOf(term.children[2]));
  return results > 1 ? 'results-differ' : 'irregular-rungs';
}

/** The generic types with a number in their names that a signature uses: `Fn2` in `Fn2<A, B, R>`. */
function numberedTypesIn(term: Term): { stem: string; size: number }[] {
  const { node } = term;
  const inner = term.children.flatMap(numberedTypesIn);
  const name = node.type === 'TSTypeReference' && node.typeParameters && !term.list && lastPartOf(node.typeName);
  const stem = name && /^(\D+)\d+$/.exec(name)?.[1];
  return stem ? [{ stem, size: node.typeParameters?.params.length ?? 0 }, ...inner] : inner;
}

/** `lift(f: Fn1<A, R>)`, `lift(f: Fn2<A, B, R>)`, `lift(f: Fn3<A, B, C, R>)` */
function numberedTypesLadder(others: readonly Alternative[], minRungs: number): Blocker[] {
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

/** Among overloads that fit no pattern, those that a reader would still take for a ladder. */
export function findLookAlikes(others: readonly Alternative[], minRungs: number): Blocker[] {
  const linked = linkedLadder(others, minRungs);
  if (linked) return [linked];
  const irregular = [...groupBy(others, outlineOf).values()].flatMap((family) => {
    const reason = faultOf(family, minRungs);
    return reason && family[0] ? [{ at: family[0].written, reason }] : [];
  });
  const numbered = numberedTypesLadder(others, minRungs);
  return numbered.length > 0 && irregular.length <= 1 ? numbered : irregular;
}
