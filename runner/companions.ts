import { lstatSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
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

export function newFilesFor(plans: readonly Plan[], notify: (notice: string) => void): NewFile[] {
  const wanted = new Map<string, NewFile>();
  for (const plan of plans) {
    for (const { path: given, text } of plan.change?.companions ?? []) {
      const path = displayPath(given);
      const file = wanted.get(path) ?? {
        report: { path, status: 'changed', diff: headerOf(path, true) + hunksOf('', [insert(0, text)]), findings: [] },
        realPath: resolve(given),
        text,
        neededBy: [],
      };
      file.neededBy.push(plan);
      wanted.set(path, file);
    }
  }
  return [...wanted.values()].filter(({ report, realPath, text }) => {
    if (!exists(realPath)) return true;
    if (textAt(realPath) !== text) notify(`${report.path} exists and was kept. Check that it has what the rewritten files import.`);
    return false;
  });
}
