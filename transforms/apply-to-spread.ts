import type * as t from '@babel/types';
import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { startOf } from '../lib/text/span';
import type { Context } from './apply-to-spread/check/arguments';
import { removalOf, unusedAfterRewrites } from './apply-to-spread/rewrite/cleanup';
import { enclosingHelper } from '../lib/analysis/compiler-helpers';
import { Layout } from './apply-to-spread/rewrite/layout';
import { ListReader } from '../lib/analysis/lists/reader';
import { planFor, type Plan } from './apply-to-spread/check/plan';
import { ASSUMPTIONS, REASONS, type AssumptionId, type ReasonId, type SpreadJob } from './apply-to-spread/reasons';
import { findSites, mayHaveSites } from './apply-to-spread/find';
import { OPTIONS, type SpreadSettings } from './apply-to-spread/options';

function run(job: SpreadJob): void {
  const { source } = job;
  const reader = new ListReader(source);
  const context: Context = { job, source, shapeOf: (node) => reader.shapeOf(node) };
  const layout = new Layout(source);
  const starts = new Set<number>();
  const accepted: Plan[] = [];
  const inHelpers = new Map<t.Node, t.Node>();

  for (const site of findSites(source)) {
    const helper = enclosingHelper(site.call, source);
    if (helper) {
      inHelpers.set(site.call, helper);
      continue;
    }
    const plan = planFor(site, context);
    if ('reason' in plan) {
      job.leave(plan.at, plan.reason, plan.cause);
      continue;
    }
    // In `f.apply(null, a).apply(null, b)`, both calls start at `f`.
    const at = starts.has(startOf(plan.replaced)) ? (site.member?.property ?? site.callee) : plan.replaced;
    starts.add(startOf(at));
    if (layout.write(plan, (edits) => job.rewrite(at, edits, plan.assumptions))) accepted.push(plan);
  }

  const unused = unusedAfterRewrites(accepted, source);
  if (unused.size > 0) job.tidy(removalOf(unused, source));
  for (const [call, helper] of inHelpers) if (!unused.has(helper)) job.leave(call, 'compiler-helper');
}

export const codemod: Codemod<ReasonId, AssumptionId, SpreadSettings> = {
  id: 'apply-to-spread',
  summary: 'f.apply(null, xs) becomes f(...xs); also `new`, and what compilers emit for a spread',
  mayMatch: mayHaveSites,
  eslintRule: 'prefer-spread',
  needsEs2015: true,
  options: OPTIONS,
  reasons: REASONS,
  assumptions: ASSUMPTIONS,
  run,
};

export default asJscodeshiftTransform(codemod);
