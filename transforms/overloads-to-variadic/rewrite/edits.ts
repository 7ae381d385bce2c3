import { commentsTextOf, inlineComment } from '../../../lib/rewrite/comments';
import { withOwnLines } from '../../../lib/rewrite/statements';
import type { Source } from '../../../lib/source';
import { insert, remove, replace, type Edit } from '../../../lib/text/edits';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import type { Placed } from '../check/plan';
import { isUnionGroup } from '../find';
import { isGeneric } from '../match/ladders';
import type { Helper, HelperTypes } from './helper-types';
import { printOverload } from './print-overload';
import { printSignature, separatorOf, terminatorOf } from './print-signature';
import { SlotPrinter } from './print-slots';
import { commentsOf, type Commented } from './rung-comments';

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

/** What goes between two overloads: a space, a line break or an empty line, as between the rungs. */
function gapAt(source: Source, { ladder }: Placed, anchor: Commented): string {
  const { lines, text } = source;
  if (!lines.isFirstOnLine(anchor.start) && anchor.trailing.length === 0) return ' ';
  const [first, second] = ladder.rungs
    .toSorted((a, b) => a.index - b.index)
    .slice(-2)
    .map(({ written }) => commentsOf(source, written));
  const isSpaced = /\n[ \t\r]*\n[ \t]*$/.test(text.slice(first?.end, second?.start).slice(-200));
  return lines.newlineAt(anchor.end).repeat(isSpaced ? 2 : 1) + lines.indentAt(anchor.start);
}

function overloadEdits(source: Source, placed: Placed, printer: SlotPrinter): { written: Edit; removed: Span[] } {
  const anchor = commentsOf(source, placed.anchor.written);
  const text = printOverload(source, placed, printer, anchor);
  const removed = (placed.keepsRungs ? [] : placed.ladder.rungs)
    .filter(({ index }) => index !== placed.anchor.index)
    .map(({ written, index }) => removalOf(source, commentsOf(source, written), index < placed.anchor.index));
  if (placed.side === 'instead') return { written: replace(anchor, text), removed };
  const gap = gapAt(source, placed, anchor);
  // The last member in `{ a(): 1; a(b): 2 }` has no terminator, and needs one if another follows on its line.
  const isOpen = gap === ' ' && terminatorOf(source, placed.anchor.written) === '';
  if (placed.side === 'after' && isOpen)
    return { written: insert(anchor.end, `${separatorOf(source, placed.ladder) || ';'} ${text}`), removed };
  return {
    written: placed.side === 'after' ? insert(anchor.end, gap + text) : insert(anchor.start, text + gap),
    removed,
  };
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

/** Tells `helpers` which mapped types the new signatures of a file repeat. */
export function countMappedTypes(source: Source, plans: readonly Placed[], helpers: HelperTypes): void {
  helpers.whileCounting(() => {
    for (const plan of plans.filter(({ ladder }) => isGeneric(ladder))) {
      const printer = new SlotPrinter(source, plan, helpers);
      printSignature(source, plan.ladder, printer, true);
      if (plan.optionalTail === 'overloads') printSignature(source, plan.ladder, printer, false);
    }
  });
}

/** The edits for one site, and the helper types that they name. */
export function editsFor(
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
