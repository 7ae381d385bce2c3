import { requireOptions } from '../lib/options';
import { ProjectReader } from '../lib/project/reader';
import { insert } from '../lib/text/edits';
import { carryOut } from './carry-out';
import { newFilesFor } from './companions';
import { rootDiffs } from './diff';
import { discover, type FoundFile } from './files/discover';
import type { Encoding } from './files/encoding';
import { refuseUncommitted } from './files/git-guard';
import { skippedNotices, staleMapNotices } from './files/notices';
import { noticesFor } from './notices';
import type { Plan } from './plan';
import { preflight } from './preflight';
import { loadCodemod } from './registry';
import { byPath, reportOf, type FileDetail, type Report } from './report';
import {
  capacityOf,
  checkedPaths,
  checkedTransforms,
  isDry,
  settingsOf,
  userOptionsOf,
  type AnyTransform,
  type MigrateOptions,
} from './request';
import { review, type Reviewer } from './review';
import { isOurs, type Task } from './task';
import { planAll } from './workers/schedule';

export interface Wants {
  /** Diffs cost time, and a plain run prints none. */
  wantsDiff: boolean;
  /** Details keep the text of every file that has a finding in memory. */
  wantsDetail: boolean;
}

/** What the command and the API need beyond the user's options. */
export interface Hooks extends Wants {
  /** Find what each transform would do alone, and change nothing. */
  isSurvey?: boolean;
  /** What the caller has to say of the request. The report's notices start with these. */
  notices?: readonly string[];
  /** Decides on each `assumed` rewrite before anything is written. */
  reviewer?: Reviewer;
  onProgress?(done: number, total: number): void;
  /** Called before the first write. Aborting its signal lets the writes under way finish, and starts no more. */
  onWriting?(): AbortSignal;
}

export interface Run {
  report: Report;
  /** By path, for the changed files: a diff applies only if it has the bytes of its file. */
  encodings: Map<string, Encoding>;
  /** By path, for the files that change or have findings, if `wantsDetail` was set. */
  details: Map<string, FileDetail>;
}

function taskOf(transforms: AnyTransform | readonly AnyTransform[], options: MigrateOptions, hooks: Hooks): Task {
  const checked = checkedTransforms(transforms);
  for (const id of checked.filter(isOurs)) requireOptions(loadCodemod(id), options);
  return {
    transforms: checked,
    settings: settingsOf(options),
    userOptions: { dry: isDry(options), ...userOptionsOf(options) },
    isSurvey: Boolean(hooks.isSurvey),
    prettier: Boolean(options.prettier) && !hooks.isSurvey,
    refusals: new Map(),
    wantsDiff: hooks.wantsDiff,
    wantsDetail: hooks.wantsDetail || hooks.reviewer !== undefined,
  };
}

/** One plan for each file, sorted by path. */
async function planFiles(
  files: readonly FoundFile[],
  task: Task,
  options: MigrateOptions,
  hooks: Hooks,
): Promise<Plan[]> {
  const capacity = capacityOf(options);
  const plans: Plan[] = [];
  const done = (plan: Plan): void => {
    plans.push(plan);
    hooks.onProgress?.(plans.length, files.length);
  };
  if (options.typecheck) {
    const { planWithTypes } = await import('./typecheck/plan-with-types');
    const others = await planWithTypes(files, task, options.typecheck, done);
    await planAll(others.files, task, capacity, (plan) =>
      done(plan.change ? { ...plan, notices: [others.notice, ...(plan.notices ?? [])] } : plan),
    );
  } else await planAll(files, task, capacity, done);
  return plans.sort((a, b) => byPath(a.file, b.file));
}

function reviewed(
  first: Plan[],
  reviewer: Reviewer,
  task: Task,
  options: MigrateOptions,
  hooks: Hooks,
): Promise<Plan[]> {
  return review(first, reviewer, async (refusals) => {
    // To the compiler, a rewrite in one file may need a refused one in another.
    const files = first.map(({ file }) => file).filter(({ realPath }) => options.typecheck || refusals.has(realPath));
    const again = await planFiles(files, { ...task, refusals }, options, hooks);
    const byRealPath = new Map(again.map((plan) => [plan.file.realPath, plan]));
    return first.map((plan) => byRealPath.get(plan.file.realPath) ?? plan);
  });
}

/** Finds the files, plans them all, and only then writes, so that a refusal comes before any write. */
export async function run(
  transforms: AnyTransform | readonly AnyTransform[],
  paths: string | readonly string[],
  options: MigrateOptions,
  hooks: Hooks,
): Promise<Run> {
  const task = taskOf(transforms, options, hooks);
  const found = discover(checkedPaths(paths), {
    ignorePatterns: [options.ignorePattern ?? []].flat().filter(Boolean),
    includeGenerated: Boolean(options.includeGenerated),
  });
  const projects = new ProjectReader();
  const { files } = found;
  // In Node 20, `{ ...file, project }` would give each of many thousand files a hidden class of its own.
  for (const file of files) file.project = projects.factsFor(file.realPath);
  await preflight(files, task, Boolean(options.typecheck));

  const guard = (plans: readonly Plan[]): void => {
    const changing = plans.filter(({ change }) => change).map(({ file }) => file);
    if (!isDry(options) && !options.force && changing.length > 0) refuseUncommitted(changing);
  };
  let plans = await planFiles(files, task, options, hooks);
  if (hooks.reviewer) {
    // The user should hear of uncommitted changes before the questions, and not after the last answer.
    guard(plans);
    plans = await reviewed(plans, hooks.reviewer, task, options, hooks);
  }
  guard(plans);

  const changed = plans.filter(({ change }) => change);
  const notices = new Set([
    ...(hooks.notices ?? []),
    ...skippedNotices([...found.skipped, ...plans.map(({ file }) => file)]),
    ...staleMapNotices(changed.map(({ file }) => file)),
    ...noticesFor(plans),
  ]);
  const newFiles = newFilesFor(changed, (notice) => void notices.add(notice));
  if (!isDry(options) && changed.length > 0) await carryOut(changed, newFiles, hooks.onWriting?.());

  const details = new Map(plans.flatMap(({ file, detail }) => (detail ? [[file.path, detail]] : [])));
  for (const { report, text } of newFiles) details.set(report.path, { text: '', edits: [insert(0, text)], sites: [] });
  const reports = [...plans.filter(({ file }) => !file.skipCause), ...newFiles].map(({ report }) => report);
  for (const notice of rootDiffs(reports)) if (isDry(options)) notices.add(notice);
  return {
    report: reportOf(reports.sort(byPath), notices),
    details,
    encodings: new Map(changed.map(({ file, change }) => [file.path, change?.encoding ?? 'utf8'])),
  };
}
