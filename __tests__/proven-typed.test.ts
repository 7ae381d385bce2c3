import path from 'node:path';
import { PROJECT } from './support/command';
import { transform, verdicts } from './support/transform';
import { drawnPrograms } from './support/typed-programs/programs';
import { searchTyped } from './support/typed-programs/search';
import { load } from './support/typescript';

const build = load(path.join(PROJECT, 'dist/index.js'));

test('a generated TypeScript program shows the same after every proven rewrite', async () => {
  const texts = [1, 2].flatMap((length) => drawnPrograms({ seed: 1, count: 150, length }));
  const { programs, rewritten, differences } = await searchTyped(build, texts);

  expect(differences.join('\n')).toBe('');
  // The search proves nothing if the programs do not compile, or are left alone.
  expect(programs).toBeGreaterThan(250);
  expect(rewritten.alone).toBeGreaterThan(10);
  expect(rewritten.typecheck).toBeGreaterThan(rewritten.alone);
});

test('the search refutes a rewrite that believes a cast', async () => {
  const believer = {
    migrate: async () => {},
    transformSource: (_, text) => ({ source: text.replace('show.apply(null, ', 'show(...') }),
  };
  const { differences } = await searchTyped(believer, ['out(show.apply(null, outside(0) as number[]));']);
  expect(differences).toEqual([expect.stringContaining('and then threw TypeError')]);
});

const verdictFor = (code, file = 'a.ts') => verdicts(transform('apply-to-spread', code, { path: file })).join();

test.each([
  ['a static field', 'class A { static xs: number[] = []; xs = load(); run() { f.apply(null, this.xs); } }'],
  ['an instance field', 'class A { xs: number[] = []; static xs = load(); static run() { f.apply(null, this.xs); } }'],
  ['another `this`', 'class A { xs: number[] = []; run(this: Other) { f.apply(null, this.xs); } }'],
  [
    'a property that a call may clear',
    'class A { xs?: number[]; run() { if (this.xs) { g(); f.apply(null, this.xs); } } }',
  ],
  ['a property with an unknown value', 'class A { xs?: number[]; run() { this.xs = g(); f.apply(null, this.xs); } }'],
  ['a copy of such a property', 'o.xs = g(); const xs: number[] | undefined = o.xs; f.apply(null, xs);'],
  ['a method that may be no array’s', 'const xs: number[] | undefined = cache.filter(key); f.apply(null, xs);'],
  [
    'a parameter property',
    'class A { constructor(private xs: number[]) {} run() { f.apply(null, this.xs); } } new A(null!);',
  ],
  ['a frozen object', 'const o = Object.freeze({ xs: null! }); const xs: number[] = o.xs; f.apply(null, xs);'],
  ['a copied object', 'const o = { ...{ xs: null! } }; const xs: number[] = o.xs; f.apply(null, xs);'],
  ['a namespace', 'class R { apply(a, b) {} } namespace N { export const r = new R(); } (0, N.r).apply(null, [1]);'],
])('a type is no proof where the value is that of %s', (_, code) => {
  expect(verdictFor(code)).toMatch(/^(?:assumed|left) /);
});

test.each([
  'class A { first = f.apply(null, this.xs); xs: number[] = []; }',
  'class A { xs: number[]; constructor() { this.a(); this.xs = []; } a() { this.b(); } b() { f.apply(null, this.xs); } }',
  'class A { all = keys.map(() => this.run()); xs: number[] = []; run() { f.apply(null, this.xs); } }',
  'class B { constructor() { this.init(); } } class A extends B { xs = []; init() { f.apply(null, this.xs); } }',
])('a field that is read before it is set is left: %s', (code) => {
  expect(verdictFor(code)).toBe('left nullish-list');
});

test('a function that tests its this is followed out of a namespace', () => {
  const code = 'namespace N { export const f = function () { return this === null; }; } wrap(N.f).apply(null, [1]);';
  expect(verdictFor(`${code} export {};`)).toBe('left null-this');
});

test('a JSDoc type of a field says nothing of a variable that gets another object', () => {
  const start = 'class A { /** @type {number[]} */ xs = []; } var o = new A();';
  expect(verdictFor(`${start} f.apply(null, o.xs);`, 'a.js')).toBe('proven');
  expect(verdictFor(`${start} o = other; f.apply(null, o.xs);`, 'a.js')).toBe('assumed list-is-array');
});

test.each([
  'class A { static xs = load(); xs: number[] = []; run() { f.apply(null, this.xs); } }',
  'class A { xs = load(); static xs: number[] = []; static run() { f.apply(null, this.xs); } }',
  'class A { xs: number[] = []; constructor() { this.run(); } run() { f.apply(null, this.xs); } }',
  'class A { go = () => this.run(); xs: number[] = []; run() { f.apply(null, this.xs); } }',
  'function run(this: { xs: number[] }) { f.apply(null, this.xs); }',
  'class A { xs: number[] = []; run() { this.xs = g(); h(); f.apply(null, this.xs); } }',
  'function run(xs?: number[]) { xs = xs || []; g(); f.apply(null, xs); }',
])('a type proves the list of %s', (code) => {
  expect(verdictFor(code)).toBe('proven');
});
