import ts from 'typescript';
import { transform, verdicts } from './support/transform';

const BOTH = ['arguments-to-rest,apply-to-spread', 'apply-to-spread,arguments-to-rest'];
const compiled = (code) =>
  ts.transpileModule(code, {
    compilerOptions: { target: ts.ScriptTarget.ES5, downlevelIteration: true, ignoreDeprecations: '6.0' },
  }).outputText;
const FORWARDING = compiled('export function f() { return g(1, ...arguments); }\nfunction g(...xs) { return xs; }');
const resultOf = (code) => new Function('exports', `${code}; return exports.f(2, 3);`)({});

test.each(BOTH)('%s reaches its end state in one run', (ids) => {
  const { text } = transform(ids, FORWARDING, { todo: true });
  expect(text).not.toMatch(/arguments|apply|__spreadArray|__read|TODO/);
  expect(resultOf(text)).toEqual([1, 2, 3]);
  expect(transform(ids, text, { todo: true })).toMatchObject({ text, findings: [] });
});

test.each(BOTH)('%s reports nothing on a helper that it removed', (ids) => {
  const firstOwnLine = FORWARDING.split('\n').findIndex((line) => line.startsWith('function f')) + 1;
  const lines = transform(ids, FORWARDING).findings.map(({ line }) => line);
  expect(Math.min(...lines)).toBe(firstOwnLine);
});

test('a transform that runs again does not report what it wrote itself', () => {
  const source = "require('async').applyEach(fns, a, b, function () {});\nMath.max.apply(null, [1, 2]);";
  expect(verdicts(transform('apply-each-array-args,apply-to-spread', source))).toEqual(['proven', 'proven']);
});
