import { groupBy } from '../../../lib/collections';
import { byPlace, type Alternative, type Group } from '../find';
import type { Ladder } from './ladders';
import { stretchesOf, type Stretch } from './numbering';
import { inputListsOf, isDirect, type Slot } from './patterns';
import { keyOf, REQUIRED, typeOf, type Term } from './terms';

/** An overload like `get<O, K1 extends keyof O, K2 extends keyof O[K1]>(o: O, k1: K1, k2: K2): O[K1][K2]`. */
interface KeyPath {
  overload: Alternative;
  /** The type parameters of the keys. */
  keys: string[];
  run: Slot;
  declared: Slot;
  lookups: Term[];
  /** Equal for overloads that differ only in how many keys they take. */
  outline: string;
}

const KEY = '(key)';

const constraintOf = (declaration: Term | undefined): Term | undefined => typeOf(declaration)?.children[1];

function isKey(declaration: Term): boolean {
  const node = constraintOf(declaration)?.node;
  return node?.type === 'TSTypeOperator' && node.operator === 'keyof';
}

function keysAmong(declarations: readonly Term[], variables: readonly string[]): Stretch | undefined {
  const named = declarations.map((item, place) => ({ item, name: variables[place] ?? '' }));
  const [linked] = stretchesOf(named, (a, b) => isKey(a.item) && isKey(b.item) && b.item.variables.has(a.name));
  const from = declarations.findIndex(isKey);
  return linked ?? (from === -1 ? undefined : { from, length: 1 });
}

/** Each `X[K]` with the given key. */
function lookupsIn(term: Term, key: string): Term[] {
  if (!term.variables.has(key)) return [];
  const isLookup = term.node.type === 'TSIndexedAccessType' && term.children[1]?.variable === key;
  return isLookup ? [term] : term.children.flatMap((child) => lookupsIn(child, key));
}

function keyPathOf(overload: Alternative): KeyPath | undefined {
  const { term, variables } = overload;
  const [declarations, , result] = term.children;
  const stretch = declarations && variables.length > 0 ? keysAmong(declarations.children, variables) : undefined;
  if (!declarations || !stretch || !result) return undefined;
  const keys = variables.slice(stretch.from, stretch.from + stretch.length);
  const isKeyAt = (item: Term | undefined, key: string | undefined): boolean =>
    item?.label === REQUIRED && typeOf(item)?.variable === key;
  const run = inputListsOf(term)
    .filter((place) => isDirect(place) && (place.list.list === 'tuple' || place.path.length === 1))
    .map((place) => ({ ...place, from: place.list.children.findIndex((item) => isKeyAt(item, keys[0])) }))
    .find(({ list, from }) => keys.every((key, place) => isKeyAt(list.children[from + place], key)));
  const lookups = lookupsIn(result, keys.at(-1) ?? '');
  if (!run || lookups.length === 0) return undefined;

  const declared = { list: declarations, from: stretch.from, path: [term] };
  const renameOther = byPlace(variables.filter((variable) => !keys.includes(variable)));
  const rename = (variable: string): string => (keys.includes(variable) ? KEY : renameOther(variable));
  const childrenOf = (each: Term): Term[] => {
    const slot = [run, declared].find(({ list }) => list === each);
    return slot ? each.children.toSpliced(slot.from, keys.length) : lookups.includes(each) ? [] : each.children;
  };
  const root = constraintOf(declarations.children[stretch.from]);
  const outline = [run.from, ...[term, root].map((each) => each && keyOf(each, { rename, childrenOf }))].join();
  return outline.includes(KEY) ? undefined : { overload, keys, run, declared, lookups, outline };
}

function ladderOf(group: Group, paths: readonly KeyPath[], minRungs: number): Ladder[] {
  const rising = paths.toSorted((a, b) => a.keys.length - b.keys.length);
  const longest = rising.at(-1);
  if (!longest || new Set(rising.map(({ keys }) => keys.length)).size < minRungs) return [];
  const { overload: top, keys: variables, run, declared, lookups } = longest;
  const { length } = variables;
  const items = run.list.children;
  return [
    {
      group,
      top,
      length,
      run,
      slots: [declared, run],
      variables,
      lookups,
      rungs: rising.map(({ overload, keys }) => ({ ...overload, count: keys.length })),
      head: items.slice(0, run.from),
      elements: items.slice(run.from, run.from + length),
      tail: items.slice(run.from + length),
      hasMeanings: false,
      hasBareTail: false,
    },
  ];
}

/** The ladders in which each key depends on the one before. No two of their elements are alike. */
export function findKeyPaths(group: Group, overloads: readonly Alternative[], minRungs: number): Ladder[] {
  const paths = overloads.flatMap((overload) => keyPathOf(overload) ?? []);
  return [...groupBy(paths, ({ outline }) => outline).values()].flatMap((same) => ladderOf(group, same, minRungs));
}
