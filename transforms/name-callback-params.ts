import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { nameParameters } from './name-callback-params/rewrite/naming';
import { ASSUMPTIONS, REASONS, type AssumptionId, type ReasonId } from './name-callback-params/reasons';
import { findSites } from './name-callback-params/find';
import { checkSite } from './name-callback-params/check/verdict';
import { mayHaveTypeAsName } from './name-callback-params/trigger';
import { TypeNames } from './name-callback-params/check/type-names';

export const codemod: Codemod<ReasonId, AssumptionId> = {
  id: 'name-callback-params',
  summary: '`(string, number) => void` becomes `(arg0: string, arg1: number) => void`',
  mayMatch: mayHaveTypeAsName,
  typescriptOnly: true,
  acceptsCompactTypes: true,
  acceptsMisplacedRest: true,
  reasons: REASONS,
  assumptions: ASSUMPTIONS,

  run(job) {
    const { source } = job;
    for (const site of findSites(source, new TypeNames(source))) {
      const { toName, assumptions, obstacle } = checkSite(source, site);
      if (obstacle) job.leave(obstacle.at, obstacle.reason, obstacle.cause);
      if (toName[0]) job.rewrite(toName[0].parameter, nameParameters(source, site.signature, toName), assumptions);
    }
  },
};

export default asJscodeshiftTransform(codemod);
