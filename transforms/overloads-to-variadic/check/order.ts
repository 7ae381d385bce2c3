import { firstIndexWhere } from '../../../lib/collections';
import { isUnionGroup, type Alternative, type Group } from '../find';
import { firstWrittenOf, type Rung } from '../match/ladders';
import type { Placed, Plan } from './plan';
import { argumentsOf, hasOutsider, rivalsAmong, type Rivals } from './rivals';
import { Rivalry } from './rivalry';
import type { TypeInspector } from './type-inspector';

/** Which rung the new signature replaces, of those whose place would do. */
type Choice = (rungs: readonly Rung[]) => Rung | undefined;

/** The first reads best. Interleaved ladders of unequal heights may keep their order only at the top rungs. */
const CHOICES: Choice[] = [(rungs) => firstWrittenOf(rungs), (rungs) => rungs.at(-1)];

/** How many of the rivals stand before a place in the group. */
const countBefore = ({ members }: Rivals, place: number): number =>
  firstIndexWhere(members, ({ index }) => index >= place);

/** The place for one collapse among the overloads that stay. */
function place(plan: Plan, siblings: readonly Rivals[], types: TypeInspector, choose: Choice): Placed | undefined {
  const { rungs } = plan.ladder;
  let [follows, precedes, takesCalls]: [Alternative | undefined, number, boolean] = [undefined, Infinity, false];
  for (const rivals of siblings) {
    const demands = new Rivalry(plan, rivals, types).demands();
    const earlier = rivals.members[countBefore(rivals, demands.followsUpTo) - 1];
    const later = rivals.members[countBefore(rivals, demands.precedesFrom)];
    if (earlier && earlier.index > (follows?.index ?? -1)) follows = earlier;
    precedes = Math.min(precedes, later?.index ?? Infinity);
    takesCalls ||= demands.takesCalls;
  }
  const earliest = follows?.index ?? -1;
  if (earliest >= precedes) return undefined;
  const free = rungs.filter(({ index }) => index > earliest && index < precedes);
  const anchor = free.length > 0 ? choose(free) : follows;
  return anchor && { ...plan, anchor, side: free.length > 0 ? 'instead' : 'after', takesCalls };
}

/** Each item combined with all those before it. */
function running(items: readonly number[], combine: (a: number, b: number) => number): number[] {
  let reached: number | undefined;
  return items.map((item) => (reached = combine(reached ?? item, item)));
}

/** The collapses, if their new signatures stand in an order that gives each call to the ladder that had it. */
function checkedAgainstEachOther(placed: readonly Placed[], types: TypeInspector): Placed[] | undefined {
  // Signatures that follow one sibling are written in the order of their ladders.
  const positionOf = ({ anchor }: Placed, turn: number): number => anchor.index + turn / placed.length;
  const positions = new Map(
    placed.flatMap((each, turn) => each.ladder.rungs.map(({ index }) => [index, positionOf(each, turn)])),
  );
  const rungs = placed.flatMap(({ ladder }) => ladder.rungs).sort((a, b) => a.index - b.index);
  const kinds = rivalsAmong(rungs, types).map((rivals) => {
    const moved = rivals.members.map(({ index }) => positions.get(index) ?? 0);
    return {
      rivals,
      latestUpTo: running(moved, Math.max),
      earliestFrom: running(moved.toReversed(), Math.min).reverse(),
    };
  });
  const checked: Placed[] = [];
  for (const [turn, ours] of placed.entries()) {
    const position = positionOf(ours, turn);
    let { takesCalls } = ours;
    for (const { rivals, latestUpTo, earliestFrom } of kinds) {
      const demands = new Rivalry(ours, rivals, types).demands();
      const latest = latestUpTo[countBefore(rivals, demands.followsUpTo) - 1] ?? position;
      const earliest = earliestFrom[countBefore(rivals, demands.precedesFrom)] ?? position;
      if (latest > position || earliest < position) return undefined;
      takesCalls ||= demands.takesCalls && hasOutsider(rivals, ours.ladder);
    }
    checked.push({ ...ours, takesCalls });
  }
  return checked;
}

/** Places for all the collapses of a group such that each call resolves as before, if there are such places. */
export function placeCollapses(group: Group, plans: readonly Plan[], types: TypeInspector): Placed[] | undefined {
  if (isUnionGroup(group) || plans.length === 0) {
    return plans.map((plan) => ({
      ...plan,
      anchor: firstWrittenOf(plan.ladder.rungs),
      side: 'instead',
      takesCalls: false,
    }));
  }
  // `(a: string | void)` also takes a call with no argument, so the lengths that compete are not those written.
  const hasRivals = plans.some(({ ladder }) => ladder.rungs.length < group.alternatives.length);
  if (hasRivals && group.alternatives.some((each) => types.endsInVoid(argumentsOf(each)))) return undefined;
  const inLadders = new Set(plans.flatMap(({ ladder }) => ladder.rungs.map(({ index }) => index)));
  const siblings = rivalsAmong(
    group.alternatives.filter(({ index }) => !inLadders.has(index)),
    types,
  );
  for (const choose of CHOICES) {
    const placed = plans.flatMap((plan) => place(plan, siblings, types, choose) ?? []);
    const checked = placed.length === plans.length ? checkedAgainstEachOther(placed, types) : undefined;
    if (checked) return checked;
  }
  return undefined;
}

/** Collapses that pass each other keep their order only if all are made, so they make one site. */
export function sitesAmong(placed: readonly Placed[]): Placed[][] {
  const sites: Placed[][] = [];
  let reached = -1;
  for (const each of placed) {
    const { rungs } = each.ladder;
    if (firstWrittenOf(rungs).index > reached) sites.push([]);
    sites.at(-1)?.push(each);
    reached = rungs.reduce((last, { index }) => Math.max(last, index), Math.max(reached, each.anchor.index));
  }
  return sites;
}
