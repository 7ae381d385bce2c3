import fs from 'node:fs';
import { dialectsOf } from '../lib/parse/dialect';
import { parseLazily } from '../lib/parse/lazy/parse';
import { parseAs } from '../lib/parse/parse';
import { scriptsOf } from '../lib/pipeline/scripts';
import { NO_PROJECT } from '../lib/project/facts';

const [SCRIPT, MODULE] = dialectsOf('a.js', '');
const UNREAD = /^(?:loc|trailingComma\w*|topLevelAwait)$/;

/** A tree with sorted keys, and without empty fields and the notes that no transform reads. */
function normalised(value) {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? `${value}` : value;
  const fields = Object.keys(value)
    .filter((key) => !UNREAD.test(key))
    .sort();
  const kept = fields.map((key) => [key, normalised(value[key])]).filter(([, field]) => field);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
const shapeOf = ({ program, comments }) => JSON.stringify(normalised([program, comments]));

/** The code at two depths, each of which is parsed on its own. */
const scriptWith = (code) =>
  `#!/bin/node\nasync function outer() { 'use\\x20asm'; ${code}\n; (function () { ${code}\n; ${LONG} }); }`;
const LONG = `/*${' '.repeat(60)}*/`;

test.each([
  'async2/dist/async.js',
  'async2/dist/async.min.js',
  'neo-async/async.js',
  'tslib/tslib.js',
  'tslib/tslib.es6.js',
  'commander',
])('the lazy tree of %s is that of a full parse', (name) => {
  const text = fs.readFileSync(require.resolve(name), 'utf8');
  const [dialect] = dialectsOf(name.replace(/(\.js)?$/, '.js'), text);
  expect(shapeOf(parseLazily(text, dialect)) === shapeOf(parseAs(text, dialect))).toBe(true);
});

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
  `switch (a) { case 1: { b = { c: 1, ${LONG} }; break } }`,
  `({ a = { b ${LONG} } } = c, ({ d ${LONG} }) => { e ${LONG} })`,
  `(async function* () { a = { [yield (b)]: await (c), async [await (d)]() { await (e) ${LONG} } } })`,
  `a = b ${LONG.replace(' ', `\n${' '.repeat(50)}`)} ++c; (${LONG.replace(' ', ' '.repeat(50))}(d))`,
  'class A { static async *[a]() {} get b() {} constructor() {} }',
  '({ a, b = 1, ...c } = { get d() {}, e() {}, [f]: null, 1: true }); (a) => (((a)))',
  'a?.b(1n, import(c), new.target)',
  'a: for (const [b, , c] of d) try { e`f${/g/u}` } catch { continue a }',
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
    `import a from 'a'\nexport { a }\nexport default function () { ${code} ${LONG} }\nexport const b = 1`;
  expect(shapeOf(parseLazily(moduleWith('a()'), MODULE))).toBe(shapeOf(parseAs(moduleWith('a()'), MODULE)));
  expect(parseLazily(moduleWith('with (a);'), MODULE)).toBeUndefined();
});

// Babel gives the same tree, so without this test a run could fall back to it for every file and only get slower.
describe('the parser that a transform gets', () => {
  const isLazy = (path, text, project = {}) =>
    scriptsOf(path, text, { ...NO_PROJECT, ...project })[0].parse().parsed.deferred !== undefined;
  const code = `function f() { g.apply(null, arguments) ${LONG} }`;

  test.each(
    [
      ['a.js', code],
      ['a.cjs', code],
      ['a.mjs', `export ${code}`],
      ['a.js', `import g from 'g'; export ${code}`],
      ['a.js', code, { packageType: 'module' }],
      ['a.js', fs.readFileSync(require.resolve('async2/dist/async.js'), 'utf8')],
    ].map(([path, text, project]) => ({ path, text, project })),
  )('is the lazy one for plain JavaScript, case $#: $path', ({ path, text, project }) => {
    expect(isLazy(path, text, project)).toBe(true);
  });

  test('is Babel for TypeScript and JSX', () => {
    expect([isLazy('a.ts', `let a: number; ${code}`), isLazy('a.js', `<a />; ${code}`)]).toEqual([false, false]);
  });
});
