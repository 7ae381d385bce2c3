import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { removeDeclarations } from '../lib/rewrite/removal';
import { expectedErrorObstacle } from './arguments-to-rest/check/expected-errors';
import { inspectionObstacle, signatureObstacle } from './arguments-to-rest/check/signature';
import { surveyOf } from './arguments-to-rest/check/survey';
import { findSites } from './arguments-to-rest/find';
import { ASSUMPTIONS, isBlocked, REASONS, type AssumptionId, type ReasonId } from './arguments-to-rest/reasons';
import { planOf, type Plan } from './arguments-to-rest/rewrite/plan';
import { unusedHelpers } from './arguments-to-rest/rewrite/unused';

/** The word, but not as a property, nor in prose, where another word that is no operator follows it. */
const MENTION = /(?<![\w$]|[^.]\.)arguments(?![\w$]|[ \t]+(?!(?:in|instanceof|of|as|satisfies)\b)\w)/;

export const codemod: Codemod<ReasonId, AssumptionId> = {
  id: 'arguments-to-rest',
  summary: '`arguments` and its copies become a rest parameter',
  mayMatch: (text) => MENTION.test(text),
  eslintRule: 'prefer-rest-params',
  needsEs2015: true,
  reasons: REASONS,
  assumptions: ASSUMPTIONS,

  run(job) {
    const { source } = job;
    const { sites, strays } = findSites(source);
    for (const stray of strays) job.leave(stray, 'no-function');

    const accepted: Plan[] = [];
    for (const site of sites) {
      const survey = signatureObstacle(source, site) ?? expectedErrorObstacle(job, site) ?? surveyOf(job, site);
      const plan = isBlocked(survey) ? survey : planOf(source, site, survey);
      // This check looks all over the file, so only a function that has passed the others pays for it.
      const outcome = isBlocked(plan) ? plan : (inspectionObstacle(source, site) ?? plan);
      if (isBlocked(outcome)) job.leave(outcome.at, outcome.reason, outcome.cause);
      else if (job.rewrite(site.names[0], outcome.edits, outcome.assumptions)) accepted.push(outcome);
    }
    const dropped = accepted.flatMap((plan) => plan.dropped);
    job.tidy(removeDeclarations(source, [...accepted.flatMap((plan) => plan.dead), ...unusedHelpers(source, dropped)]));
  },
};

export default asJscodeshiftTransform(codemod);
