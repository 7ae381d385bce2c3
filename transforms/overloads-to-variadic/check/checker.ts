import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { contains, endOf, startOf } from '../../../lib/text/span';
import { isUnionGroup, type Group } from '../find';
import { firstWrittenOf, growsCallback, isGeneric, type Ladder } from '../match/ladders';
import type { LadderSettings } from '../options';
import { REASONS, type Blocker, type ReasonId } from '../reasons';
import type { HelperTypes } from '../rewrite/helper-types';
import { withoutTaggedRungs } from '../rewrite/rung-comments';
import { Callers } from './callers';
import { Extensions } from './extensions';
import { planCollapse, planExtension } from './families';
import type { FileIndex } from './file-index';
import { Implementers } from './implementers';
import { placeCollapses, sitesAmong } from './order';
import type { Placed, Plan } from './plan';
import { Readers } from './readers';
import { Results } from './results';
import { TypeInspector } from './type-inspector';

/** What becomes of the ladders of one group. */
interface Verdicts {
  /** The ladders of one site are rewritten together or not at all. */
  sites: Placed[][];
  blockers: Blocker[];
}

const EXTEND_HINT = '`--extend` would keep the rungs and add one signature for longer calls.';

const blockerAt = (at: t.Node | undefined, reason: ReasonId): Blocker | undefined => at && { at, reason };
const startOfLadder = ({ rungs }: Ladder): t.Node => firstWrittenOf(rungs).written;

/** The ladders that hold another in a rung, or are held. */
function nestedAmong(ladders: readonly Ladder[]): Set<Ladder> {
  const rungs = ladders.flatMap((ladder) => ladder.rungs.map(({ written }) => ({ ladder, written })));
  const nested = new Set<Ladder>();
  let outer: (typeof rungs)[number] | undefined;
  for (const rung of rungs.sort(
    (a, b) => startOf(a.written) - startOf(b.written) || endOf(b.written) - endOf(a.written),
  )) {
    if (outer && contains(outer.written, rung.written)) nested.add(outer.ladder).add(rung.ladder);
    else outer = rung;
  }
  return nested;
}

/** Decides, from all that a file shows, whether each of its ladders can be collapsed or extended. */
export class Checker {
  private readonly source: Source;
  private readonly settings: LadderSettings;
  private readonly helpers: HelperTypes;
  private readonly types: TypeInspector;
  private readonly implementers: Implementers;
  private readonly readers: Readers;
  private readonly callers: Callers;
  private readonly results: Results;
  private readonly nested: Set<Ladder>;

  constructor(
    source: Source,
    settings: LadderSettings,
    index: FileIndex,
    helpers: HelperTypes,
    ladders: readonly Ladder[],
  ) {
    this.source = source;
    this.settings = settings;
    this.helpers = helpers;
    this.types = new TypeInspector(source, index);
    this.implementers = new Implementers(source, index, this.types);
    this.readers = new Readers(source, index);
    this.callers = new Callers(source, index);
    this.results = new Results(source, this.types);
    this.nested = nestedAmong(ladders);
  }

  check(group: Group, ladders: readonly Ladder[]): Verdicts {
    if (this.areAllExtended(group, ladders)) return { sites: [], blockers: [] };
    const blockers: Blocker[] = [];
    const plans: Plan[] = [];
    const uncollapsed = new Map<Ladder, Blocker>();
    for (const found of ladders) {
      const ladder = this.nested.has(found)
        ? { at: startOfLadder(found), reason: 'nested-ladder' as const }
        : withoutTaggedRungs(this.source, found, this.settings.minRungs);
      if ('reason' in ladder) {
        blockers.push(ladder);
        continue;
      }
      const verdict = this.checkCollapse(ladder);
      if ('reason' in verdict) uncollapsed.set(ladder, verdict);
      else plans.push(verdict);
    }
    const collapses = placeCollapses(group, plans, this.types);
    if (!collapses)
      for (const { ladder } of plans) uncollapsed.set(ladder, { at: startOfLadder(ladder), reason: 'overload-order' });

    const sites = sitesAmong(collapses ?? []);
    if (isUnionGroup(group) || uncollapsed.size === 0)
      return { sites, blockers: [...blockers, ...uncollapsed.values()] };
    const extensions = new Extensions(group, collapses ?? [], this.types);
    for (const [ladder, blocker] of uncollapsed) {
      const verdict = this.checkExtension(ladder, blocker, extensions);
      if (verdict && 'reason' in verdict) blockers.push(verdict);
      else if (verdict) sites.push([verdict]);
    }
    return { sites, blockers };
  }

  /** Interleaved ladders that found no places may find some beside their extensions. A second run must not use them. */
  private areAllExtended(group: Group, ladders: readonly Ladder[]): boolean {
    if (isUnionGroup(group) || ladders.length < 2) return false;
    const extensions = new Extensions(group, [], this.types);
    return ladders.every((ladder) => extensions.isExtended(ladder) && planExtension(ladder, this.types));
  }

  private checkCollapse(ladder: Ladder): Plan | Blocker {
    const { group } = ladder;
    const plan = planCollapse(ladder, this.settings.allowEmpty, this.types);
    if ('reason' in plan) return { at: startOfLadder(ladder), ...plan };
    return (
      this.obstacleToLongerCalls(plan) ??
      this.userOfLastOverload(group) ??
      blockerAt(isGeneric(ladder) ? this.callers.withTypeArguments(group) : undefined, 'type-arguments') ??
      blockerAt(this.callers.failingInside(group), 'expected-error') ??
      this.spreadIntoTail(plan) ??
      this.withConstraints(plan)
    );
  }

  /** There is no verdict for a ladder that is extended already. */
  private checkExtension(ladder: Ladder, blocker: Blocker, extensions: Extensions): Placed | Blocker | undefined {
    const plan = planExtension(ladder, this.types);
    if (!plan) return blocker;
    if (extensions.isExtended(ladder)) return undefined;
    const placed = extensions.place(plan);
    const obstacle =
      this.obstacleToLongerCalls(plan) ??
      (extensions.isLast(placed) ? this.userOfLastOverload(ladder.group) : undefined);
    if (this.settings.extend || growsCallback(ladder)) return obstacle ?? placed;
    return obstacle
      ? blocker
      : { ...blocker, cause: `${blocker.cause ?? REASONS[blocker.reason].cause} ${EXTEND_HINT}` };
  }

  /** Evidence that the top rung is the limit, or that a variadic signature would not compile. */
  private obstacleToLongerCalls(plan: Plan): Blocker | undefined {
    const { ladder } = plan;
    const isRecursive = ladder.lookups !== undefined || ladder.slots.some(({ isReversed }) => isReversed);
    return (
      (isUnionGroup(ladder.group) ? undefined : this.implementers.obstacleTo(plan)) ??
      blockerAt(this.results.lengthLimitOf(ladder), 'bounded-result') ??
      blockerAt(this.callers.failingForLength(ladder), 'expected-error') ??
      blockerAt(
        isRecursive && !this.helpers.canDeclareFor(ladder.top.written) ? startOfLadder(ladder) : undefined,
        'public-helper',
      )
    );
  }

  private userOfLastOverload(group: Group): Blocker | undefined {
    return (
      blockerAt(this.readers.readerOf(group), 'type-reader') ??
      blockerAt(this.callers.asValue(group), 'passed-as-value')
    );
  }

  private spreadIntoTail({ ladder, optionalTail }: Plan): Blocker | undefined {
    const at = optionalTail && this.callers.withSpread(ladder.group);
    const cause = 'This list may fill the optional parameter, which it cannot do after a rest element.';
    return at && { at, reason: 'optional-tail', cause };
  }

  private withConstraints(plan: Plan): Plan {
    const intersections = plan.ladder.slots.filter(({ list }) => list.list === 'intersection');
    return {
      ...plan,
      constraints: new Map(intersections.map((slot) => [slot, this.results.constraintAt(plan.ladder, slot)])),
    };
  }
}
