import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import { heightOf, type Ladder } from '../match/ladders';
import type { Blocker } from '../reasons';

/** The comments that belong to one overload. */
export interface Commented extends Span {
  doc: t.Comment | undefined;
  /** Those above it, the JSDoc among them. */
  leading: t.Comment[];
  inner: t.Comment[];
  trailing: t.Comment[];
}

const isDoc = ({ type, value }: t.Comment): boolean => type === 'CommentBlock' && /^\*(?!\*)/.test(value);
/** A comment about the whole file, such as a licence, which stays where it is. */
const isHeader = ({ value }: t.Comment): boolean =>
  /^[/!]|@(?:license|preserve|file|module|packageDocumentation|ts-nocheck)/.test(value);

/** The comments after a node on its line, unless more code follows them there. */
function trailingCommentsOf({ tokens, lines, text }: Source, node: t.Node): t.Comment[] {
  const next = tokens.startOfNext(endOf(node));
  if (next < text.length && lines.onSameLine(endOf(node), next)) return [];
  return tokens
    .commentsIn({ start: endOf(node), end: next })
    .filter((comment) => lines.onSameLine(endOf(node), startOf(comment)));
}

function leadingCommentsOf(source: Source, node: t.Node): t.Comment[] {
  const { tokens, lines, text } = source;
  const previous = tokens.endOfPrevious(startOf(node));
  const startsLine = previous === 0 || !lines.onSameLine(previous, startOf(node));
  const above = tokens
    .commentsBefore(node)
    .filter((each) => !startsLine || previous === 0 || !lines.onSameLine(previous, startOf(each)));
  const doc = above.findLast(isDoc);
  // A blank line sets a heading apart, but the compiler reads a JSDoc across one.
  const isApart = (comment: t.Comment, place: number): boolean =>
    isHeader(comment) ||
    ((!doc || startOf(comment) < startOf(doc)) &&
      /\n\s*\n/.test(text.slice(endOf(comment), startOf(above[place + 1] ?? node))));
  return above.slice(above.findLastIndex(isApart) + 1);
}

export function commentsOf(source: Source, node: t.Node): Commented {
  const leading = leadingCommentsOf(source, node);
  const trailing = trailingCommentsOf(source, node);
  const [start, end] = [startOf(leading[0] ?? node), endOf(trailing.at(-1) ?? node)];
  return { start, end, doc: leading.findLast(isDoc), leading, inner: source.tokens.commentsIn(node), trailing };
}

/** The ladder without the lowest rungs that are deprecated, or what its comments say against a collapse. */
export function withoutTaggedRungs(source: Source, ladder: Ladder, minRungs: number): Ladder | Blocker {
  const comments = ladder.rungs.map(({ written }) => commentsOf(source, written));
  const directive = comments
    .flatMap(({ leading, inner }) => [...leading, ...inner])
    .find(({ value }) => /^\W*@ts-(?:ignore|expect-error)/.test(value));
  if (directive) return { at: directive, reason: 'compiler-directive' };

  const tags = comments.map(({ doc }) => ['@deprecated', '@internal'].filter((tag) => doc?.value.includes(tag)).join());
  const odd = tags.findLastIndex((tag) => tag !== tags.at(-1));
  if (odd === -1) return ladder;
  const upper = { ...ladder, rungs: ladder.rungs.slice(odd + 1), hasBareTail: false };
  const isClean = tags.slice(0, odd + 1).every((tag) => tag !== '') && tags.at(-1) === '';
  if (isClean && heightOf(upper) >= minRungs) return upper;
  return {
    at: ladder.rungs[tags.findIndex((tag) => tag !== '')]?.written ?? ladder.top.written,
    reason: 'deprecated-rung',
  };
}
