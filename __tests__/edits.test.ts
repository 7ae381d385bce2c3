import fc from 'fast-check';
import { removeDeclarations } from '../lib/rewrite/removal';
import { scriptsOf } from '../lib/pipeline/scripts';
import { applyEdits, composeEdits, sortEdits } from '../lib/text/edits';
import { editsIn, editSteps } from './support/arbitraries';

test('composed edits equal one list after the other', () => {
  const property = fc.property(fc.string({ minLength: 8 }), editSteps(3), editSteps(3), (text, a, b) => {
    const first = editsIn(text, a);
    const middle = applyEdits(text, first);
    const second = editsIn(middle, b);
    expect(applyEdits(text, sortEdits(composeEdits(first, second, middle)))).toBe(applyEdits(middle, second));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('edits that overlap are refused', () => {
  expect(() =>
    sortEdits([
      { start: 0, end: 2, text: '' },
      { start: 1, end: 3, text: '' },
    ]),
  ).toThrow('overlap');
});

test.each([
  ['var x, a, y;', 'var a;'],
  ['var a, /* c */ x, b;', 'var a, /* c */ b;'],
  ['a();\r\n  var x, y;\r\nb();', 'a();\r\nb();'],
  ['a(); var x;\nb();', 'a();\nb();'],
  ['for (var x, y; ; );', 'for (; ; );'],
  ['if (a) var x; else b();', 'if (a) ; else b();'],
  ['a = b\nvar x;\n(c)()', 'a = b\n;\n(c)()'],
  ['a = b\nvar x\n;[c] = d', 'a = b\n;[c] = d'],
  ["import a, { x, y } from 'm';", "import a from 'm';"],
  ["import x, { a, y } from 'm';", "import { a } from 'm';"],
  ["import x, { y } from 'm';\na();", 'a();'],
  ['const { x, a } = m, { y } = n;', 'const { a } = m;'],
])('removing x and y from %j', (text, expected) => {
  const source = scriptsOf('a.js', text)[0].parse();
  const nodes = ['x', 'y'].flatMap((name) => source.scope.lookup(name, source.program)?.declarations ?? []);
  const edits = removeDeclarations(
    source,
    nodes.map(({ id }) => source.tree.parentOf(id)),
  );
  expect(applyEdits(text, sortEdits(edits))).toBe(expected);
});
