import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { Assumptions } from './overloads-to-variadic/check/assumptions';
import { Checker } from './overloads-to-variadic/check/checker';
import { FileIndex } from './overloads-to-variadic/check/file-index';
import { Groups } from './overloads-to-variadic/find';
import { matchGroup } from './overloads-to-variadic/match/groups';
import { firstWrittenOf } from './overloads-to-variadic/match/ladders';
import { OPTIONS, type LadderSettings } from './overloads-to-variadic/options';
import {
  ASSUMPTIONS,
  REASONS,
  type AssumptionId,
  type LadderJob,
  type ReasonId,
} from './overloads-to-variadic/reasons';
import { countMappedTypes, editsFor } from './overloads-to-variadic/rewrite/edits';
import { HelperTypes } from './overloads-to-variadic/rewrite/helper-types';
import { parsePartly } from './overloads-to-variadic/scan/partial-parse';
import { candidatesIn } from './overloads-to-variadic/trigger';

function run(job: LadderJob): void {
  const { source, settings } = job;
  const groups = new Groups(source);
  const matches = groups
    .at(candidatesIn(source.text, settings.minRungs))
    .map((group) => matchGroup(group, settings.minRungs));

  const index = new FileIndex(source);
  const helpers = new HelperTypes(source);
  const checker = new Checker(
    source,
    settings,
    index,
    helpers,
    matches.flatMap(({ ladders }) => ladders),
  );
  const sites = matches.flatMap(({ group, ladders, lookAlikes }) => {
    const verdicts = checker.check(group, ladders);
    for (const { at, reason, cause } of [...verdicts.blockers, ...lookAlikes]) job.leave(at, reason, cause);
    return verdicts.sites;
  });

  const assumptions = new Assumptions(source, index, groups);
  countMappedTypes(source, sites.flat(), helpers);
  for (const site of sites) {
    const { edits, used } = editsFor(source, site, helpers);
    const { written } = firstWrittenOf(site.flatMap(({ ladder }) => ladder.rungs));
    if (job.rewrite(written, edits, assumptions.of(site, job.isTypechecked))) helpers.use(used);
  }
  job.tidy(helpers.edits());
}

export const codemod: Codemod<ReasonId, AssumptionId, LadderSettings> = {
  id: 'overloads-to-variadic',
  summary: 'Collapse ladders of overloads and tuples into variadic tuple types',
  mayMatch: (text, { minRungs }) => candidatesIn(text, minRungs)?.length !== 0,
  parsePartly: (path, text, { minRungs }) => parsePartly(path, text, minRungs),
  typescriptOnly: true,
  keepsTypes: true,
  options: OPTIONS,
  reasons: REASONS,
  assumptions: ASSUMPTIONS,
  run,
};

export default asJscodeshiftTransform(codemod);
