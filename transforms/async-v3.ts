import { APPLY_EACH_NAMES, isAdapterFile, type AsyncExport } from '../lib/async-library/modules';
import { findUses, type Use } from '../lib/async-library/uses';
import type { Codemod, Job } from '../lib/codemod';
import { groupBy } from '../lib/collections';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { planApplyEach } from './async-v3/check/apply-each';
import { LOOPS, planLoop, RENAMED_LOOPS } from './async-v3/check/loops';
import { EVENTS, planQueueEvents } from './async-v3/check/queues';
import { assumptions, reasons, UPGRADE, type AssumptionId, type Plan, type ReasonId } from './async-v3/reasons';
import { rename } from './async-v3/rewrite/rename';
import { TestReader } from './async-v3/check/test-form';
import { ASYNC_OPTIONS, type AsyncSettings } from '../lib/async-library/options';

type AsyncJob = Job<ReasonId, AssumptionId, AsyncSettings>;

const FUNCTIONS = [...APPLY_EACH_NAMES, ...LOOPS, ...RENAMED_LOOPS.keys()];
const TRIGGER = new RegExp(String.raw`\b(?:${[...FUNCTIONS, ...EVENTS].join('|')})\b`);

/** `async` as a name or a module, and not as the keyword before a function or a method. */
const LIBRARY = /applyEach|\basync\b(?!\s*\(|[ \t]+(?:function\b|\*|[\w$]+[ \t]*(?:\(|=>)))/;

/** The part of a module's name that every import of it has, also a relative one. */
const stemOf = (module: string): string => module.replace(/(?:[\\/]index)?(?:\.\w+)?$/, '').replace(/^.*[\\/]/, '');

/** Returns whether the site was rewritten. */
function carryOut(job: AsyncJob, plan: Plan, library: AsyncExport['library']): boolean {
  if ('reason' in plan) job.leave(plan.at, plan.reason, plan.cause);
  else if (library === 'neo-async' && !job.settings.module.includes(library)) job.leave(plan.at, 'neo-async');
  else if (job.rewrite(plan.at, plan.edits, library === undefined ? 'global-async' : plan.assumption)) {
    job.notify(UPGRADE);
    return true;
  }
  return false;
}

function migrateCalls(job: AsyncJob): void {
  const tests = new TestReader(job);
  const sites = findUses(job, FUNCTIONS).map((use) => ({
    use,
    plan: APPLY_EACH_NAMES.includes(use.name) ? planApplyEach(job, use) : planLoop(job, tests, use),
  }));
  // `during` is renamed where it is imported, so its uses change together or not at all.
  const kept = new Set(
    sites.flatMap(({ use, plan }) => (RENAMED_LOOPS.has(use.name) && 'reason' in plan ? use.spelling : [])),
  );
  const renamed: Use[] = [];
  for (const { use, plan } of sites) {
    if (kept.has(use.spelling) && !('reason' in plan)) job.leave(plan.at, 'shared-import');
    else if (carryOut(job, plan, use.library)) renamed.push(use);
    else if (RENAMED_LOOPS.has(use.name)) kept.add(use.spelling);
  }
  for (const [spelling, uses] of groupBy(renamed, (use) => use.spelling)) {
    const name = RENAMED_LOOPS.get(uses[0]?.name ?? '');
    if (name && !kept.has(spelling)) job.tidy(rename(job.source, uses, name));
  }
}

export const codemod: Codemod<ReasonId, AssumptionId, AsyncSettings> = {
  id: 'async-v3',
  summary: 'applyEach, loop tests and queue events of async 1 and 2 become the forms that async 3 takes',
  mayMatch: (text, { module }) =>
    (LIBRARY.test(text) || module.some((name) => text.includes(stemOf(name)))) && TRIGGER.test(text),
  options: ASYNC_OPTIONS,
  reasons,
  assumptions,
  run(job) {
    if (isAdapterFile(job)) return;
    migrateCalls(job);
    for (const { plan, library } of planQueueEvents(job)) carryOut(job, plan, library);
  },
};

export default asJscodeshiftTransform(codemod);
