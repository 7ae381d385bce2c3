import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { insert, replace, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';

/** The gap from the last parameter, or from the `(` if there is none, up to the `)`. */
export function endOfParameters({ tokens }: Source, fn: t.Function): { start: number; close: number } {
  const last = fn.params.at(-1);
  const head = fn.typeParameters ?? ('key' in fn ? fn.key : undefined);
  const start = last ? endOf(last) : tokens.find('(', head ? endOf(head) : startOf(fn)) + 1;
  return { start, close: tokens.find(')', start) };
}

/** The edits that put `parameter` in the place of a placeholder comment. */
function replacePlaceholder(source: Source, fn: t.Function, parameter: string, comment: t.Comment): Edit[] {
  const { tokens, text } = source;
  if (fn.params.length === 0) return [replace(comment, parameter)];
  const { start } = endOfParameters(source, fn);
  const comma = tokens.characterAfter(start) === ',' ? [] : [insert(start, ',')];
  return [...comma, replace(comment, /\s/.test(text.charAt(startOf(comment) - 1)) ? parameter : ` ${parameter}`)];
}

/** Adds `parameter` at the end of the list. No comma may follow it, so it goes after a trailing one. */
export function appendParameter(source: Source, fn: t.Function, parameter: string, placeholder?: t.Comment): Edit[] {
  if (placeholder) return replacePlaceholder(source, fn, parameter, placeholder);
  const { tokens, lines, text } = source;
  const { start, close } = endOfParameters(source, fn);
  const last = fn.params.at(-1);
  if (!last) return [insert(start, text.charAt(start) === '/' ? `${parameter} ` : parameter)];

  const next = tokens.startOfNext(start);
  const hasComma = text.charAt(next) === ',';
  const end = hasComma ? next + 1 : start;
  const comma = hasComma ? [] : [insert(end, ',')];
  const hasOwnLine = lines.isFirstOnLine(startOf(last)) && !lines.onSameLine(end, close);
  if (!hasOwnLine) return [...comma, insert(end, ` ${parameter}`)];
  const comment = tokens.commentsIn({ start: end, end: close }).at(-1);
  const line = lines.newlineAt(end) + lines.indentAt(startOf(last)) + parameter;
  return [...comma, insert(comment ? endOf(comment) : end, line)];
}
