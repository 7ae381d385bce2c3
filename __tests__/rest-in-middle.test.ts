import { ts } from './support/typescript';
import { codemod } from '../transforms/rest-in-middle';
import { observe } from './support/behaviour';
import { compile } from './support/compile';
import { fixtures } from './support/fixtures';
import { transform, verdicts } from './support/transform';

const ID = 'rest-in-middle';

function mend(code, path = 'input.js') {
  const result = transform(ID, code, { path });
  expect(verdicts(result).filter((verdict) => verdict.startsWith('left'))).toEqual([]);
  expect(transform(ID, result.text, { path }).findings).toEqual([]);
  return result.text;
}

function run(code, path = 'input.js') {
  const text = mend(code, path);
  const script = path.endsWith('.ts')
    ? ts.transpileModule(text, { compilerOptions: { target: 'es2022' } }).outputText
    : text;
  return observe(script).map((line) =>
    line.startsWith('threw') ? line : JSON.parse(line.replaceAll('"<undefined>"', 'null')),
  );
}

describe('too few, just enough and many values', () => {
  const CALLS = 'out(f()); out(f(1)); out(f(1, 2)); out(f(1, 2, 3)); out(f(1, 2, 3, 4, 5));';
  const EXPECTED = [
    [null, [], null, null],
    [1, [], null, null],
    [1, [], 2, null],
    [1, [], 2, 3],
    [1, [2, 3], 4, 5],
  ];
  const FORMS = [
    'function f(LIST) { return RESULT; }',
    'const f = function (LIST) {\n  return RESULT\n};',
    'const f = (LIST) => RESULT;',
    'const f = (LIST) => // why\n  (RESULT);',
    'const f = ({ m(LIST) { return RESULT; } }).m;',
    'class A { static m(LIST) { return RESULT; } } const f = A.m;',
    'class A extends Array { constructor(LIST) { super(); return RESULT; } } const f = (...all) => new A(...all);',
    'function* g(LIST) { yield RESULT; } const f = (...all) => g(...all).next().value;',
  ];
  test.each(FORMS)('%s', (form) => {
    const code = (list) => `${form.replace('LIST', list).replace('RESULT', '[a, xs, y, z]')} ${CALLS}`;
    expect(run(code('a, ...xs, y, z'))).toEqual(EXPECTED);
    expect(run(code('a, ...xs, y, z'), 'input.ts')).toEqual(EXPECTED);
    expect(run(code('a: number, ...xs: number[], y: number, z: number,'), 'input.ts')).toEqual(EXPECTED);
  });

  test.each([
    'const [a, ...xs, y, z] = all;',
    'let a, xs, y, z; [a, ...xs, y, z] = all;',
    'const { list: [a, ...xs, y, z] } = { list: all };',
    'const [a, ...xs, y, z] = all.values();',
    'for (var [a, ...xs, y, z] of [all]);',
    'var a, xs, y, z; for ([a, ...xs, y, z] of [all]) {}',
    'try { throw all; } catch ([a, ...xs, y, z]) { return [a, xs, y, z]; }',
    'return (([a, ...xs, y, z]) => [a, xs, y, z])(all);',
    'const [a, ...[...xs], y, z] = all;',
  ])('%s', (statement) => {
    const code = `function f(...all) { Object.freeze(all); ${statement} return [a, xs, y, z]; } ${CALLS}`;
    expect(run(code)).toEqual(EXPECTED);
    expect(run(code, 'input.ts')).toEqual(EXPECTED);
  });

  test('one name after the rest', () => {
    const calls = 'out(f()); out(f(1)); out(f(1, 2, 3)); out(f.length);';
    const expected = [[[], null], [[], 1], [[1, 2], 3], 0];
    expect(run(`function f(...xs, y) { return [xs, y]; } ${calls}`)).toEqual(expected);
    expect(run(`function f(...xs: number[], y: number) { return [xs, y]; } ${calls}`, 'input.ts')).toEqual(expected);
  });

  test('an optional last value is told from the run by its type', () => {
    const code = `function f(...keys: string[], options?: { n: number }) { return [keys, options]; }
      function g(...rows: { n: number }[], limit = 10) { return [rows.length, limit]; }
      out([f(), f('a', 'b'), f('a', { n: 1 }), f('a', undefined)]);
      out([g(), g({ n: 1 }), g({ n: 1 }, 5), g({ n: 1 }, undefined)]);`;
    expect(run(code, 'input.ts')).toEqual([
      [
        [[], null],
        [['a', 'b'], null],
        [['a'], { n: 1 }],
        [['a'], null],
      ],
      [
        [0, 10],
        [1, 10],
        [1, 5],
        [1, 10],
      ],
    ]);
  });
});

test.each([
  [
    'the list is read once and not changed',
    'let reads = 0; const list = [1, 2]; const [...xs, y] = (reads++, list); out([reads, list, xs, y]);',
    [1, [1, 2], [1], 2],
  ],
  ['a default sees the names before it', 'function f(...xs, y, z = y + xs.length) { return z; } out(f(5));', 5],
  ['a default sees the names of a rest pattern', 'function f(...[a], y = a) { return y; } out(f(1, undefined));', 1],
  ['a generator has a constant default', 'function* f(...xs, y = [-1]) { yield y; } out(f().next().value);', [-1]],
  ['holes count', 'const [...xs, , y, ,] = [1, 2, 3, 4]; out([xs, y]);', [[1], 3]],
  [
    'patterns nest',
    'function f(...xs, [...ys, { z }]) { return [xs, ys, z]; } out(f(1, [2, { z: 3 }]));',
    [[1], [2], 3],
  ],
  ['a default holds another site', 'function f(...xs, g = (...ys, z) => z) { return g(1, 2); } out(f());', 2],
  ['arrows nest', 'const f = (...xs, y) => (...zs, w) => [xs, y, zs, w]; out(f(1, 2)(3, 4));', [[1], 2, [3], 4]],
  ['a name is assigned', 'function f(...xs, y) { y++; return y; } out(f(1));', 2],
  ['the body starts with a bracket', 'function f(...xs, y) {\n  [y].forEach(out)\n}\nf(1)\nvar a\nvar b', 1],
  ['the body starts with a directive', 'function f(...xs, y) { "use client"\n return y } out(f(1))', 1],
  [
    'a property is assigned',
    'let xs; const o = {}; if (o) [...xs, o.last] = [1, 2]; else out(0); out([xs, o]);',
    [[1], { last: 2 }],
  ],
  ['an object pattern', 'const { ...others, a, } = { a: 1, b: 2 }; out([a, others]);', [1, { b: 2 }]],
  ['a trailing comma', 'const f = async (...xs,) => 1; const [...ys,] = [1], { ...o, } = {}; out(ys);', [1]],
])('%s', (_, code, expected) => {
  expect(run(code)).toEqual([expected]);
});

test.each([
  ['function f(...xs, ...ys) {}', 'two-rests'],
  ['const [...xs, y, ...zs] = list;', 'two-rests'],
  ['function f(a = y, ...xs, y) {}', 'name-in-use'],
  ['function f(...xs, y) { function y() {} }', 'name-in-use'],
  ['const [[...xs, y], z = y] = list;', 'name-in-use'],
  ['function f(...xs: string[], y: Row) { type Row = 1; }', 'name-in-use'],
  ['function f(...xs: string[], y: unknown): y is string { return true; }', 'name-in-use'],
  ['function f<T>(...xs: string[], y?: T) {}', 'ambiguous-tail'],
  ['class A { m(...xs: string[], @inject y: number) {} }', 'parameter-property'],
  ['[...this.xs, y] = list;', 'no-place'],
  ['const { ...o, id = o.b } = row;', 'name-in-use'],
  ['const { ...o, [o.key]: id } = row;', 'name-in-use'],
  ['({ ...this.o, id = this.o.b } = row);', 'name-in-use'],
  ['({ ...o.others, o } = row);', 'name-in-use'],
  ['function* f(...xs, z = n) {}', 'runs-later'],
  ['const o = { async *f(...xs, { z }) {} };', 'runs-later'],
  ['function* f([...xs, z = next()]) {}', 'runs-later'],
  ['function f(...xs: {}[], s?: string) {}', 'ambiguous-tail'],
  ['function f(...xs: { length: number }[], s?: string) {}', 'ambiguous-tail'],
  ['function f(...xs: Iterable<string>[], s?: string) {}', 'ambiguous-tail'],
  ['function f(...xs: { name: string }[], done?: () => void) {}', 'ambiguous-tail'],
  ['function f(...xs: string[], o?: Record<string, any> | {}) {}', 'ambiguous-tail'],
  ['function f(...xs: undefined[], s?: string) {}', 'ambiguous-tail'],
  ['type F = (...string, Fn) => void;', 'unnamed-parameters'],
])('%s is left', (code, reason) => {
  const result = transform(ID, code, { path: 'input.ts' });
  expect([result.text, verdicts(result)]).toEqual([code, [`left ${reason}`]]);
});

test.each([
  ['const { ...o, id = pick() } = row; function pick() { return o.b; }', 'assumed evaluation-order'],
  ['const [[...xs, y = next()], z = next()] = list;', 'assumed evaluation-order'],
  ['function f(...plugins: { install(): void }[], done?: () => void) {}', 'assumed distinct-tail'],
  ['const { ...o, id = pick() } = row;', 'proven'],
  ['const [[...xs, y = 1], z = next()] = list;', 'proven'],
  ['function f(...dates: Date[], done?: () => void) {}', 'proven'],
])('%s is %s', (code, verdict) => {
  expect(verdicts(transform(ID, code, { path: 'input.ts' }))).toEqual([verdict]);
});

test('each site has its own edits, and can be turned down alone', () => {
  const assumed = '[...zs, w = next()], id = next()';
  const code = `const f = (...xs, y) => (${assumed}) => (...us, v) => [y, v];`;
  const { text, sites, tidied } = transform(ID, code, { provenOnly: true });
  expect([tidied, sites.map(({ edited = [] }) => edited.length > 0)]).toEqual([[], [true, false, true]]);
  expect(run(`${text.replace(assumed, '')} out(f(1, 2)()(3, 4));`)).toEqual([[2, 4]]);
});

test('the outputs compile under strict, take right calls and refuse wrong ones', () => {
  const SAME =
    'declare function same<A>(): <B>(value: B, ...wrong: Differ<A, B>) => void;' +
    'type Differ<A, B> = [A, B] extends [B, A] ? (0 extends 1 & B ? [0] : []) : [0];';
  const probes = {
    signatures: `declare const table: Table, fn: Fn;
      subscribe(fn); subscribe('a1', 'a2', (event) => event.length);
      subscribe(); // refused
      subscribe('a1'); // refused
      subscribe(1, fn); // refused
      declare const call: WithCallback<[number, string]>; call(1, 'a', fn);
      call(1, fn); // refused
      table.getAll('a'); table.getAll('a', 'b', { index: 'i' }); table.getAll('a', undefined);
      table.getAll('a', {}, 'b'); // refused
      table.use((event) => event.length); table.use((event) => event.length, { index: 'i' });
      same<number>()(table.merge(Number(1), 2)); same<number>()(table.merge(Number(1), () => {}));
      same<Date>()(table.set('a', new Date())); same<Date>()(table.set('a', new Date(), {}));
      new Queue('a', 1).push(fn, 1, fn);
      new Queue('a'); // refused`,
    tuples: `const a: Injectable = ['$http', () => 1], b: Tail[] = [[], ['a'], ['a', {}]];
      const c: Tails[] = [[1], [1, 'a', {}, () => {}]];
      const around: [1?, ...string[], 2?][] = [[], [1], [1, 'a'], [undefined, 'a', 2]], head: [1?, ...string] = [];
      const d: Injectable = ['$http']; // refused
      const e: Tail = [{}, 'a']; // refused`,
    functions: `subscribe('a1', (event) => event.length);
      same<string>()(invoke(1, 2, (a: number, b: number) => String(a + b)));
      subscribe(); // refused
      subscribe('a1'); // refused
      new Route('a'); // refused
      function kept<A extends unknown[]>(...xs: readonly string[], n: number, { index }: Opts, rest: [...A, Fn]) {
        same<readonly string[]>()(xs); same<number>()(n); same<string | undefined>()(index);
        const [...values, done] = rest; const copy: A = values; done('a');
      }
      function inferred(get: () => [boolean, ...string[], number, Date], names: (string | null)[]) {
        const [flag, ...texts, n, date] = get(); same<string[]>()(texts); same<number>()(n); same<Date>()(date);
        const [...others, name] = names; same<string | null>()(name);
        const [...some, last] = new Set(names); same<string | null>()(last);
      }
      function ofSet(names: Set<string>) { const [...some, last] = names; same<string[]>()(some); same<string>()(last); }
      const contextual: (...args: [...string[], number]) => void =
        (...texts, n) => { same<string[]>()(texts); same<number>()(n); };
      const awaited = async (...texts: string[], n: number) => same<number>()(n);
      function untyped(...xs, y) { return [xs, y]; }`,
  };
  const files = {};
  const refused = [];
  for (const [name, probe] of Object.entries(probes)) {
    const { input } = fixtures.find((fixture) => fixture.id === ID && fixture.name === name);
    const legal = input.replace(/^(import type|export (declare function (zip|check)|type (Two|Legal))).*$/gm, '');
    const text = (files[`${name}.ts`] = mend(`${legal}${SAME}\n${probe}`, 'input.ts'));
    text.split('\n').forEach((line, index) => line.endsWith('// refused') && refused.push(`${name}.ts:${index + 1}`));
  }
  expect(compile(files).map((error) => (refused.includes(error.split(' ')[0]) ? error.split(' ')[0] : error))).toEqual(
    refused,
  );
});

test.each([
  'type T<A> = A extends unknown[] ? [...A, 1] : never;',
  'type T<A extends { length: number }> = A extends unknown[] ? [...A, 1] : never;',
  'interface List extends Array<1> {} type T = [...List, 1];',
  'interface Array<T> { last: T } type T = [...Array<1>, 1];',
  'type Date = 1[]; type T = [...Date, 1];',
  'type A = B; type B = A; type T = [...A, 1];',
  'type T = [...any, 1] | [...(string | string[]), 1];',
  'declare function f(...xs: 1[],): void;',
])('%s has no site', (code) => {
  expect(transform(ID, code, { path: 'input.ts' })).toMatchObject({ text: code, findings: [] });
});

test('comments survive in a generic arrow function, which Babel parses twice', () => {
  const code = "const f = </* a */ T, /* b */ R>(...xs: T[] /* c */, y: R = '/* no */' /* d */, z: R) => /* e */ y;";
  const comments = (text) => text.match(/\/\* \w+ \*\//g).sort();
  expect(comments(mend(code, 'input.ts'))).toEqual(comments(code));
});

test('another transform names this one, and runs after it', () => {
  const code = 'function f(...xs, y) {} function g() { return arguments[0]; }';
  expect(() => transform('arguments-to-rest', code)).toThrow('rest-in-middle');
  expect(transform(`${ID},arguments-to-rest`, code).text).not.toContain('arguments');
});

test('spreads, legal rests and prose are not parsed', () => {
  const text = `// Loading..., or waiting...
    function f(a, ...rest: Map<string, number>[]) { return g([...a, ...rest, 1], { ...a, b: 'x' }, ...rest); }
    const [first, ...others] = [...new Set(list)], merged = { ...a, key: \`\${b}\` }; h(...a.b, c);`;
  expect(codemod.mayMatch(text)).toBe(false);
});
