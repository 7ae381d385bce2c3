import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { gatherArguments } from '../lib/rewrite/gather-arguments';
import { planCall } from './args-to-array/check/plan';
import { ValueReader } from './args-to-array/check/values';
import { findSites, signaturesIn, wordFor } from './args-to-array/find';
import { OPTIONS, type ArgsToArraySettings } from './args-to-array/options';
import { assumptions, reasons, type AssumptionId, type ReasonId } from './args-to-array/reasons';

export const codemod: Codemod<ReasonId, AssumptionId, ArgsToArraySettings> = {
  id: 'args-to-array',
  summary: 'f(x, a, b, cb) becomes f(x, [a, b], cb), for a --signature or --preset=rxjs',
  options: OPTIONS,
  needsOptions: true,
  mayMatch: (text, settings) => signaturesIn(settings).some((signature) => text.includes(wordFor(signature))),
  reasons,
  assumptions,
  run(job) {
    const { source, settings } = job;
    const values = new ValueReader(job);
    for (const site of findSites(source, settings)) {
      const plan = planCall(job, values, site);
      if ('reason' in plan) job.leave(plan.at, plan.reason, plan.cause);
      else job.rewrite(plan.call, gatherArguments(source, plan.call, plan.run, plan.next), plan.assumptions);
    }
  },
};

export default asJscodeshiftTransform(codemod);
