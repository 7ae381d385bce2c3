import fc from 'fast-check';
import { sortEdits } from '../../lib/text/edits';

export const shortLines = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength, size: 'max' });

/** Steps for `editsIn`: how much to skip, how much to remove, and what to insert. */
export const editSteps = (maxSkip) => fc.array(fc.tuple(fc.nat(maxSkip), fc.nat(4), shortLines(4)), { maxLength: 6 });

export function editsIn(text, steps) {
  let at = 0;
  const edits = steps.map(([skip, length, inserted]) => {
    const start = Math.min(at + skip, text.length);
    at = Math.min(start + length, text.length);
    return { start, end: at, text: inserted };
  });
  return sortEdits(edits);
}
