import type * as t from '@babel/types';
import { FileError } from '../errors';
import type { Source } from '../source';
import type { Edit } from '../text/edits';
import { endOf, startOf } from '../text/span';
import { CommentLines } from './comment-lines';
import type { Script } from './scripts';

const IGNORE = 'variadic-codemods-ignore';
const IGNORE_FILE = `${IGNORE}-file`;

/** The words must start a line of the comment, so that prose about them does not count. */
const IGNORES_SITE = new RegExp(String.raw`^[\s*/]*${IGNORE}(?!-?\w)`, 'm');
const IGNORES_FILE = new RegExp(String.raw`^[\s*/]*${IGNORE_FILE}(?!-?\w)`, 'm');
const IGNORES_FILE_UNPARSED = new RegExp(String.raw`^\s*(?://|/?\*+|<!--)\s*${IGNORE_FILE}(?!-?\w)`, 'm');

/** `eslint-disable-next-line a, b -- why`. The groups are `next-` and the rules. */
const ESLINT_DIRECTIVE = /^\s*eslint-disable-(next-)?line\s([^]*?)(?:\s-{2,}\s[^]*)?$/;

function commentsWith(word: string, source: Source): t.Comment[] {
  return source.text.includes(word) ? source.parsed.comments.filter(({ value }) => value.includes(word)) : [];
}

function scriptIgnoresFile(script: Script): boolean {
  try {
    return commentsWith(IGNORE_FILE, script.parse()).some(({ value }) => IGNORES_FILE.test(value));
  } catch (error) {
    // The comment is also the way to pass over a file that we cannot parse.
    if (error instanceof FileError) return IGNORES_FILE_UNPARSED.test(script.text);
    throw error;
  }
}

/** Whether a script of the file, or the markup around the scripts, has a `variadic-codemods-ignore-file` comment. */
export function ignoresFile(text: string, scripts: () => readonly Script[]): boolean {
  if (!text.includes(IGNORE_FILE)) return false;
  const all = scripts();
  const markup = all.flatMap(({ start, between = '' }, index) => [
    text.slice(all[index - 1]?.end ?? 0, start),
    between,
  ]);
  return (
    [...markup, text.slice(all.at(-1)?.end ?? 0)].some((part) => IGNORES_FILE_UNPARSED.test(part)) ||
    all.some((script) => script.text.includes(IGNORE_FILE) && scriptIgnoresFile(script))
  );
}

/** An offset in the line that an ignore comment is about: its own if it follows code, or else the next with code. */
function targetOf(comment: t.Comment, { lines, tokens }: Source): number {
  const [previous, next] = [tokens.endOfPrevious(startOf(comment)), tokens.startOfNext(endOf(comment))];
  if (previous <= lines.startAt(startOf(comment))) return next;
  // In JSX, a comment on a line of its own has braces around it.
  const isBraced = tokens.characterBefore(previous) === '{' && tokens.characterAfter(next) === '}';
  return isBraced && lines.isFirstOnLine(previous - 1) ? tokens.startOfNext(next + 1) : startOf(comment);
}

function eslintTargetOf(comment: t.Comment, rule: string, { lines }: Source): number[] {
  const [, isNext, rules = ''] = ESLINT_DIRECTIVE.exec(comment.value) ?? [];
  if (!rules.split(',').some((name) => name.trim().replace(/^(['"])(.*)\1$/, '$2') === rule)) return [];
  return [isNext ? lines.nextStartAt(endOf(comment)) : startOf(comment)];
}

/** The test of whether a comment tells a transform to leave the line that holds an offset. */
export function ignoredLines(source: Source, eslintRule?: string): (offset: number) => boolean {
  const ours = commentsWith(IGNORE, source).filter(({ value }) => IGNORES_SITE.test(value));
  const eslint = eslintRule
    ? commentsWith(eslintRule, source).flatMap((each) => eslintTargetOf(each, eslintRule, source))
    : [];
  if (ours.length + eslint.length === 0) return () => false;

  const { lines, tokens } = source;
  const ignored = new Set(ours.map((comment) => lines.startAt(targetOf(comment, source))));
  const disabled = new Set(eslint.map((offset) => lines.startAt(offset)));
  const places = new CommentLines(source);
  return (offset) =>
    ignored.has(lines.startAt(offset)) ||
    disabled.has(lines.startAt(offset)) ||
    // No comment can stand above a line inside a template literal, so it stands above the literal.
    (ignored.size > 0 && ignored.has(lines.startAt(tokens.startOfNext(places.startFor(offset)))));
}

/** An ignore comment above each of these offsets. */
export function ignoreEdits(source: Source, offsets: readonly number[]): Edit[] {
  const places = new CommentLines(source);
  return [...new Set(offsets.map((offset) => places.startFor(offset)))].map((start) => places.insertion(start, IGNORE));
}
