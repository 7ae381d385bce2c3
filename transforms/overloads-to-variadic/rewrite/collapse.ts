import type * as t from '@babel/types';
import { commentsTextOf, inlineComment } from '../../../lib/rewrite/comments';
import { withOwnLines } from '../../../lib/rewrite/statements';
import type { Source } from '../../../lib/source';
import { insert, remove, replace, type Edit } from '../../../lib/text/edits';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import { isUnionGroup } from '../find';
import type { Helper, HelperTypes } from './helper-types';
import { mergeDocs } from './merge-docs';
import type { Placed } from '../check/order';
import { printSignature, terminatorOf } from './print-signature';
import { SlotPrinter } from './print-slots';
import { commentsOf, type Commented } from './rung-comments';

const SHIELD_NOTE = 'The indexed type keeps the callback from deciding the types of the elements.';

/** The comments, each text once, but for those that the new code holds already. */
function distinct(source: Source, comments: readonly t.Comment[], seen: Set<string>, code: string): t.Comment[] {
  return comments.filter((comment) => {
    const text = source.textOf(comment);
    return !seen.has(text) && seen.add(text) && !code.includes(text);
  });
}

/** The new signature with the comments of all the rungs, to stand where `anchor` starts. */
function overloadText(source: Source, placed: Placed, printer: SlotPrinter, anchor: Commented): string {
  const { ladder, optionalTail } = placed;
  const indent = source.lines.indentAt(anchor.start);
  const rungs = ladder.rungs.map((rung) => ({ rung, ...commentsOf(source, rung.written) }));
  const docs = rungs.flatMap(({ rung, doc }) => (doc ? [{ rung, comment: doc }] : []));
  const terminator =
    terminatorOf(source, placed.anchor.written) ||
    (source.lines.isFirstOnLine(anchor.start) ? '' : terminatorOf(source, ladder.top.written));
  const variants = (optionalTail === 'overloads' ? [true, false] : [true]).map((withOptional) => {
    const doc = mergeDocs(placed, printer.names.tuple, docs, withOptional);
    const code = printSignature(source, ladder, printer, indent.length, withOptional);
    return { doc: Array.isArray(doc) ? doc : [source.textOf(doc)], code: code.with(-1, `${code.at(-1)}${terminator}`) };
  });

  const inOrder = rungs.toSorted((a, b) => a.start - b.start);
  const [seen, code] = [new Set<string>(), variants.flatMap((variant) => variant.code).join('')];
  const take = (pick: (rung: Commented) => t.Comment[]): string[] =>
    distinct(source, inOrder.flatMap(pick), seen, code).map((comment) => source.textOf(comment));
  // Only where the anchor had a comment after it is the rest of the line sure to be free.
  const trailing = ladder.rungs.some(({ index }) => index === placed.anchor.index)
    ? take((rung) => (rung.start === anchor.start ? rung.trailing : []))
    : [];
  const aboveDoc = take(({ leading, doc }) => (doc ? leading.slice(0, leading.indexOf(doc)) : []));
  const notes = take(({ inner, trailing: after }) => [...inner, ...after]);
  const belowDoc = take(({ leading, doc }) => leading.slice(doc ? leading.indexOf(doc) + 1 : 0));
  // A JSDoc from inside a rung goes above the real one, or the compiler would take it for that.
  const top = [...aboveDoc, ...notes, ...(printer.hasInlineShield ? [`// ${SHIELD_NOTE}`] : [])];
  const lines = variants.flatMap(({ doc, code: signature }, place) =>
    place === 0 ? [...top, ...doc, ...belowDoc, ...signature] : [...doc, ...signature],
  );
  return [lines.join(source.lines.newlineAt(anchor.start) + indent), ...trailing].join(' ');
}

/** Takes an overload out with its comments, and with the blank lines that set it apart from what is before it. */
function removalOf(source: Source, { start, end }: Commented, isFirst: boolean): Span {
  const range = withOwnLines(source, { start, end });
  const { text, lines } = source;
  if (range.start !== lines.startAt(start) || range.end !== lines.nextStartAt(end)) return range;
  const isBlank = (offset: number): boolean =>
    text.slice(lines.startAt(offset), lines.nextStartAt(offset)).trim() === '';
  if (isFirst) while (range.end < text.length && isBlank(range.end)) range.end = lines.nextStartAt(range.end);
  else while (range.start > 1 && isBlank(range.start - 1)) range.start = lines.startAt(range.start - 1);
  return range;
}

function overloadEdits(source: Source, placed: Placed, printer: SlotPrinter): { written: Edit; removed: Span[] } {
  const { rungs } = placed.ladder;
  const anchor = commentsOf(source, placed.anchor.written);
  const text = overloadText(source, placed, printer, anchor);
  const removed = rungs
    .filter(({ index }) => index !== placed.anchor.index)
    .map(({ written, index }) => removalOf(source, commentsOf(source, written), index < placed.anchor.index));
  if (removed.length < rungs.length) return { written: replace(anchor, text), removed };
  const margin = source.lines.newlineAt(anchor.end) + source.lines.indentAt(anchor.start);
  return { written: insert(anchor.end, margin + text), removed };
}

/** A member of a union goes with the `|` before it. Comments stay where they are. */
function unionEdits(source: Source, { ladder, anchor }: Placed, printer: SlotPrinter): Edit[] {
  const text = printer.print(ladder.top.term.node);
  const inner = source.tokens.commentsIn(anchor.written).filter((comment) => !text.includes(source.textOf(comment)));
  const removals = ladder.rungs.flatMap(({ written, index }) => {
    const previous = ladder.group.alternatives[index - 1]?.written;
    if (index === anchor.index || !previous) return [];
    const range = { start: endOf(previous), end: endOf(written) };
    const comments = commentsTextOf(source, range);
    // A line comment needs its line break, unless the line ends here anyway.
    const endsLine = /^[ \t]*[\r\n]/.test(source.text.slice(range.end, range.end + 80));
    return replace(range, comments && ` ${endsLine ? comments.trimEnd() : comments}`);
  });
  return [replace(anchor.written, inner.map((comment) => inlineComment(source, comment)).join('') + text), ...removals];
}

/** Neighbouring removals may both claim the blank line between them. */
function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else result.push({ start: startOf(span), end: endOf(span) });
  }
  return result;
}

/** The edits for one site, and the helper types that they name. */
export function collapseEdits(
  source: Source,
  site: readonly Placed[],
  helpers: HelperTypes,
): { edits: Edit[]; used: Helper[] } {
  const parts = site.map((placed) => {
    const printer = new SlotPrinter(source, placed, helpers);
    if (isUnionGroup(placed.ladder.group)) return { edits: unionEdits(source, placed, printer), removed: [], used: [] };
    const { written, removed } = overloadEdits(source, placed, printer);
    return { edits: [written], removed, used: [...printer.usedHelpers] };
  });
  const removals = joined(parts.flatMap(({ removed }) => removed)).map(remove);
  return { edits: [...parts.flatMap(({ edits }) => edits), ...removals], used: parts.flatMap(({ used }) => used) };
}
