import fs from 'node:fs';
import { dialectsOf } from '../lib/syntax/dialect';
import { parseLazily } from '../lib/syntax/lazy-parse';
import { parseAs } from '../lib/syntax/parse';

const [SCRIPT, MODULE] = dialectsOf('a.js', '');
const shapeOf = ({ program, comments }) =>
  JSON.stringify([program, comments], (key, value) => (key === 'loc' ? undefined : value));

/** Long enough to be parsed lazily, with the code at two depths. */
const scriptWith = (code) =>
  `#!/bin/node\nasync function outer() { 'use asm'; ${code}\n; (function () { ${code}\n; /*${' '.repeat(2000)}*/ }); }`;

test.each(['async2/dist/async.js', 'async2/dist/async.min.js', 'neo-async/async.js', 'tslib/tslib.js'])(
  'the lazy tree of %s is that of a full parse',
  (name) => {
    const text = fs.readFileSync(require.resolve(name), 'utf8');
    expect(shapeOf(parseLazily(text, SCRIPT)) === shapeOf(parseAs(text, SCRIPT))).toBe(true);
  },
);

const LONG = `/*${' '.repeat(60)}*/`;

test.each([
  "if (a) /}'/.test(b)",
  "f(a) / 2 + '/}'",
  "a.if(b) / 2 + '/}'",
  "a.return / 2 + '/}'",
  "return /* c */ /[/}]\\/'/",
  "a = [...typeof /}'/]",
  "a = /x/ / 2 + '/}'",
  "a = b / /}'/.lastIndex",
  `a = \`}\${{ b: \`\\\`\${function () { return '}' ${LONG} }}\` }} // \``,
  'a = "\\\\" + "\\"}" // }',
  `a.function(b)\n{ c ${LONG} }`,
  `class A extends B { #x; function\nm() { super.m(this.#x, function () { this.#x ${LONG} }) ${LONG} } }`,
  `(async function a(b = function () { c ${LONG} }) { await (d) ${LONG} })`,
  `({ async *function() { yield (await a) ${LONG} } })`,
])('and so is that of %s', (code) => {
  const text = scriptWith(code);
  expect(shapeOf(parseLazily(text, SCRIPT))).toBe(shapeOf(parseAs(text, SCRIPT)));
});

test.each([
  "{} /}'/",
  "a++ / 2 + '/}'",
  "var a\n/ }'/.test(b)",
  "for (a of /}'/);",
  "return\u00A0/}'/",
  'a <!-- }',
  'let a; let a',
  '<a />',
])('%j is left to a full parse', (code) => {
  expect(parseLazily(scriptWith(code), SCRIPT)).toBeUndefined();
});

test('a module is parsed lazily too, and an error in a body is still found', () => {
  const moduleWith = (code) =>
    `import a from 'a'\nexport { a }\nexport default function () { ${code} ${LONG} }\nexport const b = 1 /*${' '.repeat(2000)}*/`;
  expect(shapeOf(parseLazily(moduleWith('a()'), MODULE))).toBe(shapeOf(parseAs(moduleWith('a()'), MODULE)));
  expect(parseLazily(moduleWith('with (a);'), MODULE)).toBeUndefined();
});
