import type { ParseError } from '@babel/parser';
import type { Comment, Program } from '@babel/types';
import { FileError, isStackOverflow, messageOf } from '../errors';
import { BOM } from '../text/lines';
import { parseWithBabel } from './babel';
import { parseWithCompactTypes } from './compact-types';
import { dialectsOf, type Dialect } from './dialect';
import { parseLazily, type LazyTree } from './lazy/parse';
import { withLostComments } from './lost-comments';

type ToleratedError = Pick<ParseError, 'message' | 'pos'> & { reasonCode: string };

export interface Parsed {
  program: Program;
  comments: Comment[];
  dialect: Dialect;
  /** Errors that do not stop a transform. A rewrite must not add to them. */
  tolerated: ToleratedError[];
  /** Only after a lazy parse, which also shows that no name is spelled with `\u`. */
  deferred?: LazyTree['deferred'];
}

/** Babel raises these on TypeScript that the compiler takes, or reports only as a type error. */
const TYPESCRIPT_QUIRKS = new Set([
  'VarRedeclaration',
  'DuplicateExport',
  'DuplicateDefaultExport',
  'InitializerNotAllowedInAmbientContext',
  'ConstInitiailizerMustBeStringOrNumericLiteralOrLiteralEnumReference',
  'OverrideNotInSubClass',
]);

/** `(...xs, last)` and `[...xs, last] = list`, which rest-in-middle makes legal. */
export function isMisplacedRest({ reasonCode }: Pick<ToleratedError, 'reasonCode'>): boolean {
  return reasonCode === 'ElementAfterRest' || reasonCode === 'RestTrailingComma';
}

function isTolerated(error: ParseError, dialect: Dialect): boolean {
  if (error.reasonCode === 'UnsupportedParameterDecorator' || isMisplacedRest(error)) return true;
  return dialect.language === 'typescript' && TYPESCRIPT_QUIRKS.has(error.reasonCode);
}

export function syntaxError(error: unknown): FileError {
  const offset = typeof error === 'object' && error !== null && 'pos' in error ? Number(error.pos) : undefined;
  return new FileError(messageOf(error).replace(/\.? \(\d+:\d+\)$/, ''), offset);
}

/** The tree, or the first syntax error. `startIndex` is where the text starts in its file. */
export function parseAs(text: string, dialect: Dialect, startIndex = 0): Parsed | FileError {
  try {
    // Babel takes a shebang only as the very first characters. The swap keeps every offset.
    const readable = text.startsWith(`${BOM}#!`) ? `#! ${text.slice(3)}` : text;
    const { program, comments, errors } = parseWithBabel(readable, dialect, startIndex);
    const fatal = errors?.find((error) => !isTolerated(error, dialect));
    if (fatal) return syntaxError(fatal);
    return { program, comments: withLostComments(comments ?? [], program, text), dialect, tolerated: errors ?? [] };
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return syntaxError(error);
  }
}

/** Like `parseAs`, but it tolerates `(string[]) => void`. It is slower, so it is for text that `parseAs` refuses. */
export function parseLeniently(text: string, dialect: Dialect): Parsed | FileError {
  return parseWithCompactTypes(text, (part, offset) => parseAs(part, dialect, offset));
}

export function parseByPath(text: string, path: string): Parsed {
  const errors: FileError[] = [];
  const dialects = dialectsOf(path, text);
  for (const dialect of dialects) {
    const lazy = parseLazily(text, dialect);
    if (lazy) return { ...lazy, dialect, tolerated: [] };
    const parsed = parseAs(text, dialect);
    if (!(parsed instanceof FileError)) return parsed;
    errors.push(parsed);
  }
  for (const dialect of dialects.filter(({ language }) => language === 'typescript')) {
    const parsed = parseLeniently(text, dialect);
    if (!(parsed instanceof FileError)) return parsed;
    errors.push(parsed);
  }
  // The dialect that got furthest is the one that the author meant.
  const { message, offset } = errors.reduce((best, error) => ((error.offset ?? 0) > (best.offset ?? 0) ? error : best));
  throw new FileError(`syntax error: ${message}`, offset);
}
