import type * as t from '@babel/types';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { semicolonAfter } from '../../../lib/rewrite/semicolons';
import type { Source } from '../../../lib/source';
import { insert, replace, type Edit } from '../../../lib/text/edits';

/** `q.drain = fn` to `q.drain(fn)`. `suffix` follows the handler. */
export function assignmentToCall(source: Source, assignment: t.AssignmentExpression, suffix = ''): Edit[] {
  const { tokens, lines, text } = source;
  const value = tokens.outer(assignment.right);
  const gap = { start: tokens.outer(assignment.left).end, end: value.start };
  const keepsLayout = tokens.commentsIn(gap).length === 0 && !lines.onSameLine(gap.start, gap.end);
  const kept = keepsLayout ? text.slice(tokens.find('=', gap.start) + 1, gap.end) : commentsTextOf(source, gap);
  return [replace(gap, `(${kept}`), insert(value.end, `${suffix})${semicolonAfter(source, assignment.right)}`)];
}
