import { diffArrays } from 'diff';

/** A piece of a line of code. It is marked if it changes, or if a finding is about it. */
export interface Segment {
  text: string;
  isMarked: boolean;
}

/** Past this many changed words, comparing takes long and the marks no longer help. */
const MAX_CHANGED_WORDS = 400;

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
 * In `f(g(a, 1), b)` to `f(x, b)`, a diff may keep the first `, ` and mark `g(a` and `1), `. Keeping the second is as
 * short, and leaves `g(a, 1)` in one piece.
 */
function joined(segments: readonly Segment[]): Segment[] {
  const result: Segment[] = [];
  for (const { text, isMarked } of segments) {
    const [earlier, last] = [result.at(-2), result.at(-1)];
    if (last?.isMarked === isMarked) last.text += text;
    else if (isMarked && earlier && last && text.endsWith(last.text)) {
      earlier.text += last.text + text.slice(0, -last.text.length);
    } else result.push({ text, isMarked });
  }
  return result;
}

/** Marks the words that differ between lines that were removed and the lines that took their place. */
export function markChangedWords(removed: string[], added: string[]): [Segment[][], Segment[][]] {
  const unmarked = (lines: string[]): Segment[][] => lines.map((text) => [{ text, isMarked: false }]);
  const parts =
    removed.length > 0 &&
    added.length > 0 &&
    diffArrays(wordsOf(removed.join('\n')), wordsOf(added.join('\n')), { maxEditLength: MAX_CHANGED_WORDS });
  if (!parts) return [unmarked(removed), unmarked(added)];
  const sideWithout = (other: 'added' | 'removed'): Segment[][] => {
    const own = parts.filter((part) => !part[other]);
    return byLine(joined(own.map((part) => ({ text: part.value.join(''), isMarked: part.added || part.removed }))));
  };
  return [sideWithout('added'), sideWithout('removed')];
}
