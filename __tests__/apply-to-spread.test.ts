import { observe, readCases } from './support/behaviour';
import { compile } from './support/compile';
import { transform, verdicts } from './support/transform';

const run = (code, options = {}) => transform('apply-to-spread', code, options);
const cases = [...readCases('apply-to-spread'), ...readCases('apply-to-spread-more')];

test.each(cases)('$kind: $title', ({ kind, code }) => {
  const before = observe(code);
  expect(before).not.toEqual([]);
  expect(before).not.toContain('threw SyntaxError');
  const checked = new Set([code]);
  for (const options of [{}, { call: true }, { provenOnly: true }]) {
    const { text } = run(code, options);
    if (kind === 'rewrite' && !('provenOnly' in options)) expect(text).not.toMatch(/\.apply\b/);
    if (checked.has(text)) continue;
    checked.add(text);
    expect(observe(text)).toEqual(before);
    expect(run(text, options).text).toBe(text);
  }
});

test.each(readCases('evidence'))('after arguments-to-rest, $kind: $title', ({ kind, code }) => {
  const { text } = transform('arguments-to-rest,apply-to-spread', code);
  expect(observe(code)).not.toEqual([]);
  expect(observe(text)).toEqual(observe(code));
  if (kind === 'rewrite') expect(text).not.toMatch(/\.apply\b|\barguments\b/);
});

test.each([
  ['function g(o: Options) {', 'proven'],
  ['function g(o: Options = {} as Options) {', 'assumed list-is-array'],
  ['function g() { const o = {} as Options;', 'assumed list-is-array'],
  ['function g() { const o: Options = <any>load();', 'assumed list-is-array'],
])('a typed property after `%s` is %s', (head, verdict) => {
  const code = `interface Options { xs: number[] } export ${head} f.apply(null, o.xs); }`;
  expect(verdicts(run(code, { path: 'input.ts' }))).toEqual([verdict]);
});

test.each([
  ['xs: number[] = [];', 'proven'],
  ['xs: number[]; constructor(xs) { this.xs = xs; }', 'proven'],
  ['constructor(private xs: number[]) {}', 'proven'],
  ['abstract xs: number[];', 'proven'],
  ['xs: number[];', 'assumed list-is-array'],
  ['xs!: number[];', 'assumed list-is-array'],
  ['@Input() xs: number[];', 'assumed list-is-array'],
  ['xs: number[]; constructor(xs) { if (ready) this.xs = xs; }', 'assumed list-is-array'],
])('the field `%s` is %s', (field, verdict) => {
  const code = `export abstract class Job { ${field} run() { f.apply(null, this.xs); } }`;
  expect(verdicts(run(code, { path: 'input.ts' }))).toEqual([verdict]);
});

test.each([
  ['function g(...xs) { f.apply(null, xs); }', 'proven'],
  ['const xs = [1].map(g).slice(1); f.apply(null, xs);', 'proven'],
  ['function g() { f.apply(null, [].slice.call(arguments, 1)); }', 'proven'],
  ['var slice = Array.prototype.slice; function g() { f.apply(null, slice.call(arguments, 1)); }', 'proven'],
  ['let xs = []; xs = [1]; f.apply(null, xs);', 'proven'],
  ['const [, ...xs] = g(); f.apply(null, xs);', 'proven'],
  ['function list() { return [1]; } f.apply(null, list());', 'proven'],
  ['function g(xs) { if (Array.isArray(xs)) f.apply(null, xs); }', 'proven'],
  ['/** @type {Array<number>} */ const xs = g(); f.apply(null, xs);', 'proven'],
  ['/* @flow */ function g(xs: Array<?number>) { f.apply(null, xs); }', 'proven'],
  ['function g(xs) { f.apply(null, xs); }', 'assumed list-is-array'],
  ['let xs = []; xs = g(); f.apply(null, xs);', 'assumed list-is-array'],
  ['f.apply(null, _.map(xs, g));', 'assumed list-is-array'],
  ['const xs = ready && [1]; f.apply(null, xs || []);', 'proven'],
  ['const xs = ready && [1]; if (xs) f.apply(null, xs);', 'proven'],
  ['const xs = ready && [1]; f.apply(null, xs ?? []);', 'assumed list-is-array'],
  ['const xs = ready && [1]; if (xs != null) f.apply(null, xs);', 'assumed list-is-array'],
  ['function list() { return [g][0].call(null); } f.apply(null, list());', 'assumed list-is-array'],
  ["const o = { '': [1] }; f.apply(null, o['']);", 'assumed list-is-array'],
  ['let xs; xs = [1]; f.apply(null, xs);', 'proven'],
  ['let xs; if (c) xs = [1]; f.apply(null, xs);', 'left nullish-list'],
  ['function g(xs) { if (xs == null) log(); f.apply(null, xs); }', 'left nullish-list'],
  ['/** @param {Array} [xs] */ function g(xs) { f.apply(null, xs); }', 'left nullish-list'],
  ['/** @param {Array} xs */ function g(xs) { f.apply(null, xs); }', 'proven'],
  ['/** @param {Array} xs */ function g(xs) { log(arguments.length); f.apply(null, xs); }', 'assumed list-is-array'],
  ['/** @param {?Array} xs */ const g = (xs) => f.apply(null, xs);', 'left nullish-list'],
  ['/* @flow */ function g(xs: ?Array<number>) { f.apply(null, xs); }', 'left nullish-list'],
  ['/** @param {Set<number>|number[]} xs */ function g(xs) { f.apply(null, xs); }', 'left not-an-array'],
  ["import R from 'ramda'; R.apply(null, xs);", 'left own-apply'],
  ["import * as rules from './rules'; rules.apply(null, xs);", 'left own-apply'],
  ['Array.prototype.push.apply(unknown, xs);', 'left other-receiver'],
  ["f.apply(null, 'a b'.split(' '));", 'proven'],
  ["function g(s) { if (typeof s === 'string') f.apply(null, s.split(' ')); }", 'proven'],
  ["function g(s) { f.apply(null, s.split(' ')); }", 'assumed list-is-array'],
  ['function g(o) { if (Array.isArray(o.xs)) f.apply(null, o.xs); }', 'proven'],
  ['function g(o) { if (Array.isArray(o.xs)) { h(); f.apply(null, o.xs); } }', 'assumed list-is-array'],
  ["import logic from 'logic'; logic.apply(null, [1]);", 'assumed callee-is-function'],
  ["import { sum } from 'sum'; sum.apply(null, [1]);", 'proven'],
  ["import _ from 'lodash'; _.zip.apply(null, [[1]]);", 'proven'],
  ['_.zip.apply(null, [[1]]);', 'assumed well-known-library'],
  ['$.extend.apply(null, [{}]);', 'left detached-method'],
  ['exports.plugin = { apply() {} }; function g(f) { f.apply(null, arguments); }', 'proven'],
  ['use({ apply() {} }); function g() { console.log.apply(console, arguments); }', 'proven'],
  ['use({ apply() {} }); function g(f) { f.apply(null, arguments); }', 'assumed callee-is-function'],
  ['class E { constructor() { this.rule = new Rule(); } run() { this.rule.apply(this, [1]); } }', 'left own-apply'],
  ['Ember.Object.extend({ init() { this.setup.apply(this, arguments); } });', 'assumed needs-no-ember-super'],
  ['Ember.Object.extend({ init() { this._super.apply(this, arguments); } });', 'proven'],
  ['Backbone.View.extend({ init() { this.setup.apply(this, arguments); } });', 'proven'],
  ["require.apply(null, ['fs']);", 'assumed require-is-not-hidden'],
  ['function load() { return module.require.apply(module, arguments); }', 'assumed require-is-not-hidden'],
  ["require.resolve.apply(require, ['fs']);", 'assumed require-is-not-hidden'],
  [
    "function g(require) { const find = require.resolve; find.apply(require, ['fs']); }",
    'assumed require-is-not-hidden',
  ],
  ["define(function (require) { require.apply(null, ['fs']); });", 'assumed require-is-not-hidden'],
  ["schema.require.apply(schema, ['name']);", 'proven'],
])('%s is %s', (code, verdict) => {
  expect(verdicts(run(code))).toEqual([verdict]);
});

test.each([
  ['function g(...xs) { f.apply(null, [0].concat(xs, [h()])); }', 'function g(...xs) { f(0, ...xs, h()); }'],
  ['function g(o) { var m = o.push; m.apply(o, [1]); }', 'function g(o) { o.push(1); }'],
  ['f.apply(null, [0].concat(x));', 'f(...[0].concat(x));'],
  ['var _a, _b; (_a = g()).m.apply(_a, [1]);', 'var _b; g().m(1);'],
  ["import { __spread } from 'tslib';\nf.apply(void 0, __spread(a));\n", 'export {};\nf(...a);\n'],
  [
    "const { __spread, __assign } = require('tslib'); f.apply(void 0, __spread(a));",
    "const { __assign } = require('tslib'); f(...a);",
  ],
  ['f.apply(null, [\r\n\ta,\r\n\tb\r\n]);\r\n', 'f(\r\n\ta,\r\n\tb\r\n);\r\n'],
])('%j becomes %j', (code, expected) => {
  expect(run(code).text).toBe(expected);
});

test('--proven-only keeps the temporary and the helper of a site that it turns down', () => {
  const lines = ["import { __spread } from 'tslib';", 'var _a;', '(_a = g()).m.apply(_a, __spread(xs));'];
  const { text } = run([...lines, '(_a = g()).m.apply(_a, __spread([1]));'].join('\n'), { provenOnly: true });
  expect(text).toBe([...lines, 'g().m(1);'].join('\n'));
});

describe('in a published package', () => {
  const project = { isPublished: true };

  test.each([
    'module.exports = function (xs) { return f.apply(null, xs); };',
    'export function g(options) { f.apply(null, options.args); }',
    'export function g({ args }) { f.apply(null, args); }',
    'export function g(xs) { f.apply(null, xs || []); }',
    'export function g(xs) { const copy = xs.slice(1); f.apply(null, copy); }',
    'export function g(rows) { rows.forEach((row) => f.apply(null, row)); }',
    'export function g(rows) { for (const row of rows) f.apply(null, row); }',
    'export function g() { f.apply(null, arguments[0]); }',
    'function inner(xs) { f.apply(null, xs); } export function g(ys) { inner(ys); }',
    'export const make = () => (xs) => f.apply(null, xs);',
    'function A() {} A.prototype.run = function (xs) { f.apply(null, xs); }; module.exports = A;',
    'export class A { constructor(xs) { this.xs = xs; } run() { f.apply(null, this.xs); } }',
    'define(function () { return { run: function (xs) { f.apply(null, xs); } }; });',
    'function top(xs) { return f.apply(null, xs); }',
  ])('%s is left, but for --assume-arrays', (code) => {
    expect(verdicts(run(code, { project }))).toEqual(['left public-list']);
    expect(verdicts(run(code, { project, assumeArrays: true }))).toEqual(['assumed list-is-array']);
    expect(verdicts(run(code))).toEqual(['assumed list-is-array']);
  });

  test.each([
    ['function inner(xs) { f.apply(null, xs); } export function g() { inner([1]); }', 'assumed list-is-array'],
    ['export class A { #run(xs) { f.apply(null, xs); } }', 'assumed list-is-array'],
    ['export function g(xs) { if (isArray(xs)) f.apply(null, xs); }', 'assumed list-is-array'],
    ['export function g() { f.apply(null, load()); }', 'assumed list-is-array'],
    ['export function g(xs) { if (Array.isArray(xs)) f.apply(null, xs); }', 'proven'],
    ['export function g(...xs) { f.apply(null, xs); }', 'proven'],
    ['/** @param {number[]} xs */ export function g(xs) { f.apply(null, xs); }', 'proven'],
  ])('%s is %s', (code, verdict) => {
    expect(verdicts(run(code, { project }))).toEqual([verdict]);
  });
});

describe('TypeScript', () => {
  const PRELUDE = `
    declare function two(x: number, y: number): void;
    declare function lead(x: string, ...rest: number[]): void;
    declare function loose(x?: number, y?: number): void;
    declare const list: number[], pair: [number, number], either: [1, 2] | [3, 4], rows: number[][], words: string[];
    declare const frozen: readonly number[], anything: any;
  `;
  const REWRITTEN = [
    'two.apply(null, pair);',
    'two.apply(null, list as [number, number]);',
    'Math.max.apply(null, anything as any);',
    'loose.apply(null, list);',
    "lead.apply(null, ['a', ...list]);",
    '(two as any).apply(null, list);',
    'Math.max.apply(null, frozen);',
    'Array.prototype.push.apply(list, frozen);',
    '([] as number[]).concat.apply([], rows);',
    '[].concat.apply([] as number[], rows);',
    'function f<A extends unknown[]>(g: (...a: A) => void, a: A) { g.apply(null, a); }',
    'function f(a: Parameters<typeof two>) { two.apply(null, a); }',
    'function o(a: string): void; function o(...a: number[]): void; function o() {} o.apply(null, list);',
  ];
  const LEFT = [
    'two.apply(null, list);',
    'two.apply(null, either);',
    'two.apply(null, anything);',
    'two.apply(null, [1]);',
    'lead.apply(null, anything);',
    'const xs = [1, 2]; two.apply(null, xs);',
    'function f() { two.apply(null, arguments); }',
    'function f(...xs) { two.apply(null, xs); }',
    'function f(g: (x: number) => void) { g.apply(null, list); }',
    'const arrow = (x: number) => x; arrow.apply(null, list);',
    'class A { m(x: number) {} f() { this.m.apply(this, list); } }',
    'class A { m(x: number) {} } class B extends A { m() { super.m.apply(this, list); } }',
    'interface I { m(x: number): void } function f(i: I) { i.m.apply(i, list); }',
    'class A { constructor(x: number) {} } new (Function.prototype.bind.apply(A, [null as any].concat(list)))();',
    'function f(this: Date) {} f.apply(undefined, []);',
    'function f<A extends unknown[]>(g: (...a: A) => void) { g.apply(null, list); }',
    'list.splice.apply(list, list);',
    'Math.pow.apply(null, list);',
    'Atomics.add.apply(Atomics, list as any);',
    'Array.prototype.push.apply(list, words);',
    'Array.prototype.push.apply(frozen, list);',
  ];
  const filesOf = (texts) => Object.fromEntries(texts.map((text, index) => [`case${index}.ts`, text]));
  const moduleOf = (line) => `${PRELUDE}${line}\nexport {};`;
  const LOOSE = { strict: false, strictNullChecks: true };

  test('the output compiles wherever the input does', () => {
    const inputs = [...REWRITTEN, ...LEFT].map(moduleOf);
    const results = inputs.map((input) => run(input, { path: 'input.ts' }));
    expect(compile(filesOf(inputs), LOOSE)).toEqual([]);
    expect(compile(filesOf(results.map(({ text }) => text)), LOOSE)).toEqual([]);
    expect(REWRITTEN.filter((_, index) => results[index].text.includes('.apply'))).toEqual([]);
  });

  test.each([...LEFT, '[].concat.apply([], rows);'])('%s is left', (line) => {
    expect(verdicts(run(moduleOf(line), { path: 'input.ts' }))).toEqual(['left would-not-compile']);
  });

  test('for an ES5 target, the output compiles too', () => {
    const input = moduleOf(`
      function all() { return Math.max.apply(null, arguments); }
      function copy() { return Math.max.apply(null, Array.prototype.slice.call(arguments)); }
      function text(bytes: Uint8Array) { return String.fromCharCode.apply(null, bytes); }
      Math.max.apply(null, list);`);
    const result = run(input, { path: 'input.ts', project: { spreadsOnlyArrays: true } });
    expect(verdicts(result)).toEqual(['left would-not-compile', 'proven', 'left would-not-compile', 'proven']);
    const errors = compile(filesOf([result.text, run(input, { path: 'input.ts' }).text]), { ...LOOSE, target: 'es5' });
    expect(errors.map((error) => error.replace(/:\d+ (TS\d+).*/, ' $1'))).toEqual(Array(3).fill('case1.ts TS2802'));
  });

  test.each([
    ['xs: readonly number[]', 'proven'],
    ['{ xs }: { xs: Array<number> }', 'proven'],
    ['{ xs = [] }: { xs?: number[] }', 'proven'],
    ['xs: Imported', 'assumed list-is-array'],
    ['xs?: number[]', 'left nullish-list'],
    ['xs: number[] | null', 'left nullish-list'],
    ['xs: ArrayLike<number>', 'left not-an-array'],
    ['xs: Iterable<number>', 'left not-an-array'],
  ])('a parameter %s is %s', (parameter, verdict) => {
    expect(verdicts(run(`function g(${parameter}) { f.apply(null, xs); }`, { path: 'input.ts' }))).toEqual([verdict]);
  });
});
