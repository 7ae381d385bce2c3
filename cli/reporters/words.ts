import { diffArrays } from 'diff';

/** A piece of a line of code. It is marked if it changes, or if a finding is about it. */
export interface Segment {
  text: string;
  isMarked: boolean;
}

/** Past this many changed words, comparing takes long and the marks no longer help. */
const MAX_CHANGED_WORDS = 400;

const BLOCKS_ALIKE = 0.7;
const LINES_ALIKE = 0.5;
const LINES_SEARCHED = 12;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_$]+|\.\.\.|[ \t]+|[^]/gu) ?? [];

/** Splits segments that run over several lines into the segments of each line. */
export function byLine(segments: readonly Segment[]): Segment[][] {
  const lines: Segment[][] = [[]];
  for (const { text, isMarked } of segments) {
    for (const [index, part] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) lines.push([]);
      if (part) lines.at(-1)?.push({ text: part, isMarked });
    }
  }
  return lines;
}

/**
 * Joins marks that a diff leaves in pieces. Two marks with only a space between them become one. And for `f(g(a, 1), b)`
 * to `f(x, b)`, a diff may keep the first `, ` and mark `g(a` and `1), `, where keeping the second marks `g(a, 1)`.
 */
function joined(segments: readonly Segment[]): Segment[] {
  const result: Segment[] = [];
  for (const { text, isMarked } of segments) {
    const [earlier, last] = [result.at(-2), result.at(-1)];
    if (last?.isMarked === isMarked) last.text += text;
    else if (!isMarked || !earlier || !last) result.push({ text, isMarked });
    else if (text.endsWith(last.text)) earlier.text += last.text + text.slice(0, -last.text.length);
    else if (last.text !== ' ') result.push({ text, isMarked });
    else {
      earlier.text += ` ${text}`;
      result.pop();
    }
  }
  return result;
}

interface Comparison {
  before: Segment[][];
  after: Segment[][];
  /** The share of the longer text that both have in common, from 0 to 1. White space does not count. */
  likeness: number;
}

function compare(before: string, after: string): Comparison | undefined {
  const parts = diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: MAX_CHANGED_WORDS });
  if (!parts) return undefined;
  const sideWithout = (other: 'added' | 'removed'): Segment[][] => {
    const own = parts.filter((part) => !part[other]);
    return byLine(joined(own.map((part) => ({ text: part.value.join(''), isMarked: part.added || part.removed }))));
  };
  const sizeOf = (text: string): number => text.replace(/\s/g, '').length;
  const common = parts.flatMap((part) => (part.added || part.removed ? [] : part.value)).join('');
  const likeness = sizeOf(common) / Math.max(1, sizeOf(before), sizeOf(after));
  return { before: sideWithout('added'), after: sideWithout('removed'), likeness };
}

function mostAlike(lines: readonly string[], text: string): (Comparison & { index: number }) | undefined {
  const candidates = lines.slice(0, LINES_SEARCHED).map((line) => compare(line, text));
  const likeness = candidates.map((each) => each?.likeness ?? 0);
  const index = likeness.indexOf(Math.max(...likeness));
  const best = candidates[index];
  return best && best.likeness >= LINES_ALIKE ? { ...best, index } : undefined;
}

/**
 * Marks the words that differ between lines that were removed and the lines that took their place.
 * Where five overloads become one, words that happen to match all over them would be noise. So unless the two blocks are
 * much alike, each new line is compared with the one old line that is most like it, and the others get no marks.
 */
export function markChangedWords(removed: string[], added: string[]): [Segment[][], Segment[][]] {
  const unmarked = (lines: string[]): Segment[][] => lines.map((text) => [{ text, isMarked: false }]);
  const [before, after] = [unmarked(removed), unmarked(added)];
  if (removed.length === 0 || added.length === 0) return [before, after];
  const whole = compare(removed.join('\n'), added.join('\n'));
  const isOneLine = removed.length === 1 && added.length === 1;
  if (whole && (isOneLine || whole.likeness >= BLOCKS_ALIKE)) return [whole.before, whole.after];

  // The new lines may be one signature that was wrapped.
  const wrapped = mostAlike(removed, added.join('\n'));
  if (wrapped) return [before.with(wrapped.index, wrapped.before.flat()), wrapped.after];

  let from = 0;
  for (const [index, line] of added.entries()) {
    const best = mostAlike(removed.slice(from, from + LINES_SEARCHED), line);
    if (!best) continue;
    before[from + best.index] = best.before.flat();
    after[index] = best.after.flat();
    from += best.index + 1;
  }
  return [before, after];
}
