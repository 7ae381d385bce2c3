import { groupBy } from '../../lib/collections';
import { countDistinct, hasCountingNames, hasLinkedConstraints, isChain } from './match/links';
import { visitBrackets, type Bracket, type Landmarks } from './scan/brackets';
import { namesakesAmong } from './scan/names';
import { sketchOf, type Sketch } from './scan/sketch';

const typeParameterCountOf = ({ generics }: Bracket): number => generics?.items ?? 0;

/** The rungs of a ladder differ in how many parameters, type parameters or tuple items they have. */
function differInLength(lists: readonly Bracket[], minRungs: number): boolean {
  const sizes = [
    ({ items }: Bracket): number => items,
    typeParameterCountOf,
    ({ tupleItems }: Bracket): number => tupleItems,
  ];
  return lists.length >= minRungs && sizes.some((sizeOf) => countDistinct(lists, sizeOf) >= minRungs);
}

/** Whether one sketch may be a top rung: it repeats an element, and shorter ones have the same words or fewer. */
function hasTopRung(sketches: readonly Sketch[], minRungs: number): boolean {
  return [...groupBy(sketches, ({ words }) => [...words].sort().join()).values()].some((same) => {
    const top = same.reduce((a, b) => (b.repeats && (!a.repeats || b.size > a.size) ? b : a));
    const sizes = countDistinct(
      same.filter(({ size }) => size <= top.size),
      ({ size }) => size,
    );
    if (!top.repeats || sizes < minRungs - 1) return false;
    // The shortest rung may have no element, and so lack some words.
    return (
      sizes >= minRungs ||
      sketches.some(({ words }) => words.size < top.words.size && [...words].every((word) => top.words.has(word)))
    );
  });
}

/** How many overloads use a type like `Fn2<A, B, R>`. An overload ends before the next one starts. */
function countWithNumberedTypes(text: string, lists: readonly Bracket[], blockEnd: number): number {
  const starts = lists.map((list) => (list.generics ?? list).start).sort((a, b) => a - b);
  return starts.filter((start, place) => /\d\s*[</]/.test(text.slice(start, (starts[place + 1] ?? blockEnd) + 1)))
    .length;
}

/** Each test here is one that the search in the tree makes too, or a weaker one. */
function mayBeLadder(text: string, candidates: readonly Bracket[], blockEnd: number, minRungs: number): boolean {
  if (!differInLength(candidates, minRungs)) return false;
  const read = candidates
    .map((list) => ({ list, sketch: sketchOf(text, list) }))
    .filter(({ sketch }) => sketch !== 'call');
  const lists = read.map(({ list }) => list);
  if (!differInLength(lists, minRungs)) return false;
  const sketches = read.flatMap(({ sketch }) => (typeof sketch === 'string' ? [] : [sketch]));
  if (sketches.length < lists.length || hasTopRung(sketches, minRungs)) return true;
  if (
    countDistinct(lists, ({ items }) => items) >= minRungs &&
    sketches.some(({ parameters }) => hasCountingNames(parameters))
  )
    return true;
  if (countDistinct(lists, typeParameterCountOf) < minRungs) return false;
  return (
    sketches.some(
      ({ parameters, typeParameters }) =>
        isChain(parameters) || hasLinkedConstraints(typeParameters, Math.min(3, minRungs)),
    ) || countWithNumberedTypes(text, lists, blockEnd) >= minRungs
  );
}

/** `tuples` are those in all the unions of one block. */
function mayBeTupleLadder(tuples: readonly Bracket[], minRungs: number): boolean {
  const distinct = [...new Set(tuples.map(({ items }) => items))];
  // The bare tail beside `[string, Fn] | [string, string, Fn]` counts as a rung.
  const withBareTail = distinct.includes(2) ? distinct.filter((length) => length >= 2).length + 1 : 0;
  return tuples.length > 1 && Math.max(distinct.length, withBareTail) >= minRungs;
}

export interface Scan extends Landmarks {
  /** Where the text may have findings: the offsets of parameter lists and of tuples, in text order. */
  candidates: number[];
}

function scan(text: string, minRungs: number): Scan | undefined {
  const found: Bracket[][] = [];
  const landmarks = visitBrackets(text, ({ lists, unionTuples, end }) => {
    if (unionTuples && mayBeTupleLadder(unionTuples, minRungs)) found.push(unionTuples);
    if (!lists || lists.length < minRungs) return;
    for (const overloads of namesakesAmong(text, lists, minRungs))
      if (mayBeLadder(text, overloads, end, minRungs)) found.push(overloads);
  });
  return (
    landmarks && {
      ...landmarks,
      candidates: found.flatMap((brackets) => brackets.map(({ start }) => start)).sort((a, b) => a - b),
    }
  );
}

/** A file is asked about before it is parsed and again after, so the last answer is kept. */
let last: { text: string; minRungs: number; result: Scan | undefined } | undefined;

/** A quick look at the text. There is no result where only a parser can read it. */
export function scanOf(text: string, minRungs: number): Scan | undefined {
  if (last?.text !== text || last.minRungs !== minRungs) last = { text, minRungs, result: scan(text, minRungs) };
  return last.result;
}

/** It may name too many places, but never too few. Nothing means anywhere. */
export const candidatesIn = (text: string, minRungs: number): readonly number[] | undefined =>
  scanOf(text, minRungs)?.candidates;
