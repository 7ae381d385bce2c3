import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { FileError, isStackOverflow, messageOf } from '../lib/errors';
import type { Settings } from '../lib/options';
import { describeFailure } from '../lib/pipeline/failure';
import type { TypeAdvice } from '../lib/pipeline/job';
import { findingsOf, mayChange, transformText, type Transformed } from '../lib/pipeline/pipeline';
import { isSourcePath } from '../lib/parse/dialect';
import type { Edit } from '../lib/text/edits';
import { headerOf, hunksOf } from './diff';
import { displayPath, type FoundFile } from './files/discover';
import { decode, inBytes, type ByteEdit, type Encoding } from './files/encoding';
import { borrowBytes, peek } from './files/read';
import { loadCodemod } from './registry';
import type { FileReport } from './report';

/** What to do to each file. It is plain data, which can go to a worker. */
export interface Task {
  transforms: readonly string[];
  settings: Settings;
  wantsDiff: boolean;
}

/** What is to become of one file. It holds edits, not the new text, so that a large run stays small in memory. */
export interface Plan {
  file: FoundFile;
  report: FileReport;
  change?: Pick<Transformed, 'companions'> & { edits: ByteEdit[]; digest: string; encoding: Encoding };
  notices?: string[];
  /** The thread ran out of stack. One with more may get through. */
  overflowed?: boolean;
}

/** A file as it was read. */
export interface Loaded {
  file: FoundFile;
  text: string;
  encoding: Encoding;
  digest: string;
}

export const digestOf = (bytes: Buffer): string => createHash('sha1').update(bytes).digest('base64');

export function failure(file: FoundFile, error: unknown, text = ''): Plan {
  const { path } = file;
  // A shell's `*` names the README too.
  if (!isSourcePath(path) && extname(path) !== '' && messageOf(error).startsWith('syntax error')) {
    return {
      file,
      report: { path, status: 'skipped', message: `${path}: it is not JavaScript or TypeScript`, findings: [] },
    };
  }
  const message = describeFailure(error, path, text);
  return { file, report: { path, status: 'failed', message, findings: [] }, overflowed: isStackOverflow(error) };
}

function unchanged(file: FoundFile): Plan {
  return { file, report: { path: file.path, status: 'unchanged', findings: [] } };
}

function hasTrigger(path: string, text: string, { transforms, settings }: Task): boolean {
  const matches = (candidate: string): boolean =>
    transforms.some((id) => mayChange(loadCodemod(id), path, candidate, settings));
  if (matches(text)) return true;
  if (text.slice(0, 4).includes('\0') && matches(text.replaceAll('\0', ''))) {
    throw new FileError('it seems to be UTF-16 with no byte-order mark. Save it with one, or as UTF-8.');
  }
  return false;
}

/** The plan for a file that need not be parsed, or else its size. A large one is not read twice to find out. */
export function screen(file: FoundFile, task: Task): Plan | number {
  try {
    if (file.problem) throw new FileError(file.problem);
    const bytes = peek(file.realPath);
    if (typeof bytes === 'number') return bytes;
    return hasTrigger(file.path, decode(bytes).text, task) ? bytes.length : unchanged(file);
  } catch (error) {
    return failure(file, error);
  }
}

export function load(file: FoundFile): Loaded {
  const bytes = borrowBytes(file.realPath);
  return { file, ...decode(bytes), digest: digestOf(bytes) };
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
  return transformText(task.transforms.map(loadCodemod), file.path, text, task.settings, types);
}

export function planLoaded(loaded: Loaded, task: Task, types?: TypeAdvice): Plan {
  const { file, text, digest, encoding } = loaded;
  try {
    if (!hasTrigger(file.path, text, task)) return unchanged(file);
    const { edits, sites, notices, companions } = transformLoaded(loaded, task, types);
    const findings = findingsOf(sites, text);
    if (edits.every((edit) => edit.text === text.slice(edit.start, edit.end)))
      return { file, notices, report: { path: file.path, status: 'unchanged', findings } };
    const report: FileReport = {
      path: file.path,
      status: 'changed',
      ...(task.wantsDiff && diffOf(loaded, edits)),
      findings,
    };
    return {
      file,
      notices,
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
