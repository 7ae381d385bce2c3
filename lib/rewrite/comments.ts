import type * as t from '@babel/types';
import type { Source } from '../source';
import { replace, type Edit } from '../text/edits';
import { endOf, startOf, type Located } from '../text/span';

/** A comment's text, for use in the middle of code. A `//` comment gets its line break and the next line's indentation. */
export function inlineComment(source: Source, comment: t.Comment): string {
  if (comment.type === 'CommentBlock') return `${source.textOf(comment)} `;
  const { lines } = source;
  const nextIndent = lines.indentAt(lines.nextStartAt(endOf(comment)));
  return source.textOf(comment) + lines.newlineAt(endOf(comment)) + nextIndent;
}

/** All the comments in a range, for use in the middle of code. */
export function commentsTextOf(source: Source, range: Located): string {
  return source.tokens
    .commentsIn(range)
    .map((comment) => inlineComment(source, comment))
    .join('');
}

/**
 * Replaces a range with `before`, the range's comments, and `after`.
 * A comment may bring a line break, so it must not land straight after `return`, `throw` or `yield`.
 */
export function replaceKeepingComments(source: Source, range: Located, before: string, after = ''): Edit {
  const comments = commentsTextOf(source, range);
  // After a division, `/` and `/* c */` would make a line comment.
  const gap = comments && (before || source.text.charAt(startOf(range) - 1)).endsWith('/') ? ' ' : '';
  return replace(range, before + gap + comments + after);
}
