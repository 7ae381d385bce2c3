import { transformSync } from '@babel/core';
import fc from 'fast-check';
import ts from 'typescript';
import { codemod } from '../transforms/arguments-to-rest';
import { observe, readCases } from './support/behaviour';
import { compile } from './support/compile';
import { fixtures } from './support/fixtures';
import { transform, verdicts } from './support/transform';

const ID = 'arguments-to-rest';
const LEFTOVER = /(?<!\w\.)\barguments\b(?!\s*:)/;

/** Rewrites a script, and checks that it does the same and that a second run changes nothing. */
function rewriteAndRun(code, ids = ID, options = {}) {
  const { text } = transform(ids, code, options);
  const before = observe(code);
  expect(before.filter((line) => line.startsWith('threw'))).toEqual([]);
  expect({ text, seen: observe(text) }).toEqual({ text, seen: before });
  expect(transform(ID, text, options).text).toBe(text);
  return text;
}

test.each(readCases(ID))('$kind: $title', ({ kind, code }) => {
  const text = rewriteAndRun(code);
  if (kind === 'rewrite') expect(text).not.toMatch(LEFTOVER);
  rewriteAndRun(code, ID, { provenOnly: true });
});

test('any mix of uses, parameters and modes does the same after the rewrite', () => {
  const index = fc.nat(3);
  const use = fc.oneof(
    index.map((n) => `out(arguments[${n}]);`),
    fc
      .tuple(fc.constantFrom('>', '>=', '<', '<=', '===', '!='), index)
      .map(([test, n]) => `out(arguments.length ${test} ${n});`),
    fc.tuple(index, fc.constantFrom('xs', 'ys')).map(([n, name]) => `var ${name} = [].slice.call(arguments, ${n});`),
    index.map((n) => `var ys = []; for (var i = ${n}; i < arguments.length; i++) ys[i - ${n}] = arguments[i];`),
    index.map((n) => `for (var j = ${n}; j < arguments.length; j++) out(arguments[j]);`),
    fc.constantFrom(
      'out(xs && xs.pop());',
      'out(ys && ys.length);',
      'out(xs);',
      'peek();',
      'a = 9;',
      'out(i);',
      'arguments[0] = 8;',
    ),
    fc.constantFrom(
      'out(show.apply(null, arguments));',
      'out([...arguments].pop());',
      'var zs = arguments; out(zs[0]);',
    ),
  );
  const around = fc.constantFrom(
    '@',
    '@',
    '@',
    'if (a) { @ }',
    'for (var k = 0; k < 2; k++) { @ }',
    '(() => { @ })();',
  );
  const statement = fc.tuple(around, use).map(([outer, inner]) => outer.replace('@', inner));
  const parameters = fc.constantFrom('', '', 'a', 'a, b', 'a = 5', 'a, ...more');
  let changed = 0;
  const property = fc.property(
    fc.boolean(),
    parameters,
    fc.array(statement, { minLength: 1, maxLength: 4 }),
    (strict, list, body) => {
      const code = `${strict ? "'use strict';" : ''} var a = 1, xs, ys, i;
      function f(${list}) { ${body.join(' ')} function peek() { out([xs, ys]); } out([a, xs, ys]); }
      f(); f(0); f(1, 2); f(1, 2, 3, 4, 5); out(f.length);`;
      if (rewriteAndRun(code) !== code) changed++;
    },
  );
  fc.assert(property, { seed: 11, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) });
  expect(changed).toBeGreaterThan(100);
});

describe('what compilers make of rest parameters', () => {
  const compilers = {
    TypeScript: (code) =>
      ts.transpileModule(code, { compilerOptions: { target: 'es5', ignoreDeprecations: '6.0' } }).outputText,
    Babel: (code) =>
      transformSync(code, { presets: [['@babel/preset-env', { modules: false }]], configFile: false }).code,
  };
  const functions = [
    ['function f(...xs) { return xs; }', '(...xs)'],
    ['function f(a, b, ...xs) { xs.push(a); return [b, xs]; }', '(a, b, ...xs)'],
    ['var f = (a, ...xs) => () => xs.pop(); f = f(1, 2, 3);', '(a, ...xs)'],
    ['function f(a, ...xs) { if (a) { return xs.join(); } }', '(a, ...xs)'],
    ['function f(a, ...xs) { return [xs.length, xs[0], xs[1]]; }', '(a, ...'],
    ['function f(a, b = 2, ...xs) { return [a, b, xs]; }', ', ...'],
    ['function f(...xs) { var ys = []; for (var x of xs) ys.push(x); return ys; }', '(...xs)'],
    ['function f(...xs) { return xs.map(function (x, ...ys) { return [ys[0], xs.length]; }); }', '(...xs)'],
    ['var o = { m(a, ...xs) { return [this === o, xs]; } }; function f(a) { return o.m(a, 1); }', '(a, ...xs)'],
  ];
  const calls = 'out([f(), f(1), f(1, undefined), f(1, 2, 3, 4)]); out(f.length);';

  describe.each(Object.keys(compilers))('%s', (compiler) => {
    test.each(functions)('%s', (source, parameters) => {
      const compiled = compilers[compiler](`${source} ${calls}`);
      expect(compiled).toMatch(LEFTOVER);
      const text = rewriteAndRun(compiled);
      expect(text).not.toMatch(LEFTOVER);
      expect(text).toContain(parameters);
    });

    const forwarding = 'function f(a, ...xs) { return show(a, ...xs); } function g(...ys) { return f(...ys, 0); }';

    test('with apply-to-spread after it, the source comes back', () => {
      const text = rewriteAndRun(compilers[compiler](`${forwarding} out(g(1, 2));`), `${ID},apply-to-spread`);
      expect(text.replace(/\s+/g, ' ')).toContain(`${forwarding} out(g(1, 2));`);
    });

    test('with apply-to-spread before it, no workaround is left either', () => {
      const text = rewriteAndRun(compilers[compiler](`${forwarding} out(g(1, 2));`), `apply-to-spread,${ID}`);
      expect(text).toMatch(/function f\(a, \.\.\.xs\)[^]*function g\(\.\.\.ys\)/);
      expect(text).not.toMatch(/arguments|apply|__spread/);
    });
  });
});

test.each([`${ID},apply-to-spread`, `apply-to-spread,${ID}`])('%s leaves neither arguments nor apply', (ids) => {
  const code = `function f() { return show.apply(null, arguments); }
    function g(a) { return show.apply(undefined, [].slice.call(arguments, 1)); } out([f(1, 2), g(1, 2)]);`;
  expect(rewriteAndRun(code, ids)).toBe(`function f(...args) { return show(...args); }
    function g(a, ...rest) { return show(...rest); } out([f(1, 2), g(1, 2)]);`);
});

test('TypeScript compiles under strict before and after, and its overloads still decide the calls', () => {
  const { input } = fixtures.find(({ id, name }) => id === ID && name === 'typed');
  const source = `declare const console: { log(value: unknown): void };\n${input}
    // @ts-expect-error
    format('a', 'b');
    export const handler: (event: Date) => void = function () { const all: string[] = Array.from(arguments); };
    export function local() { type Row = { id: 1 }; const rows: Row[] = Array.from(arguments); return rows; }
    export function passed() { const all = Array.from(arguments) as string[]; return all; }
    [1].forEach(passed);`;
  const { text } = transform(ID, source, { path: 'input.ts' });
  expect(compile({ 'before.ts': source, 'after.ts': text })).toEqual([]);
  expect(text.match(/\barguments\b/g)).toHaveLength(2);
});

test('a Flow function gets a type too', () => {
  expect(transform(ID, '// @flow\nfunction f(a: number) { return arguments[1]; }').text).toContain(
    '(a: number, ...rest: any[])',
  );
});

test('an alias of slice goes only where no other script can use it', () => {
  const code = 'var slice = [].slice;\nfunction f() { return slice.call(arguments); }\n';
  expect(transform(ID, code).text).toContain('var slice');
  expect(transform(ID, `${code}if (typeof module === 'object') module.exports = f;`).text).toContain('var slice');
  expect(transform(ID, `${code}module.exports = f;`).text).toBe(
    'function f(...args) { return args; }\nmodule.exports = f;',
  );
});

test('--proven-only keeps the copy and its helper where it turns the function down', () => {
  const code = 'export function f() { var cut = [].slice, xs = cut.call(arguments); return xs[key] + arguments[key]; }';
  const result = transform(ID, code, { provenOnly: true });
  expect([result.text, verdicts(result)]).toEqual([code, ['left not-proven']]);
});

test('a file that has the word only in prose or as a property is not parsed', () => {
  expect(codemod.mayMatch('// The arguments to a call.\nnode.arguments.length')).toBe(false);
  expect(['f(...arguments)', 'arguments as any', 'a. // b.\narguments'].map(codemod.mayMatch)).toEqual([
    true,
    true,
    true,
  ]);
});
