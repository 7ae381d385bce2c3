import type { Codemod } from '../lib/codemod';
import { removeDeclarations } from '../lib/rewrite/removal';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { unusedLenders } from './arguments-to-rest/rewrite/unused-aliases';
import { planOf, type Plan } from './arguments-to-rest/check/plan';
import { ASSUMPTIONS, isBlocked, REASONS, type AssumptionId, type ReasonId } from './arguments-to-rest/reasons';
import { signatureObstacle } from './arguments-to-rest/check/signature';
import { findSites } from './arguments-to-rest/find';

/** The word, but not as a property, nor in prose, where another word that is no operator follows it. */
const MENTION = /(?<![\w$]|[^.]\.)arguments(?![\w$]|[ \t]+(?!(?:in|instanceof|of|as|satisfies)\b)\w)/;

export const codemod: Codemod<ReasonId, AssumptionId> = {
  id: 'arguments-to-rest',
  summary: '`arguments` and its copies become a rest parameter',
  mayMatch: (text) => MENTION.test(text),
  eslintRule: 'prefer-rest-params',
  reasons: REASONS,
  assumptions: ASSUMPTIONS,

  run(job) {
    const { source } = job;
    const { sites, strays } = findSites(source);
    for (const stray of strays) job.leave(stray, 'no-function');

    const accepted: Plan[] = [];
    for (const site of sites) {
      const plan = signatureObstacle(source, site) ?? planOf(job, site);
      if (isBlocked(plan)) job.leave(plan.at, plan.reason, plan.cause);
      else if (job.rewrite(site.names[0], plan.edits, plan.assumption)) accepted.push(plan);
    }
    const lenders = unusedLenders(
      source,
      accepted.flatMap((plan) => plan.lenders),
    );
    job.tidy(removeDeclarations(source, accepted.flatMap((plan) => plan.dead).concat(lenders)));
  },
};

export default asJscodeshiftTransform(codemod);
