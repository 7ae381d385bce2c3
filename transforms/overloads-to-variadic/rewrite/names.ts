import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import type { Plan } from '../check/plan';
import type { Group } from '../find';
import { growsCallback, growsParameters, type Ladder } from '../match/ladders';
import { nameAfter, stemOf } from '../match/numbering';
import type { Slot } from '../match/patterns';
import { lastPartOf, parameterListOf, REST, typeOf, type Term } from '../match/terms';

/** Plurals that are keywords, or say nothing. */
const UNUSABLE = /^(?:args|arguments|implements|extends|this|rests)$/;
const ABBREVIATIONS = new Map([
  ['arb', 'arbitrary'],
  ['arr', 'array'],
  ['cb', 'callback'],
  ['num', 'number'],
  ['obj', 'object'],
  ['obs', 'observable'],
  ['res', 'result'],
  ['src', 'source'],
  ['str', 'string'],
  ['val', 'value'],
]);
const IRREGULAR_PLURALS = new Map([
  ['child', 'children'],
  ['person', 'people'],
  ['criterion', 'criteria'],
  ['vertex', 'vertices'],
  ['matrix', 'matrices'],
  ['leaf', 'leaves'],
  ['axis', 'axes'],
  ['alias', 'aliases'],
  ['datum', 'data'],
  ...['children', 'data', 'info', 'middleware'].map((word) => [word, word] as const),
]);

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const lastWordOf = (name: string): string => /[A-Z]?[a-z]*$/.exec(name)?.[0] ?? '';

export function pluralOf(name: string): string {
  const word = lastWordOf(name);
  const irregular = IRREGULAR_PLURALS.get(word.toLowerCase());
  if (irregular) return name.slice(0, name.length - word.length + 1) + irregular.slice(1);
  if (/(?:ss|us|x|ch|sh)$/.test(name)) return `${name}es`;
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return name.endsWith('s') ? name : `${name}s`;
}

/** The first of `wanted` that is free, or else the last with a number. */
export function freeName(wanted: readonly string[], isTaken: (name: string) => boolean): string {
  let name = wanted.find((each) => !isTaken(each));
  for (let number = 2; name === undefined; number++) {
    if (!isTaken(`${wanted.at(-1)}${number}`)) name = `${wanted.at(-1)}${number}`;
  }
  return name;
}

/** The first free name that continues a series. */
function freeNameAfter(names: readonly (string | undefined)[], isTaken: (name: string) => boolean): string {
  let [previous, last] = [names.at(-2) ?? '', names.at(-1) ?? 'arg'];
  do [previous, last] = [last, nameAfter(previous, last)];
  while (isTaken(last));
  return last;
}

export interface TypeNames {
  /** The type parameter for the whole run: `TSources` for `TSource1`. */
  tuple: string;
  /** The key of a type that is mapped over it. */
  key: string;
  /** The type parameter of the element after the last: `D` after `A, B, C`. */
  next: string;
}

export function typeNamesOf(source: Source, { ladder: { top, variables }, kept }: Plan): TypeNames {
  const words = new Set(source.textOf(top.written).match(/[\w$]+/g));
  for (const merged of variables.slice(kept)) words.delete(merged);
  const isTaken = (name: string): boolean =>
    words.has(name) || source.scope.lookup(name, top.term.node, 'type') !== undefined;
  const stem = stemOf(variables.at(-1) ?? '');
  const tuple = freeName([...(stem.length > 2 ? [pluralOf(stem)] : []), 'Ts', 'Types'], isTaken);
  const next = freeNameAfter(variables, isTaken);
  return { tuple, next, key: freeName(['K', 'I', 'Index'], (name) => isTaken(name) || name === next) };
}

/** `Box` for `Box<T>` and `Box<T> | undefined`. */
export function typeNameOf(type: Term | undefined): string | undefined {
  if (type?.list === 'union') return typeNameOf(typeOf(type.children[0]));
  return type?.node.type === 'TSTypeReference' && type.variable === undefined
    ? lastPartOf(type.node.typeName)
    : undefined;
}

/** `key` and `fn` are words. `k` and `ad` are not, and their plurals would be `ks` and `ads`. */
const isWord = (name: string): boolean =>
  /^(?:fn|id)$/.test(name) || (/^[a-z]\w{2,}$/.test(name) && /[aeiouy]/.test(name));

const restNames = new WeakMap<Group, string[]>();

/** What the implementation or a catch-all calls its rest parameter, if that says more than `args`. */
function restNamesOf(group: Group): string[] {
  return cached(restNames, group, () => {
    const last: t.Node | undefined = group.implementation?.params.at(-1);
    const own = last?.type === 'RestElement' && last.argument.type === 'Identifier' ? [last.argument.name] : [];
    const items = group.alternatives.flatMap(({ term }) => parameterListOf(term)?.children.at(-1) ?? []);
    const others = items.flatMap(({ label, name }) => (label === REST && name ? [name] : []));
    return [...others, ...own].filter((name) => isWord(name) && /^(?!args$|params$).*s$/.test(name)).slice(0, 1);
  });
}

/** Names for a slot's run, best first: from the elements' names, from the function's own words, from their type. */
function runNamesOf(ladder: Ladder, slot: Slot): string[] {
  const items = slot.list.children.slice(slot.from, slot.from + ladder.length);
  const stems = items.map(({ name }) => stemOf(name ?? '')).map((stem) => ABBREVIATIONS.get(stem) ?? stem);
  // In `(source, v2, v3)` the first name is the word. `aList, bList` share no stem.
  const stem = stems.at(-1) === stems.at(-2) ? [stems.at(-1) ?? '', stems[0] ?? ''].find(isWord) : undefined;
  const typeWord = lastWordOf((typeNameOf(typeOf(items[0])) ?? '').replace(/(?:Like|Of)$/, '')).toLowerCase();
  const own = slot === ladder.run && growsParameters(ladder) ? restNamesOf(ladder.group) : [];
  const words = [stem, ...own, isWord(typeWord) ? typeWord : undefined];
  return words.flatMap((word) => (word ? pluralOf(word) : [])).filter((name) => !UNUSABLE.test(name));
}

interface ValueNames {
  /** The repeated elements: `keys` for `key1`. */
  run: string;
  /** The rest parameter, where it holds a tail too. */
  rest: string;
  /** The element after the last: `key4` after `key3`. */
  next: string;
}

export function valueNamesOf({ ladder, kept }: Plan, slot: Slot): ValueNames {
  const { list, from } = slot;
  const others = new Set(
    list.children.toSpliced(from + kept, Math.max(0, ladder.length - kept)).map(({ name }) => name),
  );
  const elements = list.children.slice(from, from + ladder.length).map(({ name }) => name);
  const next = freeNameAfter(elements, (name) => others.has(name));
  const [best] = runNamesOf(ladder, slot);
  const isArguments = slot === ladder.run || growsCallback(ladder);
  const wanted = best ? [best, `more${capitalised(best)}`] : isArguments ? ['args', 'rest'] : ['values', 'rest'];
  const hasTail = list.children.length > from + ladder.length;
  // With a tail, `args` names the whole rest parameter: `...args: [...rest: string[], done: Fn]`.
  const run = freeName(wanted, (name) => others.has(name) || (hasTail && name === 'args'));
  return { run, next, rest: freeName(['args', 'rest', 'params'], (name) => others.has(name) || name === run) };
}
