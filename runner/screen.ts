import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { FileError, isStackOverflow, messageOf } from '../lib/errors';
import { isSourcePath } from '../lib/parse/dialect';
import { describeFailure } from '../lib/pipeline/failure';
import type { FoundFile } from './files/discover';
import { decode, type Encoding } from './files/encoding';
import { borrowBytes, peek } from './files/read';
import type { Plan } from './plan';
import { mayChangeText, type Task } from './task';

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

export function unchanged(file: FoundFile): Plan {
  return { file, report: { path: file.path, status: 'unchanged', findings: [] } };
}

export function hasTrigger(path: string, text: string, task: Task): boolean {
  if (mayChangeText(task, path, text)) return true;
  if (text.slice(0, 4).includes('\0') && mayChangeText(task, path, text.replaceAll('\0', ''))) {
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
