import { withoutTypes } from '../lib/ast/nodes';
import { readApplyEach, type FullCall, type PartialCall } from '../lib/async-library/apply-each';
import { APPLY_EACH_NAMES, isAdapterFile } from '../lib/async-library/modules';
import { ASYNC_OPTIONS, type AsyncSettings } from '../lib/async-library/options';
import { readsGlobalTasks, wrapPartial } from '../lib/async-library/partial';
import { findUses, type Use } from '../lib/async-library/uses';
import type { Codemod, Job } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import type { Source } from '../lib/source';
import { linkTo, type Link } from './apply-each-array-args/check/adapter-link';
import { assumptions, NEVER_SHIPPED, reasons, type AssumptionId, type ReasonId } from './apply-each-array-args/reasons';
import { redirectToAdapter } from './apply-each-array-args/rewrite/adapter-import';
import { adapterFile } from './apply-each-array-args/rewrite/adapter-text';
import { arrayArgsCall, toArrayForm } from './apply-each-array-args/rewrite/call';

function mayBeMigrated(site: FullCall | PartialCall): boolean {
  if (site.kind === 'partial' || site.betweenLists) return false;
  const [only, second] = site.args;
  return only !== undefined && !second && withoutTypes(only).type === 'ArrayExpression';
}

function assumptionOf(source: Source, use: Use, site: FullCall | PartialCall, link?: Link): AssumptionId | undefined {
  if (use.library === undefined) return 'global-async';
  if (link?.needsInterop) return 'adapter-loads';
  if (site.kind === 'full') return site.reading === 'old' ? undefined : 'last-is-callback';
  return readsGlobalTasks(source, site) ? 'constant-tasks' : undefined;
}

/** Returns whether the use was rewritten. */
function migrate(job: Job<ReasonId, AssumptionId, AsyncSettings>, use: Use, link: Link | string | undefined): boolean {
  const { source } = job;
  const site = readApplyEach(job, use);
  if (site.kind === 'blocked') job.leave(site.at, site.reason, site.cause);
  else if (typeof link === 'string') job.leave(site.call, 'cannot-import', link);
  else if (!link && mayBeMigrated(site)) job.leave(site.call, 'maybe-migrated');
  else {
    const edits =
      site.kind === 'full'
        ? toArrayForm(source, site)
        : wrapPartial(job, site, (inputs) => arrayArgsCall(inputs, link !== undefined));
    return job.rewrite(site.call, edits, assumptionOf(source, use, site, link));
  }
  return false;
}

export const codemod: Codemod<ReasonId, AssumptionId, AsyncSettings> = {
  id: 'apply-each-array-args',
  summary: 'async.applyEach(fns, a, b, cb) becomes async.applyEach(fns, [a, b], cb)',
  mayMatch: (text) => text.includes('applyEach'),
  options: ASYNC_OPTIONS,
  reasons,
  assumptions,
  run(job) {
    const { source, settings } = job;
    const uses = isAdapterFile(job) ? [] : findUses(job, APPLY_EACH_NAMES).filter(({ isCertain }) => isCertain);
    if (uses.length === 0) return;
    const link = settings.adapter === undefined ? undefined : linkTo(source, settings.adapter);
    const rewritten = uses.filter((use) => migrate(job, use, link));
    if (rewritten.length === 0) return;
    if (typeof link === 'object') {
      job.tidy(redirectToAdapter(job, link, rewritten));
      job.needFile(adapterFile(link.path, source));
    } else job.notify(NEVER_SHIPPED);
  },
};

export default asJscodeshiftTransform(codemod);
