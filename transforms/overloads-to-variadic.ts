import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { Checker } from './overloads-to-variadic/check/checker';
import type { Collapse } from './overloads-to-variadic/check/families';
import { findGroups } from './overloads-to-variadic/find';
import { HelperTypes } from './overloads-to-variadic/rewrite/helper-types';
import { findLadders, firstWrittenOf } from './overloads-to-variadic/match/ladders';
import { findLookAlikes } from './overloads-to-variadic/check/look-alikes';
import { entangledSetsOf, placeAll } from './overloads-to-variadic/check/order';
import {
  ASSUMPTIONS,
  REASONS,
  type AssumptionId,
  type LadderJob,
  type ReasonId,
} from './overloads-to-variadic/reasons';
import { collapseEdits } from './overloads-to-variadic/rewrite/collapse';
import { OPTIONS, type LadderSettings } from './overloads-to-variadic/options';

function run(job: LadderJob): void {
  const { source, settings } = job;
  const groups = findGroups(source);
  const matches = groups.map((group) => ({ group, ...findLadders(group, settings.minRungs) }));
  const checker = new Checker(
    source,
    settings,
    groups,
    matches.flatMap(({ ladders }) => ladders),
  );
  const helpers = new HelperTypes(source);

  for (const { group, ladders, others } of matches) {
    const collapses: Collapse[] = [];
    for (const verdict of [
      ...ladders.map((ladder) => checker.check(ladder)),
      ...findLookAlikes(others, settings.minRungs),
    ]) {
      if ('reason' in verdict) job.leave(verdict.at, verdict.reason, verdict.cause);
      else collapses.push(verdict);
    }
    const placed = placeAll(group, collapses, checker.types);
    if (!placed) for (const { ladder } of collapses) job.leave(firstWrittenOf(ladder.rungs).written, 'overload-order');

    for (const site of entangledSetsOf(placed ?? [])) {
      const { edits, used } = collapseEdits(source, site, helpers);
      const { written } = firstWrittenOf(site.flatMap(({ ladder }) => ladder.rungs));
      if (job.rewrite(written, edits, checker.assumptionOf(site))) helpers.use(used);
    }
  }
  job.tidy(helpers.edits());
}

export const codemod: Codemod<ReasonId, AssumptionId, LadderSettings> = {
  id: 'overloads-to-variadic',
  summary: 'Collapse ladders of overloads and tuples into variadic tuple types',
  // No word marks a ladder. Its top rung has a list, which is that of a signature or of a tuple in a union.
  mayMatch: (text) => text.includes(',') && (text.includes('(') || text.includes('|')),
  typescriptOnly: true,
  options: OPTIONS,
  reasons: REASONS,
  assumptions: ASSUMPTIONS,
  run,
};

export default asJscodeshiftTransform(codemod);
