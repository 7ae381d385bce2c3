import { cached } from '../../../lib/collections';
import { isSignature } from '../../../lib/ast/nodes';
import type { TypeInspector } from './elements';
import type { Collapse } from './families';
import { isUnionGroup, type Alternative, type Group } from '../find';
import { firstWrittenOf, growsParameters, isGeneric, shortestOf } from '../match/ladders';
import { keyOf, OPTIONAL, parameterListOf, REQUIRED, REST, THIS, tupleOf, typeOf, type Term } from '../match/terms';

/** Where a collapse goes among its siblings. */
export interface Placed extends Collapse {
  /** The rung that it replaces, or the sibling that it follows. */
  anchor: Alternative;
  /** Some calls that no rung took come to it from a sibling. */
  takesCalls: boolean;
}

type Range = readonly [least: number, most: number];

const meet = (a: Range, b: Range): boolean => Math.max(a[0], b[0]) <= Math.min(a[1], b[1]);
const argumentsOf = ({ term }: Alternative): Term[] =>
  parameterListOf(term)?.children.filter(({ label }) => label !== THIS) ?? [];

function lengthsOf(items: readonly Term[]): Range {
  const count = (wanted: string): number => items.filter(({ label }) => label === wanted).length;
  return [count(REQUIRED), count(REST) > 0 ? Infinity : count(REQUIRED) + count(OPTIONAL)];
}

/** `(...args: any[])` and the like, which are there for the calls that the rungs do not reach. */
function isCatchAll(sibling: Alternative): boolean {
  const last = argumentsOf(sibling).at(-1);
  return last?.label === REST && !tupleOf(typeOf(last));
}

/** What an overload gives a call, as keys of types. A generic result has none, since it depends on the call. */
interface Typing {
  result: string | undefined;
  callbacks: ReadonlySet<string>;
}

const typings = new WeakMap<Term, Typing>();

function typingOf(overload: Alternative, types: TypeInspector): Typing {
  return cached(typings, overload.term, () => {
    const result = overload.term.children[2];
    const callbacks = argumentsOf(overload).flatMap(({ children }) =>
      children.filter((type) => types.mayBeFunction(type)),
    );
    return {
      result: !result ? '' : result.variables.size === 0 ? keyOf(result) : undefined,
      callbacks: new Set(callbacks.map((type) => keyOf(type))),
    };
  });
}

/** What one collapse means for the calls of one other overload. */
class Rivalry {
  private readonly collapse: Collapse;
  private readonly rival: Alternative;
  private readonly types: TypeInspector;
  /** The lengths of the run at which the rival takes calls too. Nothing where it takes none of the ladder's. */
  private readonly counts: Range | undefined;
  /** The rival has a length of its own where the run is. */
  private isSized = true;

  constructor(collapse: Collapse, rival: Alternative, isRung: boolean, types: TypeInspector) {
    this.collapse = collapse;
    this.rival = rival;
    this.types = types;
    const { ladder } = collapse;
    let theirs = lengthsOf(argumentsOf(rival));
    if (growsParameters(ladder)) this.isSized = !isCatchAll(rival);
    else {
      if (!meet(theirs, lengthsOf(argumentsOf(ladder.top)))) return;
      const type = typeOf(argumentsOf(rival)[argumentsOf(ladder.top).findIndex((item) => item === ladder.run.path[2])]);
      const list = ladder.run.list.list === 'tuple' ? tupleOf(type) : parameterListOf(type);
      const sizes = list && lengthsOf(list.children);
      this.isSized = sizes !== undefined && sizes[1] !== Infinity;
      // A function fits every longer function type too. Between two such ladders, its own length decides.
      theirs = !sizes ? [0, Infinity] : list.list === 'tuple' || isRung ? sizes : [0, sizes[1]];
    }
    const fixed = lengthsOf([...ladder.head, ...ladder.tail]);
    this.counts = [theirs[0] - fixed[1], theirs[1] - fixed[0]];
  }

  /** Whether the first arguments, which stand in the same places at every length, tell the two apart. */
  private get isDisjoint(): boolean {
    const { ladder, least } = this.collapse;
    const fixed = ladder.head.filter(({ label }) => label !== THIS).length + Math.max(least, this.counts?.[0] ?? 0);
    const ours = argumentsOf(ladder.top).slice(
      0,
      growsParameters(ladder) ? Math.min(fixed, ladder.head.length + ladder.length - 1) : undefined,
    );
    return argumentsOf(this.rival).some(
      (item, place) =>
        item.label === REQUIRED &&
        ours[place]?.label === REQUIRED &&
        this.types.areDisjoint(typeOf(item), typeOf(ours[place])),
    );
  }

  /** Whether a call is typed alike by both: the same result, and the same types for a callback's parameters. */
  private get isHarmless(): boolean {
    const [ours, theirs] = [typingOf(this.collapse.ladder.top, this.types), typingOf(this.rival, this.types)];
    if (ours.result === undefined || ours.result !== theirs.result) return false;
    const agree = theirs.callbacks.size === 1 && [...ours.callbacks].every((key) => theirs.callbacks.has(key));
    return theirs.callbacks.size === 0 || agree || this.isDisjoint;
  }

  /** Whether the collapse must stand before the rival, after it, or both, which cannot be. */
  demands(): { before: boolean; after: boolean; takesCalls: boolean } {
    const { counts, rival } = this;
    const { ladder, least, kept } = this.collapse;
    if (!counts || !meet(counts, [least, Infinity])) return { before: false, after: false, takesCalls: false };
    if (this.isHarmless) {
      return {
        before: !this.isSized && ladder.rungs.every(({ index }) => index < rival.index),
        after: false,
        takesCalls: false,
      };
    }
    const shared = ladder.rungs.filter(({ count }) => meet(counts, [count, count]));
    const isLater = rival.index > firstWrittenOf(ladder.rungs).index;
    const gains = counts[1] > ladder.length || meet(counts, [least, shortestOf(ladder) - 1]);
    const mayTake = gains && (!this.isSized || this.isDisjoint);
    // The compiler tries a signature with a literal parameter first, but does not look for one inside a tuple.
    const moved = growsParameters(ladder) ? [...ladder.elements.slice(kept), ...ladder.tail] : [];
    const losesRank = shared.length > 0 && moved.some((item) => typeOf(item)?.node.type === 'TSLiteralType');
    return {
      before:
        losesRank ||
        shared.some(({ index }) => index < rival.index) ||
        (isLater && !this.isSized && shared.length === 0),
      after: shared.some(({ index }) => index > rival.index) || (gains && !mayTake),
      takesCalls: mayTake && isLater,
    };
  }
}

const isCallbackArity = ({ ladder }: Collapse): boolean =>
  isGeneric(ladder) && !growsParameters(ladder) && isSignature(ladder.run.list.node);

function place(collapse: Collapse, siblings: readonly Alternative[], types: TypeInspector): Placed | undefined {
  let [follows, precedes, takesCalls]: [Alternative | undefined, number, boolean] = [undefined, Infinity, false];
  for (const sibling of siblings) {
    const demands = new Rivalry(collapse, sibling, false, types).demands();
    if (demands.after) follows = sibling;
    if (demands.before) precedes = Math.min(precedes, sibling.index);
    takesCalls ||= demands.takesCalls;
  }
  const earliest = follows?.index ?? -1;
  const free = collapse.ladder.rungs.filter(({ index }) => index > earliest && index < precedes);
  const anchor = free.length > 0 ? firstWrittenOf(free) : follows;
  return anchor && earliest < precedes ? { ...collapse, anchor, takesCalls } : undefined;
}

/** Places for all the collapses of a group such that each call resolves as before, if there are such places. */
export function placeAll(group: Group, collapses: readonly Collapse[], types: TypeInspector): Placed[] | undefined {
  if (isUnionGroup(group)) {
    return collapses.map((collapse) => ({
      ...collapse,
      anchor: firstWrittenOf(collapse.ladder.rungs),
      takesCalls: false,
    }));
  }
  const inLadders = new Set(collapses.flatMap(({ ladder }) => ladder.rungs.map(({ index }) => index)));
  const siblings = group.alternatives.filter(({ index }) => !inLadders.has(index));
  const placed = collapses.flatMap((collapse) => place(collapse, siblings, types) ?? []);
  if (placed.length < collapses.length) return undefined;
  for (const ours of placed) {
    for (const theirs of placed.filter((each) => each !== ours)) {
      const lead = theirs.anchor.index - ours.anchor.index;
      for (const rung of theirs.ladder.rungs) {
        const { before, after, takesCalls } = new Rivalry(ours, rung, isCallbackArity(theirs), types).demands();
        if ((before && lead <= 0) || (after && lead >= 0)) return undefined;
        ours.takesCalls ||= takesCalls;
      }
    }
  }
  return placed;
}

/** Collapses that pass each other keep their order only if all are made, so they make one site. */
export function entangledSetsOf(placed: readonly Placed[]): Placed[][] {
  const sets: Placed[][] = [];
  let reached = -1;
  for (const each of placed) {
    const { rungs } = each.ladder;
    if (firstWrittenOf(rungs).index > reached) sets.push([]);
    sets.at(-1)?.push(each);
    reached = rungs.reduce((last, { index }) => Math.max(last, index), Math.max(reached, each.anchor.index));
  }
  return sets;
}
