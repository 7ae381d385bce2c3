import { isAdapterFile } from '../lib/async-library/modules';
import { ASYNC_OPTIONS, type AsyncSettings } from '../lib/async-library/options';
import { importsUnusedAfter } from '../lib/async-library/uses';
import { outdatedTypesOf } from '../lib/async-library/version';
import type { Codemod, Job } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { removeDeclarations } from '../lib/rewrite/removal';
import { planSites } from './async-v3/check/plan';
import {
  assumptions,
  oldTypesRefusal,
  reasons,
  UPGRADE,
  type AssumptionId,
  type ReasonId,
  type Site,
} from './async-v3/reasons';
import { renameLoops, withSharedImportsLeft } from './async-v3/rewrite/rename';
import { mayUseAsync } from './async-v3/trigger';

type AsyncJob = Job<ReasonId, AssumptionId, AsyncSettings>;

/** Reports one site, and returns whether it was rewritten. */
function carryOut(job: AsyncJob, { plan, from, mayBeForAsync3 }: Site): boolean {
  if ('reason' in plan) job.leave(plan.at, plan.reason, plan.cause);
  else if (!from?.isCertain) job.leave(plan.at, 'unknown-async');
  else if (from.library === 'neo-async' && !job.settings.module.includes(from.library)) job.leave(plan.at, 'neo-async');
  else {
    const assumptions = [
      from.library === undefined ? ('global-async' as const) : undefined,
      plan.assumption,
      plan.runsOnAsync3 && mayBeForAsync3 ? ('written-for-async-2' as const) : undefined,
    ];
    return job.rewrite(
      plan.at,
      plan.edits,
      assumptions.filter((each) => each !== undefined),
    );
  }
  return false;
}

export const codemod: Codemod<ReasonId, AssumptionId, AsyncSettings> = {
  id: 'async-v3',
  summary: 'code for async 1 and 2 becomes code for async 3, or gets a finding where it would behave differently',
  mayMatch: mayUseAsync,
  options: ASYNC_OPTIONS,
  needsEs2015: true,
  reasons,
  assumptions,
  refusal({ project, isTypechecked }) {
    const version = isTypechecked ? outdatedTypesOf(project) : undefined;
    return version && oldTypesRefusal(version);
  },
  run(job) {
    if (isAdapterFile(job)) return;
    const sites = withSharedImportsLeft(planSites(job));
    const rewritten = new Set(sites.filter((site) => carryOut(job, site)));
    if (rewritten.size === 0) return;
    job.notify(UPGRADE);
    job.tidy(renameLoops(job.source, sites, rewritten));
    const dropped = [...rewritten].flatMap(({ plan }) => ('edits' in plan && plan.drops) || []);
    job.tidy(removeDeclarations(job.source, importsUnusedAfter(job.source, dropped)));
  },
};

export default asJscodeshiftTransform(codemod);
