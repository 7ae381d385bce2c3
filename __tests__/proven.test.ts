import { CHAINS, describeDifference, search } from './support/programs/search';
import { transform } from './support/transform';

const PROGRAMS = 300;

test('a generated program shows the same after every proven rewrite', () => {
  const rewrite = (chain, text) => transform(chain, text, { provenOnly: true }).text;
  const { differences, changedBy, threw } = search({ rewrite, seed: 1, programs: PROGRAMS, most: 1 });

  expect(differences.map(describeDifference).join('\n')).toBe('');
  // The search proves nothing if the transforms leave the programs alone, or the programs stop early.
  for (const chain of CHAINS) expect(changedBy[chain]).toBeGreaterThan(PROGRAMS / 6);
  expect(threw).toBeLessThan(PROGRAMS / 5);
});

test.each([
  ['spreads any list', /\bshow\.apply\(null, (\w+)\)/g, 'show(...$1)'],
  ['takes arguments for an array', /\[\]\.slice\.call\(arguments\)/g, 'arguments'],
])('the search refutes a rewrite that %s, with a small program', (_, pattern, replacement) => {
  const rewrite = (chain, text) => text.replace(pattern, replacement);
  const { differences } = search({ rewrite, seed: 1, programs: 3000, most: 1 });

  expect(differences).toHaveLength(1);
  expect(differences[0].text.replace(/\s+/g, ' ').length).toBeLessThan(150);
});
