import fc from 'fast-check';
import { outlineOf } from './support/typescript';
import { codemod as naming } from '../transforms/name-callback-params';
import { codemod as resting } from '../transforms/rest-in-middle';
import { findingsOf, transformText } from '../lib/pipeline/pipeline';
import { settingsOf } from '../runner/request';
import { compile } from './support/compile';
import { transform, verdicts } from './support/transform';

const ID = 'name-callback-params';
const RUNS = Number(process.env.SIGNATURE_RUNS ?? 60);
const rename = (code, ids = ID, path = 'input.ts') => transform(ids, code, { path });

/** Every place for a signature with no body. `LIST` stands for its parameters. */
const PLACES = [
  'type F = (LIST) => void;',
  'let f: new <X>(LIST) => object;',
  'const g = (f: (LIST) => void): ((LIST) => 1) => f as any;',
  'run(1, () => { go(x as (LIST) => void); });',
  'make<(LIST) => void>();',
  'declare function f(LIST): void;',
  'export declare function f<X extends { a: 1 }>(LIST)\n',
  'interface I { m(LIST): void }',
  'interface I<X extends {}> extends J<{ a: 1 }>, K { a: string[]\n m?<Y>(LIST)\n n: 1 }',
  "interface I { a(): void, 'b c'(LIST); [Symbol.iterator](LIST) }",
  'interface I { a: Box<1>\n (LIST): void\n new (LIST): I\n <X>(LIST): X }',
  'type O = () => { catch(LIST): void; delete(LIST) };',
  'type O = X extends { m(LIST): 1 } ? { (LIST) } : keyof { for(LIST): 1 };',
  'declare class C extends mixin(B) { constructor(LIST); static m(LIST): void; n(LIST) }',
  'abstract class C { n = a ? b(1) : c; k() {} protected abstract m(LIST): void }',
  'const t = `${a as (LIST) => 1} and ${`${b}`}`;',
];

/** Legal code that looks like a signature, or that a scan could trip over. */
const NEIGHBOURS = [
  '',
  'const r = ok ? pick(a | b, list[0]) : other(Date);',
  'const h = (): (() => void) => () => {};',
  'const k = async <X,>(x: X): (A | B) => x;',
  "const quote = /['(]/.test(s) ? `(${a / 2}` : ')'; // (A | B) => void",
  "describe('(A[]) => void', () => { it('x', () => { check(a.b); }); });",
  'switch (a) { case f(A[0]): go(1); }',
  'for await (const x of xs.all) use(x);',
  "const view = <p>it's {count} o'clock :) <b>(a | b)</b></p>;",
];

const GAPS = ['', ' ', '\n', '/* ) */', '// (\n'];
const gap = fc.constantFrom(...GAPS);

/** Types as [written, named], where each function type has names only in the second. */
const { list: typeLists } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2, depthSize: 'small' },
    fc
      .constantFrom(
        ...[
          'string',
          'A',
          'point',
          'string[]',
          'A | B',
          '| A | B',
          'Gen<A, B>',
          'Gen<A, Gen<A, B>>',
          'void',
          'null',
          "'a'",
          '-1',
        ],
        ...['typeof a', 'keyof A', 'ns.T', 'readonly A[]', '[A, B]', '[A[], B?]', '{ id: string }', '{ id?: A; n: 1 }'],
        ...['(A | B)[]', "A['id']", 'A extends B ? 1 : 2', '`a${string}`', '() => void', '(x: A) => B'],
      )
      .map((type) => [type, type]),
    tie('list').map((pair) => pair.map((list) => `(${list}) => void`)),
    tie('list').map((pair) => pair.map((list) => `Gen<{ m(${list}): A }, B>`)),
  ),
  list: fc
    .tuple(
      fc.array(fc.tuple(tie('type'), gap, gap), { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', 'optional', 'rest'),
    )
    .map(([items, last]) =>
      [false, true].map((isNamed) => {
        const texts = items.map(([pair, before, after], index) => {
          const mark = last === 'optional' && index === items.length - 1 ? '?' : '';
          return before + (isNamed ? `_${mark}: ${pair[1]}` : pair[0] + mark) + after;
        });
        return [...texts, ...(last === 'rest' ? [`...${isNamed ? '_: ' : ''}A[]`] : [])].join(',');
      }),
    ),
}));

const DECLARATIONS = 'interface A {} interface B {} type point = 1;';
const files = (lists) =>
  fc.tuple(fc.constantFrom(...PLACES), lists, fc.constantFrom(...NEIGHBOURS), fc.constantFrom(...NEIGHBOURS));
const fileOf = (place, list, before, after) =>
  [before, DECLARATIONS, place.replaceAll('LIST', () => list), after].join('\n');

test('any mix and nesting of bare types, in any place, becomes what the compiler reads with names', () => {
  const property = fc.property(files(typeLists), ([place, lists, before, after]) => {
    const [written, named] = lists.map((list) => fileOf(place, list, before, after));
    const { text } = rename(written, ID, 'input.tsx');
    expect(outlineOf(text)).toEqual([0, outlineOf(named)[1]]);
    expect([text.startsWith(before), text.endsWith(after)]).toEqual([true, true]);
  });
  fc.assert(property, { seed: 5, numRuns: RUNS });
});

describe('the quick scan never hides a finding', () => {
  function expectNothingHidden(codemod, text) {
    const { sites } = transformText([{ ...codemod, mayMatch: () => true }], 'input.tsx', text, settingsOf({}));
    expect(findingsOf(sites, text).length > 0).toBe(true);
    expect(codemod.mayMatch(text)).toBe(true);
  }
  const spaced = (texts) =>
    fc.tuple(fc.constantFrom(...texts), gap).map(([text, filler]) => text.replaceAll('·', filler));
  // These would let any file through, or need the lenient parser.
  const isQuiet = ([, , ...neighbours]) => !/=> x|\(\(\) =>|check|<p>/.test(neighbours.join());

  test('of name-callback-params', () => {
    const lists = spaced([
      '·string·',
      'a,·Gadget',
      '·...·number',
      'n: 1,·point·?',
      '[·a,·A]',
      '{ id·:·string }',
      '\\u0041',
    ]);
    const property = fc.property(files(lists).filter(isQuiet), (parts) =>
      expectNothingHidden(naming, fileOf(...parts)),
    );
    fc.assert(property, { seed: 6, numRuns: RUNS });
    const declarations = ['<a, b, c>', '<const b,>', '<a = 1, b = 2>', '<b extends 1>'].map(
      (list) => `type F = ${list}(b) => 1`,
    );
    for (const text of [
      ...declarations,
      'type M = { [b in K]: (b) => 1 }',
      "import type b from 'm'; let f: (b) => 1",
      "import { a as b } from 'm'; let x: b, f: (b) => 1",
      'type F = X extends Box<infer b> ? (b) => 1 : 0',
      "<p>it's {f as (string) => 1} o'clock</p>",
      '<a>http://a.b/{f as (string) => 1}</a>',
    ])
      expectNothingHidden(naming, text);
  });

  test('of rest-in-middle', () => {
    const lists = spaced([
      '·...·xs·: Map<A, B>[]·,·y: 1',
      'a: 1,·...xs·,·y',
      'a:·[·...·string·,·1]',
      'a: [...·(A | B)·, 1]',
      'a: [...x·:·A, 1]',
      'a: [...A[·]·,·y·?]',
      'a: [...Array<A>, ...readonly B[]]',
      'a: [...() => 1]',
      'a: [...{ a: 1 }]',
      'a: [..."a"]',
      'a: [...Set<A>]',
    ]);
    const bodies = spaced([
      'function f(a = b < c,·...xs,·y)·{}',
      'const f = ok ? function (...xs, y)·: A {} : 0;',
      'const f = async (...xs,·) => 1;',
      'const o = { m(...xs, y)·: void {} };',
      'let a = 1,·[...xs,·y]·: A = list;',
      'for (const [[·...xs, y]]·of z);',
      'for ([...xs, y]·in z);',
      '({ a: {·...o,·b } }·= c);',
      'try {} catch (·[...xs, y]·) {}',
      'const f = ({ a: [...xs, y]·= [] }) => 1;',
      'class C { m(@d [...xs, y]·: A) {} }',
      'declare function f([·...xs,·y]·: A): void;',
      'type T<X extends string> = [...X, 1];',
    ]);
    const texts = fc.oneof(
      files(lists).filter(isQuiet),
      files(bodies)
        .filter(isQuiet)
        .map(([, body, ...rest]) => ['LIST', body, ...rest]),
    );
    fc.assert(
      fc.property(texts, (parts) => expectNothingHidden(resting, fileOf(...parts))),
      { seed: 7, numRuns: RUNS },
    );
  });
});

test('the named types take right calls and refuse wrong ones', () => {
  const code = `interface Gen<A, B> { a: A; b: B }
    declare const show: <A, B>(Gen<A, B>) => string, log: (string, ...string[]) => void;
    declare const on: (...string[], (number | null) => void) => void, add: (...number | bigint) => void;
    show({ a: 1, b: 2 }); log('a', 'b', 'c'); on('a', 'b', (n) => n?.toFixed()); add(1, 2n);
    show(1);
    log('a', 1);
    on('a');
    add('a');`;
  const result = rename(code);
  expect(new Set(verdicts(result))).toEqual(new Set(['proven']));
  expect(compile({ 'a.ts': result.text }).map((error) => error.split(' ')[0])).toEqual(
    [5, 6, 7, 8].map((line) => `a.ts:${line}`),
  );
});

test.each([
  ['type F = (a, string[]) => void;', 'type F = (a, arg1: string[]) => void;', ['left not-a-type', 'proven']],
  [
    'type F = (Gadget, {}, void) => void;',
    'type F = (gadget: Gadget, arg1: {}, arg2: void) => void;',
    ['assumed global-type'],
  ],
  ['type F = (1, ...Gen<1>) => void;', 'type F = (arg0: 1, ...Gen<1>) => void;', ['proven', 'left unclear-rest']],
  ['type F = (...string, Date[],) => void;', 'type F = (...args: [...string[], Date[],]) => void;', ['proven']],
])('%s', (code, text, expected) => {
  const result = rename(code);
  expect([result.text, verdicts(result)]).toEqual([text, expected]);
});

test.each([
  'const f = (a | b) => 1;',
  'function f(string[]) {}',
  "class A { run('x'); }",
  'type F = (a + b) => void;',
  'type F = (A[]) => void; let = ;',
])('%s is still a syntax error', (code) =>
  expect(() => rename(`type G = (string) => void;\n${code}`)).toThrow('syntax error'),
);

test('another transform names this one, and rest-in-middle works before or after it', () => {
  expect(() => rename('type F = (1) => void; function f() { arguments; }', 'arguments-to-rest')).toThrow(
    'Run the name-callback-params',
  );
  const code = 'type F = (...string[], Date[]?) => void; function f(...xs, y) {}';
  for (const ids of [`${ID},rest-in-middle`, `rest-in-middle,${ID}`])
    expect(rename(code, ids).text).toMatch(
      '(...args: [...args: string[], arg1: Date[] | undefined] | string[]) => void; function f(...args',
    );
});
