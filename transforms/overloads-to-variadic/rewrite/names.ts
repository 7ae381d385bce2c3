import type { Source } from '../../../lib/source';
import { growsParameters, type Ladder } from '../match/ladders';
import { pluralOf, stemOf } from '../match/numbering';
import type { Slot } from '../match/patterns';

/** Plurals that are keywords, or read as such. */
const AWKWARD = new Set(['as', 'is', 'arguments', 'implements', 'extends', 'this', 'class']);

/** The first of `wanted` that is free, or else the last with a number. */
export function freeName(wanted: readonly string[], isTaken: (name: string) => boolean): string {
  let name = wanted.find((each) => !isTaken(each));
  for (let number = 2; name === undefined; number++) {
    if (!isTaken(`${wanted.at(-1)}${number}`)) name = `${wanted.at(-1)}${number}`;
  }
  return name;
}

/** The type parameter for the whole run (`TSources` for `TSource1`), and the key of a type mapped over it. */
export function typeNamesOf(source: Source, { top, variables }: Ladder): { tuple: string; key: string } {
  const words = new Set(source.textOf(top.written).match(/[\w$]+/g));
  const isTaken = (name: string): boolean =>
    words.has(name) || source.scope.lookup(name, top.term.node, 'type') !== undefined;
  const stem = stemOf(variables.at(-1) ?? '');
  const plural = stem === '' || stem === 'A' ? [] : [pluralOf(stem)];
  return { tuple: freeName([...plural, 'Ts', 'Types'], isTaken), key: freeName(['K', 'I', 'Index'], isTaken) };
}

/** The name of a slot's run (`keys` for `key1`), and that of the rest parameter if it holds a tail too. */
export function valueNamesOf(ladder: Ladder, { list, from }: Slot, kept: number): { run: string; rest: string } {
  const others = new Set(list.children.toSpliced(from + kept, ladder.length - kept).map(({ name }) => name));
  const stem = stemOf(list.children[from + ladder.length - 1]?.name ?? '');
  const plural = /^[a-z_$]/i.test(stem) && !AWKWARD.has(pluralOf(stem)) ? [pluralOf(stem)] : [];
  const takesFunction = ladder.run.list.list === 'parameters' && !growsParameters(ladder);
  const fallback = takesFunction ? 'args' : list === ladder.run.list ? 'items' : 'values';
  const more = plural.map((name) => `more${name.charAt(0).toUpperCase()}${name.slice(1)}`);
  const run = freeName([...plural, ...more, fallback], (name) => others.has(name));
  return { run, rest: freeName(['args', 'rest', 'params'], (name) => others.has(name) || name === run) };
}
