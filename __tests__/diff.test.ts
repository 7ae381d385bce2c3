import { applyPatch } from 'diff';
import fc from 'fast-check';
import { applyEdits } from '../lib/text/edits';
import { headerOf, hunksOf } from '../runner/diff';
import { editsIn, editSteps, shortLines } from './support/arbitraries';

test('the diff of any edits gives the edited text', () => {
  const property = fc.property(shortLines(90), editSteps(30), (before, steps) => {
    const edits = editsIn(before, steps);
    expect(applyPatch(before, headerOf('a.js') + hunksOf(before, edits))).toBe(applyEdits(before, edits));
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});
