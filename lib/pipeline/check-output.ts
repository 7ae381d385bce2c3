import type * as t from '@babel/types';
import { firstIndexWhere } from '../collections';
import { FileError } from '../errors';
import type { Source } from '../source';
import { isValidScript, isValidStrictScript, moduleToScript } from '../parse/engine';
import { isFunction, walk } from '../ast/nodes';
import { isCompactType } from '../parse/compact-types';
import { parseAs, parseByPath, parseLeniently } from '../parse/parse';
import { applyEdits, OffsetMap, replace, sortEdits, type Edit } from '../text/edits';
import { endOf, startOf, type Located } from '../text/span';

const LONG_COMMENT = 200;

function isTouched(range: Located, edits: readonly Edit[]): boolean {
  const edit = edits[firstIndexWhere(edits, ({ end }) => end >= startOf(range))];
  return edit !== undefined && edit.start <= endOf(range);
}

function untouchedBodies(program: t.Program, edits: readonly Edit[]): Located[] {
  const bodies: Located[] = [];
  walk(program, (node) => {
    if (!isFunction(node) || node.body.type !== 'BlockStatement' || isTouched(node, edits)) return true;
    bodies.push(node.body);
    return false;
  });
  return bodies;
}

function emptied(comment: t.Comment): string {
  if (comment.type === 'CommentLine') return '//';
  return /[\n\r\u2028\u2029]/.test(comment.value) ? '/*\n*/' : '/**/';
}

/** Edits that empty function bodies and long comments. Nothing outside them depends on their inside. */
function emptyingEdits({ program, parsed }: Source, edits: readonly Edit[]): Edit[] {
  // The line break keeps a stray `//` from an edit from hiding the closing brace, as it would not in the real text.
  const bodies = (parsed.deferred ?? untouchedBodies(program, edits)).map((range) => replace(range, '{\n}'));
  const comments = parsed.comments.filter(({ value }) => value.length > LONG_COMMENT);
  return bodies.concat(comments.map((comment) => replace(comment, emptied(comment))));
}

/** The edits, and those of `shortcuts` that touch none of them and lie in no other. */
function withShortcuts(edits: readonly Edit[], shortcuts: Edit[]): Edit[] {
  const taken: Edit[] = [];
  for (const shortcut of shortcuts.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (shortcut.start >= (taken.at(-1)?.end ?? 0) && !isTouched(shortcut, edits)) taken.push(shortcut);
  }
  return sortEdits(taken.concat(edits));
}

function nodeAccepts(source: Source, edits: readonly Edit[]): boolean {
  if (source.language !== 'javascript') return false;
  const shortcuts = emptyingEdits(source, edits).concat(moduleToScript(source.program));
  return (source.isModule ? isValidStrictScript : isValidScript)(
    applyEdits(source.text, withShortcuts(edits, shortcuts)),
  );
}

/** Throws unless the script parses with these sorted edits. Only the parts around them are read again. */
export function checkOutput(source: Source, edits: readonly Edit[]): void {
  if (nodeAccepts(source, edits)) return;
  const { dialect, tolerated } = source.parsed;
  // Errors are counted, so a file that has some is checked whole.
  const all = tolerated.length > 0 ? edits : withShortcuts(edits, emptyingEdits(source, edits));
  const parse = tolerated.some(isCompactType) ? parseLeniently : parseAs;
  const result = parse(applyEdits(source.text, all), source.isModule ? { ...dialect, sourceType: 'module' } : dialect);
  if (result instanceof FileError) {
    // After a partial parse, the error may have been there all along. This then throws it.
    if (source.language === 'typescript' && source.parsed.deferred) parseByPath(source.text, source.path);
    const offset = new OffsetMap(all).toOld(result.offset ?? 0);
    throw new FileError(`the result would not parse (${result.message})`, offset);
  }
  if (result.tolerated.length > tolerated.length) {
    throw new FileError('the result would have a new syntax error', edits[0]?.start);
  }
}
