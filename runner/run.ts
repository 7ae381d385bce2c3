import { ProjectReader } from '../lib/project/reader';
import { carryOut } from './carry-out';
import { newFilesFor } from './companions';
import { discover } from './files/discover';
import type { Encoding } from './files/encoding';
import { refuseUncommitted } from './files/git-guard';
import type { Plan } from './plan';
import type { Task } from './task';
import { byPath, reportOf, type FileDetail, type Report } from './report';
import { capacityOf, checkedIds, checkedPaths, settingsOf, type MigrateOptions } from './request';
import { planAll } from './workers/schedule';

export interface Wants {
  /** Diffs cost time, and a plain run prints none. */
  wantsDiff: boolean;
  /** Details keep the text of every file that has a finding in memory. */
  wantsDetail: boolean;
}

/** What the command needs beyond the API's options. */
export interface Hooks extends Wants {
  onProgress?(done: number, total: number): void;
  /** Called before the first write. Aborting its signal lets the writes under way finish, and starts no more. */
  onWriting?(): AbortSignal;
}

export interface Run {
  report: Report;
  /** By path, for the changed files: a diff applies only if it has the bytes of its file. */
  encodings: Map<string, Encoding>;
  /** By path, for the files that have findings, if `wantsDetail` was set. */
  details: Map<string, FileDetail>;
}

/** Finds the files, plans them all, and only then writes, so that a refusal comes before any write. */
export async function run(
  transforms: string | readonly string[],
  paths: string | readonly string[],
  options: MigrateOptions,
  hooks: Hooks,
): Promise<Run> {
  const task: Task = {
    transforms: checkedIds(transforms),
    settings: settingsOf(options),
    wantsDiff: hooks.wantsDiff,
    wantsDetail: hooks.wantsDetail,
  };
  const capacity = capacityOf(options);
  const found = discover(checkedPaths(paths), {
    ignorePatterns: [options.ignorePattern ?? []].flat().filter(Boolean),
    includeGenerated: Boolean(options.includeGenerated),
  });
  const projects = new ProjectReader();
  const files = found.files.map((file) => ({ ...file, project: projects.factsFor(file.realPath) }));

  const plans: Plan[] = [];
  const notices = new Set(found.notices);
  const notify = (notice: string): void => void notices.add(notice);
  const done = (plan: Plan): void => {
    plans.push(plan);
    hooks.onProgress?.(plans.length, files.length);
  };
  if (options.typecheck) {
    const { planWithTypes } = await import('./typecheck/plan-with-types');
    const others = planWithTypes(files, task, options.typecheck, done);
    await planAll(others.files, task, capacity, (plan) => {
      if (plan.change) notify(others.notice);
      done(plan);
    });
  } else await planAll(files, task, capacity, done);

  plans.sort((a, b) => byPath(a.file, b.file));
  for (const plan of plans) plan.notices?.forEach(notify);
  const changed = plans.filter(({ change }) => change);
  const newFiles = newFilesFor(changed, notify);
  if (!options.dry && changed.length > 0) {
    if (!options.force) refuseUncommitted(changed.map(({ file }) => file));
    await carryOut(changed, newFiles, hooks.onWriting?.());
  }
  return {
    report: reportOf([...plans, ...newFiles].map(({ report }) => report).sort(byPath), notices),
    details: new Map(plans.flatMap(({ file, detail }) => (detail ? [[file.path, detail]] : []))),
    encodings: new Map(changed.map(({ file, change }) => [file.path, change?.encoding ?? 'utf8'])),
  };
}
