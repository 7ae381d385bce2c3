import { groupBy } from '../../../lib/collections';
import type { Alternative, Group } from '../find';
import { numberedStretchesOf } from './numbering';
import { areAlike, keyAt, patternsOf, type Pattern } from './patterns';
import { parameterListOf, REQUIRED, tupleOf, typeOf, type Term } from './terms';

export interface Rung extends Alternative {
  /** How many elements its run has. */
  count: number;
}

/**
 * Alternatives that are alike but for the length of one run: `(head, run, tail): result`.
 * In `on(id, key1, key2, done)`, the head is `id`, the run is `key1, key2` and the tail is `done`.
 * The terms are those of the top rung.
 */
export interface Ladder extends Pattern {
  group: Group;
  /** Shortest first. */
  rungs: Rung[];
  head: Term[];
  elements: Term[];
  tail: Term[];
  /** Another overload takes `Fn` where the rungs take `[string, Fn]`. It counts as a rung, and stays. */
  hasBareTail: boolean;
  /** Only in a key path: the types like `O[K1][K2]` in its result. */
  lookups?: Term[];
}

/** After this many missing lengths in a row, no shorter rung is looked for. */
const MAX_GAP = 2;

export const shortestOf = (ladder: Ladder): number => ladder.rungs[0]?.count ?? 0;
export const isGeneric = (ladder: Ladder): boolean => ladder.variables.length > 0;
export const growsParameters = ({ run, top }: Ladder): boolean => run.list === parameterListOf(top.term);
/** The run is in the parameters of a function that is passed in, as in `promisify`. */
export const growsCallback = (ladder: Ladder): boolean =>
  ladder.run.list.list === 'parameters' && !growsParameters(ladder);
export const heightOf = (ladder: Ladder): number => ladder.rungs.length + Number(ladder.hasBareTail);

/** Whether the rungs are written shortest first. */
export const rises = ({ rungs }: Ladder): boolean =>
  rungs.every(({ index }, place) => index >= (rungs[place - 1]?.index ?? 0));

export function firstWrittenOf(rungs: readonly Rung[]): Rung {
  return rungs.reduce((first, rung) => (rung.index < first.index ? rung : first));
}

function ladderOf(group: Group, pattern: Pattern, find: (key: string) => Alternative | undefined): Ladder {
  const { top, length, run } = pattern;
  const rungs: Rung[] = [{ ...top, count: length }];
  for (let count = length - 1, gap = 0; count >= 0 && gap <= MAX_GAP; count--) {
    const found = find(keyAt(pattern, count));
    if (found) rungs.push({ ...found, count });
    gap = found ? 0 : gap + 1;
  }
  rungs.reverse();

  const items = run.list.children;
  const tail = items.slice(run.from + length);
  const tuple = run.path.find((above) => tupleOf(above) === run.list) ?? tupleOf(run.list);
  const bare = run.from === 0 && tail.length === 1 && tail[0]?.label === REQUIRED ? typeOf(tail[0]) : undefined;
  const hasBareTail = Boolean(tuple && bare && rungs[0]?.count === 1 && find(keyAt(pattern, 0, [tuple, bare])));
  const elements = items.slice(run.from, run.from + length);
  return { ...pattern, group, rungs, head: items.slice(0, run.from), elements, tail, hasBareTail };
}

/** Whether each rung repeats the names of the shorter ones. `(max)` and `(min, max)` do not, and get no finding. */
function keepsNames(ladder: Ladder): boolean {
  const namesIn = ({ term, count }: Rung): (string | undefined)[] =>
    (parameterListOf(term)?.children ?? [])
      .slice(ladder.head.length, ladder.head.length + count)
      .map(({ name }) => name);
  const keeps = (rung: Rung): boolean => namesIn(rung).every((name, place) => name === ladder.elements[place]?.name);
  return !growsParameters(ladder) || ladder.rungs.every(keeps);
}

/** The items of the list that holds the run, in any rung. */
function itemsIn({ run }: Ladder, rung: Rung): Term[] {
  const steps = [...run.path, run.list];
  const found = run.path.reduce<Term | undefined>(
    (term, above, depth) => term?.children[above.children.findIndex((child) => child === steps[depth + 1])],
    rung.term,
  );
  return found?.children ?? [];
}

/**
 * By their types, `(a, done)`, `(a, b, done)` and `(a, b, filter, done)` are a ladder. Their names show that they are
 * not: what one rung calls `b`, the next calls `filter`.
 */
function hasStrayName(ladder: Ladder): boolean {
  const { head, elements, tail } = ladder;
  const [first, last] = [elements[0], elements.at(-1)];
  if (growsCallback(ladder) || first?.name === undefined || !last) return false;
  const counts = (items: readonly Term[]): boolean => numberedStretchesOf(items)[0]?.length === items.length;
  const isRenamed = (fixed: Term | undefined, element: Term, inRung: Term | undefined): boolean =>
    fixed !== undefined && areAlike(element, fixed) && inRung?.name !== undefined && inRung.name !== fixed.name;
  return ladder.rungs.some((rung) => {
    const items = itemsIn(ladder, rung);
    const run = items.slice(head.length, head.length + rung.count);
    const [before, after] = [items[head.length - 1], items[head.length + rung.count]];
    if (isRenamed(tail[0], last, after)) return true;
    // `(target, source)` may be `(to, source1, source2)` in the next rung, but not `(filter, target, source)`.
    if (isRenamed(head.at(-1), first, before) && elements.some(({ name }) => name === before?.name)) return true;
    return run.length > 1 && !counts(run) && run.some(({ name }, place) => name !== elements[place]?.name);
  });
}

/** The ladders of a group in text order, and the alternatives that are in none. */
export function findLadders(group: Group, minRungs: number): { ladders: Ladder[]; others: Alternative[] } {
  if (group.alternatives.length < minRungs) return { ladders: [], others: [] };
  const byKey = groupBy(group.alternatives, ({ key }) => key);
  const taken = new Set<string>();
  const find = (key: string): Alternative | undefined => (taken.has(key) ? undefined : byKey.get(key)?.[0]);
  const ladders: Ladder[] = [];
  for (const top of group.alternatives.toSorted((a, b) => b.key.length - a.key.length)) {
    if (find(top.key) !== top) continue;
    const [best] = patternsOf(top)
      .map((pattern) => ladderOf(group, pattern, find))
      .sort((a, b) => heightOf(b) - heightOf(a));
    if (!best || (best.hasMeanings && !keepsNames(best))) continue;
    if (heightOf(best) < minRungs || (best.length === 1 ? !best.hasBareTail : best.rungs.length < 2)) continue;
    ladders.push({ ...best, hasMeanings: best.hasMeanings || hasStrayName(best) });
    for (const { key } of best.rungs) taken.add(key);
  }
  return {
    ladders: ladders.sort((a, b) => firstWrittenOf(a.rungs).index - firstWrittenOf(b.rungs).index),
    others: group.alternatives.filter(({ key }) => !taken.has(key)),
  };
}
