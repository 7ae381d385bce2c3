import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { nameParameters } from './name-callback-params/rewrite/naming';
import { ASSUMPTIONS, REASONS, type AssumptionId, type ReasonId } from './name-callback-params/reasons';
import { assumptionOf, findSites, obstacleOf } from './name-callback-params/find';
import { mayHaveTypeAsName } from './name-callback-params/trigger';
import { TypeNames } from './name-callback-params/check/type-names';

export const codemod: Codemod<ReasonId, AssumptionId> = {
  id: 'name-callback-params',
  summary: '`(string, number) => void` becomes `(arg0: string, arg1: number) => void`',
  mayMatch: mayHaveTypeAsName,
  typescriptOnly: true,
  reasons: REASONS,
  assumptions: ASSUMPTIONS,

  run(job) {
    const { source } = job;
    for (const site of findSites(source, new TypeNames(source))) {
      const obstacle = obstacleOf(source, site);
      if (obstacle) job.leave(obstacle.at, obstacle.reason, obstacle.cause);
      else job.rewrite(site.untyped[0].parameter, nameParameters(source, site), assumptionOf(site));
    }
  },
};

export default asJscodeshiftTransform(codemod);
