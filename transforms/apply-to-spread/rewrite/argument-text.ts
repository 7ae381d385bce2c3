import { commentsTextOf } from '../../../lib/rewrite/comments';
import type { Source } from '../../../lib/source';
import { guardFor } from '../../../lib/ast/nodes';
import { isParenthesized } from '../../../lib/ast/tokens';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import type { Argument } from '../check/arguments';
import type { Plan } from '../check/plan';

/** New text, or a range of the old text that stays. Sites inside such a range are edited on their own. */
export type Piece = string | Span;

/** Arguments from several arrays go on one line, if they are no longer than this. */
const SHORT_LIST = 80;

/** `...a || b` is legal, but looks as if it spread `a`. */
const readsBetterInParentheses = guardFor('LogicalExpression', 'ConditionalExpression', 'AssignmentExpression');

/** The last line break of a range, with the indentation after it. */
function lineBreakIn(range: Span, source: Source): string | undefined {
  return source
    .textOf(range)
    .match(/(?:\r\n?|[\n\u2028\u2029])[ \t]*/g)
    ?.at(-1);
}

/** The comments and line breaks of a gap. `blank` is what stands before the first thing, if no line break does. */
function spacingIn(gap: Span, blank: string, source: Source): string {
  let text = '';
  let start = gap.start;
  for (const comment of source.tokens.commentsIn(gap)) {
    const space = text || comment.type === 'CommentLine' ? ' ' : blank;
    text += (lineBreakIn({ start, end: startOf(comment) }, source) ?? space) + source.textOf(comment);
    start = endOf(comment);
  }
  return text + (lineBreakIn({ start, end: gap.end }, source) ?? (text ? ' ' : blank));
}

/** The line breaks of a list that is joined from parts followed its brackets, which are gone. */
function fitsOneLine({ site: { list }, items, replaced }: Plan, source: Source): boolean {
  if (list?.type !== 'CallExpression' || items[0]?.node === list) return false;
  const length = items.reduce((sum, { node }) => sum + endOf(node) - startOf(node), 0);
  return length <= SHORT_LIST && source.tokens.commentsIn(replaced).length === 0;
}

/** From the end of the head to the end of the site. `moved` is the comments of the head, which are safe in here. */
export function argumentPieces(plan: Plan, from: number, moved: string, source: Source): Piece[] {
  const { tokens, text } = source;
  const { target, site, replaced } = plan;
  const items: Argument[] =
    target.form === 'call' ? [{ node: target.receiver, spread: false }, ...plan.items] : plan.items;
  const open = tokens.argumentList(site.call)?.start ?? from;
  // `f.apply( null, xs )` keeps its padding.
  const padding =
    items.length > 0 && text[open + 1] === ' ' && /\S \)/.test(text.slice(endOf(site.call) - 3, endOf(site.call)))
      ? ' '
      : '';
  const isOneLine = fitsOneLine(plan, source);
  const spacing = (gap: Span, blank: string): string => (isOneLine ? blank : spacingIn(gap, blank, source));

  let start = Math.max(from, open);
  const comments = moved + commentsTextOf(source, { start: from, end: start });
  const pieces: Piece[] = ['('];
  // A block comment's own space would be left at the end of its line.
  const opening = (space: string): string =>
    (/^[\r\n]/.test(space) ? comments.replace(/\*\/ $/, '*/') : comments) + space;
  items.forEach(({ node, spread }, index) => {
    const span = tokens.outer(node);
    const gap = { start, end: span.start };
    const isPlainComma = tokens.startOfNext(tokens.startOfNext(start) + 1) === span.start;
    if (index === 0) pieces.push(opening(spacing(gap, padding)));
    else pieces.push(isPlainComma && !(isOneLine && lineBreakIn(gap, source)) ? gap : `,${spacing(gap, ' ')}`);
    const needsParentheses = spread && readsBetterInParentheses(node) && !isParenthesized(node);
    pieces.push(...(needsParentheses ? ['...(', span, ')'] : [spread ? '...' : '', span]));
    start = span.end;
  });
  if (items.length === 0) pieces.push(comments);
  const last = spacing({ start, end: endOf(replaced) }, ' ');
  if (!/[\r\n\u2028\u2029]/.test(last)) return [...pieces, `${last.trimEnd()}${padding})`];
  return [...pieces, items.length > 0 && tokens.characterAfter(start) === ',' ? ',' : '', `${last})`];
}
