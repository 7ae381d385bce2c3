import { groupBy } from '../../../lib/collections';
import { numberedStretchesOf, stemOf, stretchesOf } from './numbering';

// Both the scan of the text and the search in the tree ask these questions, so that the two cannot disagree.

/** A parameter or type parameter, with the signature's own type parameters that it uses. */
interface Item {
  name?: string | undefined;
  variables: ReadonlySet<string>;
}

const sharedBy = (a: Item, b: Item): string[] => [...a.variables].filter((variable) => b.variables.has(variable));

/** `(f: (a: A) => B, g: (b: B) => C, h: (c: C) => D)`: neighbours share a type parameter, each pair another. */
export function isChain(steps: readonly Item[]): boolean {
  const areLinked = (a: Item, b: Item): boolean =>
    sharedBy(a, b).length > 0 && Math.max(a.variables.size, b.variables.size) > 1;
  return steps.some((step, index) => {
    const [before, after] = [steps[index - 1], steps[index + 1]];
    if (!before || !after || !areLinked(before, step) || !areLinked(step, after)) return false;
    const comesIn = sharedBy(before, step).some((variable) => !after.variables.has(variable));
    return comesIn && sharedBy(step, after).some((variable) => !before.variables.has(variable));
  });
}

/** `<K1 extends keyof T, K2 extends keyof T[K1], K3 extends keyof T[K1][K2]>`: each constraint names the one before. */
export function hasLinkedConstraints(declarations: readonly Item[], fewest = 3): boolean {
  return stretchesOf(declarations, (a, b) => b.variables.has(a.name ?? '')).some(({ length }) => length >= fewest);
}

/** `(k1, v1, k2, v2)`: some of the names count, if not next to each other. */
export function hasCountingNames(parameters: readonly Item[]): boolean {
  const byStem = groupBy(parameters, ({ name }) => stemOf(name ?? ''));
  return [...byStem.values()].some((same) => numberedStretchesOf(same).length > 0);
}

export const countDistinct = <T>(items: readonly T[], valueOf: (item: T) => unknown): number =>
  new Set(items.map(valueOf)).size;
