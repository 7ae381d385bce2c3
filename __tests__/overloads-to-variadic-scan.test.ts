import fc from 'fast-check';
import { FileError } from '../lib/errors';
import { transformText } from '../lib/pipeline/pipeline';
import { settingsOf } from '../runner/request';
import { codemod } from '../transforms/overloads-to-variadic';
import { candidatesIn } from '../transforms/overloads-to-variadic/trigger';
import { fixtures } from './support/fixtures';
import { checkScan } from './support/ladder-scan';
import { each, FAMILIES, ladderCases, list, rungOf } from './support/ladders';

const SEED = Number(process.env.LADDER_SEED ?? 4);
const RUNS = Number(process.env.LADDER_RUNS ?? 400);

const variables = (n) => list(each(n, (i) => `T${i}`));
const ELEMENTS = [
  'string',
  '(string)',
  '"a" | \'b\'',
  '{ a: 1, b(): 2 }',
  '(x, y?) => void',
  'A extends B ? C : D',
  '[a: 1, b?: 2]',
  '`a${B}`',
  'typeof a.b',
  'Map<A, B>[]',
  '-1',
  '`a, 1`',
  'new () => A',
];
/** For a length and a type of element, a signature. These add to the families that can be rewritten. */
const SHAPES = [
  ...Object.keys(FAMILIES).map((family) => (n) => rungOf(family, Math.max(n, FAMILIES[family].from ?? 0)).signature),
  (n, type) =>
    `(${list(
      each(n, (i) => `k${i}: ${type}`),
      'done: Fn',
    )}): void`,
  (n, type) =>
    `(${list(
      'this: X',
      each(n, (i) => `${'xqzmw'[i - 1]}: ${type}`),
    )}): (A | B)[]`,
  (n, type) => `(list: readonly [${each(n, () => type)}], other?: Fn): void`,
  (n, type) =>
    `(list: ${
      n === 0
        ? 'Fn'
        : `[${list(
            each(n, () => type),
            'Fn',
          )}]`
    }): void`,
  (n) => `(${each(n, (i) => `k${i}`)})`,
  (n) =>
    `(${list(
      'café: Fn',
      each(n, (i) => `cl\\u00e9${i}: string`),
    )}): void`,
  (n) => `(${each(n, (i) => `{ k${i} }: Opts`)}): void`,
  (n) => `(${each(n, (i) => `k${i}: string, v${i}: number`)}): void`,
  (n) => `(${each(n, (i) => `k${i}: Kind${i}`)}): R${n}`,
  (n) => `<${variables(n + 1)}>(x: T1, ${each(n, (i) => `${'fghij'[i - 1]}x: (x: T${i}) => T${i + 1}`)}): T${n + 1}`,
  (n) => `<${variables(n + 1)}>(f: Function): Curried${n + 1}<${variables(n + 1)}>`,
  (n) => `<T1, ${each(n + 1, (i) => `T${i + 1} extends Next<T${i}>`)}>(all: unknown): void`,
];
const CONTAINERS = [
  (rungs) => rungs.map((rung) => `declare function f${rung};\n`).join(''),
  (rungs) => `${rungs.map((rung) => `export default function ${rung}\n`).join('')}`,
  (rungs) => `interface I {\n${rungs.map((rung) => `  ${rung}\n`).join('')}}`,
  (rungs) => `type T = Box<{ ${rungs.map((rung) => `new ${rung}`).join(', ')} }>`,
  (rungs) =>
    `interface I { ${rungs.map((rung, n) => `${['on?', "'on'?", '["on"]?', '\\u006fn?'][n % 4]}${rung}; other(): 1;`).join(' ')} }`,
  (rungs) => `function outer() { if (a < b) { class C {\n${rungs.map((rung) => `static é${rung}\n`).join('')}} } }`,
  (rungs) => `declare class C {\n${rungs.map((rung) => `[Symbol.iterator]${rung};\n`).join('')}}`,
  (rungs) =>
    `const less = a < b\n${rungs.map((rung) => `function f${rung}\n`).join('')}function f() {}\nconst more = c > d\n`,
];
const NEIGHBOURS = [
  '',
  'if (a) /[\'"`]/.test(b);',
  'x = /\\/*/.test(a) ? a / b / c : 0;',
  "x = `${{ a: `}` }.a} '`;",
  "x = <p>it's src/* or `</p>;",
  'x = <a>http://b</a>; /* ` */',
  'x = y! / 2; z = "/" + \'*/\';',
  'x = a++ / 2 + `/`;',
];
const GAPS = [' ', '\n', " /* ( , ' */ ", ' // ) ] "\n', '/** > } */'];

const overloads = fc
  .tuple(
    fc.constantFrom(...SHAPES),
    fc.constantFrom(...CONTAINERS),
    fc.constantFrom(...ELEMENTS),
    fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 2 }),
  )
  .map(([shape, container, type, lengths]) => container(lengths.map((n) => shape(n, type))));
const unions = fc
  .tuple(
    fc.constantFrom('$', '($)', 'readonly $', '(readonly $)'),
    fc.constantFrom(' | ', '|', ' | Fn | '),
    fc.constantFrom(...ELEMENTS),
    fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2 }),
  )
  .map(
    ([form, bar, type, lengths]) =>
      `declare let u: Box<${lengths
        .map((n) =>
          form.replace(
            '$',
            () =>
              `[${list(
                each(n, () => type),
                'Fn',
              )}]`,
          ),
        )
        .join(bar)}>;`,
  );
const neighbour = fc.oneof({ arbitrary: fc.constant(''), weight: 2 }, fc.constantFrom(...NEIGHBOURS));
const file = fc
  .tuple(
    fc.oneof({ arbitrary: overloads, weight: 5 }, unions),
    neighbour,
    neighbour,
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(...GAPS)), { maxLength: 6 }),
  )
  .map(([ladder, before, after, gaps]) => {
    const tokens = ladder.split(/(?<=[(,<[|:])|(?=[(,<[|)\]])/);
    for (const [place, gap] of gaps) tokens[place % tokens.length] += gap;
    return `${before}\n${tokens.join('')}\n${after}`;
  });

test('the scan hides no finding in generated files', () => {
  const results = fc
    .sample(fc.tuple(file, fc.integer({ min: 2, max: 4 })), { seed: SEED, numRuns: RUNS })
    .flatMap(([text, minRungs]) => {
      try {
        return checkScan('a.tsx', text, minRungs);
      } catch (error) {
        // A gap may land in the middle of a string, or before the `[` of an array type.
        if (error instanceof FileError) return [];
        throw error;
      }
    });
  expect(results.flatMap(({ hidden }) => hidden)).toEqual([]);
  expect(results.filter(({ found, isCertain }) => found > 0 && isCertain).length).toBeGreaterThan(RUNS / 5);
}, 300_000);

test('the scan hides no finding in the cases and fixtures', () => {
  const texts = [
    ...ladderCases().map(({ before }) => ['a.ts', before]),
    ...fixtures.filter(({ id }) => id === 'overloads-to-variadic').map(({ path, input }) => [path, input]),
  ];
  expect(texts.flatMap(([path, text]) => checkScan(path, text, 3).hidden)).toEqual([]);
});

test('parentheses in one rung do not hide a ladder', () => {
  const text =
    'interface I { f(l: [a: 1, z: Fn]): 1; f(l: [a: (1), b: 1, z: Fn]): 1; f(l: [a: 1, b: 1, c: 1, z: Fn]): 1 }';
  expect(checkScan('a.ts', text, 3)).toMatchObject({ found: 1, hidden: [] });
});

test.each([
  ['calls', 'log(a); log(a, 1); log(a, 1, 2);'],
  ['a ladder in a comment', '/* f(a: 1): 1; f(a: 1, b: 1): 1; f(a: 1, b: 1, c: 1): 1; */'],
  [
    'one name in three types',
    'type A = { f(a: 1): 1 }; type B = { f(a: 1, b: 1): 1 }; type C = { f(a: 1, b: 1, c: 1): 1 };',
  ],
  ['overloads of one length', "interface I { on(e: 'a', f: A): 1; on(e: 'b', f: B): 1; on(e: 'c', f: C): 1 }"],
  [
    'optional parts',
    'interface I { end(cb: Fn): 1; end(data: Data, cb: Fn): 1; end(data: Data, as: Encoding, cb: Fn): 1 }',
  ],
  ['two tuples', 'type T = [a: 1] | [a: 1, b: 2];'],
])('a file with only %s is not parsed', (_name, text) => {
  expect(candidatesIn(text, 3)).toEqual([]);
});

describe('a large file that is parsed in part', () => {
  const filler = each(
    300,
    (n) =>
      `/** Filler. */\nexport interface Filler${n} {\n  method(first: string, second: Filler${n}): Promise<number>;\n  other: 1;\n}\n`,
  ).join('');
  const run = (transform, text) => transformText([transform], 'a.ts', text, settingsOf({ extend: true }));
  // A long comment makes each interface of a case one that is parsed on demand.
  const padded = (text) => text.replace(/^(interface [^{\n]*\{)/gm, `$1 /* ${'-'.repeat(60)} */`);
  const cases = ladderCases().filter(({ before, name }) => /^interface/m.test(before) || name.includes('chain'));

  test('gives what the whole tree gives', () => {
    for (const { before } of cases.filter((_, index) => index % 2 === 0)) {
      const text = filler + padded(before);
      expect(codemod.parsePartly('a.ts', text, { minRungs: 3 })).toBeDefined();
      const [partly, wholly] = [codemod, { ...codemod, parsePartly: undefined }].map((each) => run(each, text));
      expect([partly.text, partly.sites]).toEqual([wholly.text, wholly.sites]);
    }
  }, 60_000);

  test('leaves out the statements around overloads that only look like a ladder', () => {
    const chain = cases.find(({ name }) => name.includes('chain')).before.replaceAll('declare', 'export declare');
    expect(codemod.parsePartly('a.ts', filler + chain, { minRungs: 3 }).program.body).toHaveLength(3);
  });

  test('reports a syntax error beside a ladder', () => {
    expect(() => run(codemod, `${filler}${cases[0].before}let = = 1;`)).toThrow('syntax error');
    expect(() => run(codemod, filler.replace('other: 1', 'other: = 1') + cases[0].before)).toThrow('syntax error');
  });
});
