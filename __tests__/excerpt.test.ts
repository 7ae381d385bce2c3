import fc from 'fast-check';
import { changeExcerpt, siteExcerpt } from '../cli/reporters/excerpt';
import { applyEdits } from '../lib/text/edits';
import { Lines } from '../lib/text/lines';

const pieces = (maxLength) =>
  fc.array(fc.constantFrom('a', 'bb', ' ', '(', ', ', '\n', '\n', '\r\n'), { maxLength, size: 'max' });
const fileOf = (text) => ({ text, lines: new Lines(text) });
const linesOf = (text) => text.split(/\r?\n/).map((line) => line.trim());
const textOf = ({ segments }) =>
  segments
    .map(({ text }) => text)
    .join('')
    .trim();

test("a diff has the file's lines under their numbers, and applying it gives the new file", () => {
  // Each part of the file is kept, or replaced by the second text.
  const parts = fc.array(fc.tuple(pieces(12), fc.option(pieces(6), { freq: 2 })), { maxLength: 12, size: 'max' });
  const property = fc.property(parts, (chosen) => {
    let text = '';
    const edits = chosen.flatMap(([old, replacement]) => {
      const start = text.length;
      text += old.join('');
      return replacement ? { start, end: text.length, text: replacement.join('') } : [];
    });
    const before = linesOf(text);
    const after = [];
    let reached = 0;
    for (const row of changeExcerpt(fileOf(text), edits).filter(({ kind }) => kind !== 'gap')) {
      if (row.kind !== 'added') {
        expect(textOf(row)).toBe(before[row.line - 1]);
        after.push(...before.slice(reached, row.line - 1));
        reached = row.line;
      }
      if (row.kind !== 'removed') after.push(textOf(row));
    }
    after.push(...before.slice(reached));
    // An excerpt leaves out blank lines at its ends, so only the others can be compared.
    expect(after.filter(Boolean)).toEqual(linesOf(applyEdits(text, edits)).filter(Boolean));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('of a long site that was left, only the first lines are shown', () => {
  const text = `before();\nfunction f() {\n${'  line();\n'.repeat(50)}}\n`;
  const rows = siteExcerpt(fileOf(text), { start: text.indexOf('function'), end: text.length - 1 });
  expect(rows.map(({ kind }) => kind)).toEqual(['context', ...Array(8).fill('site')]);
  expect(textOf(rows.at(-1))).toBe('line(); …');
});
