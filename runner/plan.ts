import type { TypeAdvice } from '../lib/pipeline/job';
import { findingsOf, transformText, type Transformed } from '../lib/pipeline/pipeline';
import type { Edit } from '../lib/text/edits';
import { headerOf, hunksOf } from './diff';
import { displayPath, type FoundFile } from './files/discover';
import { inBytes, type ByteEdit, type Encoding } from './files/encoding';
import { loadCodemod } from './registry';
import type { FileDetail, FileReport } from './report';
import { failure, hasTrigger, load, unchanged, type Loaded } from './screen';
import type { Task } from './task';

/** What is to become of one file. It holds edits, not the new text, so that a large run stays small in memory. */
export interface Plan {
  file: FoundFile;
  report: FileReport;
  change?: Pick<Transformed, 'companions'> & { edits: ByteEdit[]; digest: string; encoding: Encoding };
  detail?: FileDetail;
  notices?: string[];
  /** The thread ran out of stack. One with more may get through. */
  overflowed?: boolean;
}

function diffOf({ file, text, encoding }: Loaded, edits: Edit[]): Pick<FileReport, 'diff' | 'message'> {
  if (encoding.startsWith('utf16')) {
    return { message: `${file.path}: it changes, but a diff cannot show UTF-16, which git treats as binary` };
  }
  // git apply does not write through a link.
  const real = displayPath(file.realPath);
  return { diff: headerOf(real.startsWith('/') ? file.path : real) + hunksOf(text, edits) };
}

export function transformLoaded({ file, text }: Loaded, task: Task, types?: TypeAdvice): Transformed {
  return transformText(task.transforms.map(loadCodemod), file.path, text, task.settings, {
    project: file.project,
    types,
  });
}

export function planLoaded(loaded: Loaded, task: Task, types?: TypeAdvice): Plan {
  const { file, text, digest, encoding } = loaded;
  try {
    if (!hasTrigger(file.path, text, task)) return unchanged(file);
    const { edits, sites, notices, companions } = transformLoaded(loaded, task, types);
    const findings = findingsOf(sites, text);
    const detail = task.wantsDetail && sites.length > 0 ? { text, edits, sites } : undefined;
    if (edits.every((edit) => edit.text === text.slice(edit.start, edit.end)))
      return { file, notices, detail, report: { path: file.path, status: 'unchanged', findings } };
    const report: FileReport = {
      path: file.path,
      status: 'changed',
      ...(task.wantsDiff && diffOf(loaded, edits)),
      findings,
    };
    return {
      file,
      notices,
      detail,
      report,
      change: { edits: inBytes(loaded, edits), digest, encoding, companions },
    };
  } catch (error) {
    return failure(file, error, text);
  }
}

export function planFile(file: FoundFile, task: Task): Plan {
  try {
    return planLoaded(load(file), task);
  } catch (error) {
    return failure(file, error);
  }
}
