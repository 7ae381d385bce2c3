import { diffLines } from 'diff';
import type { Edit } from '../lib/text/edits';

/** Past this many changed lines, finding the lines in common takes too long, and the text becomes one edit. */
const MAX_CHANGED_LINES = 4000;

const isLowSurrogate = (text: string, index: number): boolean => /[\uDC00-\uDFFF]/.test(text.charAt(index));

/** The edit less what its two ends have in common with the old text. It never parts the halves of a character. */
function trimmed(edit: Edit, before: string): Edit {
  const [old, { text }] = [before.slice(edit.start, edit.end), edit];
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  if (head > 0 && isLowSurrogate(old, head)) head--;
  while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (tail > 0 && isLowSurrogate(old, old.length - tail)) tail--;
  return { start: edit.start + head, end: edit.end - tail, text: text.slice(head, text.length - tail) };
}

/** Small, sorted edits that turn one text into another. */
export function editsBetween(before: string, after: string): Edit[] {
  const parts = diffLines(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return [trimmed({ start: 0, end: before.length, text: after }, before)];
  const edits: Edit[] = [];
  let reached = 0;
  for (const { added, removed, value } of parts) {
    const start = reached;
    if (!added) reached += value.length;
    if (!added && !removed) continue;
    const last = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({ start: last?.start ?? start, end: reached, text: (last?.text ?? '') + (added ? value : '') });
  }
  // Whole lines that come or go stay whole.
  return edits.map((edit) => (edit.start < edit.end && edit.text !== '' ? trimmed(edit, before) : edit));
}

/** The lines that a diff of the two texts adds and removes. */
export function countChangedLines(before: string, after: string): number {
  const parts = diffLines(before, after, { maxEditLength: MAX_CHANGED_LINES });
  return parts?.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0) ?? Infinity;
}
