import type { Finding } from '../lib/findings';
import type { Site } from '../lib/pipeline/job';
import type { Edit } from '../lib/text/edits';

export interface FileReport {
  /** Relative to the working directory, unless it was given as an absolute path outside it. */
  path: string;
  status: 'changed' | 'unchanged' | 'skipped' | 'failed';
  /** Why the file failed or was skipped, or why a changed file has no diff. */
  message?: string;
  /** A unified diff, for a changed file. */
  diff?: string;
  findings: Finding[];
}

/** What a reporter needs to show a file's findings in their code. It is no part of the JSON report. */
export interface FileDetail {
  /** The file as it was read. All offsets index it. */
  text: string;
  /** From `text` to the new file, in order. Those outside every site's `extent` are clean-up, such as an import. */
  edits: Edit[];
  /** One for each of the file's `findings`, in the same order. */
  sites: Site[];
}

export interface Summary {
  files: number;
  changed: number;
  failed: number;
  proven: number;
  assumed: number;
  left: number;
}

export interface Report {
  /** Sorted by path. */
  files: FileReport[];
  summary: Summary;
  /** What the user must know of the run as a whole. Absent if there is nothing. */
  notices?: string[];
}

export function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

export function reportOf(files: FileReport[], notices: ReadonlySet<string>): Report {
  const summary: Summary = { files: files.length, changed: 0, failed: 0, proven: 0, assumed: 0, left: 0 };
  for (const { status, findings } of files) {
    if (status === 'changed' || status === 'failed') summary[status]++;
    for (const { outcome } of findings) summary[outcome]++;
  }
  return { files, summary, ...(notices.size > 0 && { notices: [...notices] }) };
}
