import { lstatSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CompanionFile } from '../lib/codemod';
import { cached } from '../lib/collections';
import { ProjectReader } from '../lib/project/reader';
import { insert } from '../lib/text/edits';
import { headerOf, hunksOf } from './diff';
import { displayPath } from './files/discover';
import type { Plan } from './plan';
import type { FileReport } from './report';

/** A file that rewritten code imports, and that does not exist yet. */
export interface NewFile {
  report: FileReport;
  realPath: string;
  text: string;
  /** The plans that must not be carried out without it. */
  neededBy: Plan[];
}

function textAt(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

function newFileOf({ path: given, text: guess, textByPackageType }: CompanionFile, projects: ProjectReader): NewFile {
  const [path, realPath] = [displayPath(given), resolve(given)];
  const { packageType } = projects.factsFor(realPath);
  const text = (packageType && textByPackageType?.[packageType]) ?? guess;
  const diff = headerOf(path, true) + hunksOf('', [insert(0, text)]);
  return { report: { path, status: 'changed', diff, findings: [] }, realPath, text, neededBy: [] };
}

/** Where plans disagree on a file's text, the first one wins. */
export function newFilesFor(plans: readonly Plan[], notify: (notice: string) => void): NewFile[] {
  const projects = new ProjectReader();
  const wanted = new Map<string, NewFile>();
  for (const plan of plans) {
    for (const companion of plan.change?.companions ?? []) {
      cached(wanted, companion.path, () => newFileOf(companion, projects)).neededBy.push(plan);
    }
  }
  return [...wanted.values()].filter(({ report, realPath, text }) => {
    if (!exists(realPath)) return true;
    if (textAt(realPath) !== text)
      notify(`${report.path} exists and was kept. Check that it has what the rewritten files import.`);
    return false;
  });
}
