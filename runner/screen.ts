import { createHash } from 'node:crypto';
import { FileError, isStackOverflow, messageOf } from '../lib/errors';
import { syntaxErrorIn } from '../lib/parse/can-parse';
import { describeFailure } from '../lib/pipeline/failure';
import { scriptsOf, unreadBlocksOf } from '../lib/pipeline/scripts';
import type { FoundFile } from './files/discover';
import { decode, decodeCode, isGuessed, type Encoding } from './files/encoding';
import { HAS_HEADER, hasGeneratedHeader, hasSourceMap } from './files/generated';
import { borrowBytes, peek } from './files/read';
import type { Plan } from './plan';
import { mayChangeText, type Task } from './task';
import { isKnownSource, isOtherLanguage, skippedAsOtherLanguage } from './unread';

/** A file as it was read. */
export interface Loaded {
  file: FoundFile;
  text: string;
  encoding: Encoding;
  digest: string;
}

export const digestOf = (bytes: Buffer): string => createHash('sha1').update(bytes).digest('base64');

/** These end the work on a file without being faults. */
class GeneratedFile extends Error {}
class OtherLanguage extends Error {}

const ENCODING_HINT = '. The file is not UTF-8, so its encoding may be the cause. Save it as UTF-8.';

/** The plan for a file whose reading or transforming threw. */
export function failure(file: FoundFile, error: unknown, text = ''): Plan {
  if (error instanceof GeneratedFile) return unchanged({ ...file, skipCause: HAS_HEADER });
  const { path } = file;
  const isSyntaxError = messageOf(error).startsWith('syntax error');
  // A shell's `*` names the README too.
  if (error instanceof OtherLanguage || (isSyntaxError && !isKnownSource(path, text)))
    return skippedAsOtherLanguage(file);
  const message = describeFailure(error, path, text) + (isSyntaxError && file.hasGuessedEncoding ? ENCODING_HINT : '');
  return { file, report: { path, status: 'failed', message, findings: [] }, overflowed: isStackOverflow(error) };
}

export function unchanged(file: FoundFile): Plan {
  return { file, report: { path: file.path, status: 'unchanged', findings: [] } };
}

/** Whether a transform may have work in the text. It throws where one may, but the text cannot be read as code. */
export function hasTrigger(path: string, text: string, task: Task): boolean {
  if (mayChangeText(task, path, text)) {
    if (isOtherLanguage(path, text)) throw new OtherLanguage();
    // Between these escapes, Japanese is spelled with ASCII bytes, quotes among them.
    if (text.includes('\x1B$B') && text.includes('\x1B(')) {
      throw new FileError('it seems to be ISO-2022-JP, which is not supported. Save it as UTF-8.');
    }
    return true;
  }
  if (text.slice(0, 4).includes('\0') && mayChangeText(task, path, text.replaceAll('\0', ''))) {
    throw new FileError('it seems to be UTF-16 with no byte-order mark. Save it with one, or as UTF-8.');
  }
  return false;
}

function refuseGenerated(file: FoundFile, text: string): void {
  if (!file.isAlwaysTaken && hasGeneratedHeader(text)) throw new GeneratedFile();
}

/** The plan for a file that has no trigger, or else its size. A large file is not searched here, so that it is read once. */
export function screen(file: FoundFile, task: Task): Plan | number {
  try {
    if (file.problem) throw new FileError(file.problem);
    const bytes = peek(file.realPath);
    if (typeof bytes === 'number') return bytes;
    const { text } = decode(bytes);
    refuseGenerated(file, text);
    return hasTrigger(file.path, text, task) ? bytes.length : unchanged(file);
  } catch (error) {
    return failure(file, error);
  }
}

function isValidCode(path: string, text: string): boolean {
  const parseAll = (): unknown => scriptsOf(path, text).map((script) => script.parse());
  return !syntaxErrorIn(parseAll) && !unreadBlocksOf(path, text).some(({ isSyntaxError }) => isSyntaxError);
}

/** Reads a file for planning. Hand what it throws to `failure`. */
export function load(file: FoundFile): Loaded {
  const bytes = borrowBytes(file.realPath);
  const { text, encoding } = decodeCode(bytes, (reading) => isValidCode(file.path, reading));
  refuseGenerated(file, text);
  return {
    file: { ...file, hasSourceMap: hasSourceMap(text), hasGuessedEncoding: isGuessed(encoding) },
    text,
    encoding,
    digest: digestOf(bytes),
  };
}
