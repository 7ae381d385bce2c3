import fc from 'fast-check';
import { compile } from './support/compile';
import { transform } from './support/transform';

const SEED = Number(process.env.LADDER_SEED ?? 4);
const RUNS = Number(process.env.LADDER_RUNS ?? 120);

const VALUES = ['1', "'a'", 'true', '{ x: 1 }', '[1]', 'either'];
const each = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
const list = (...parts) => parts.flat().join(', ');
const types = (count) => each(count, (n) => `T${n}`);
const boxes = (count) => each(count, (n) => `b${n}: Box<T${n}>`);
const boxed = (count) => each(count, (n) => `box(${VALUES[n - 1]})`);
const callback = (count) => `f: (${list(each(count, (n) => `v${n}: T${n}`))}) => R`;
const lambda = (count) => `(${list(each(count, (n) => `v${n}`))}) => [${list(each(count, (n) => `v${n}`))}] as const`;
const keys = (count) => each(count, (n) => `k${n}: string`);
const strings = (count) => each(count, () => "'k'");

/** For a length: the rung's type parameters, parameters and result, and the arguments of calls to it. */
const FAMILIES = {
  keys: (n) => [['R'], [keys(n), 'cb: (m: string) => R'], 'R', [[strings(n), '(m) => m']]],
  numbers: (n) => [[], [each(n, (i) => `n${i}: number`), 'o: Opts'], '0', [[each(n, String), 'opts']]],
  optional: (n) => [[], [keys(n), 'o?: Opts'], '0', [[strings(n)], [strings(n), 'opts']]],
  injected: (n) => [
    [],
    [
      `list: [${list(
        each(n, () => 'string'),
        '() => void',
      )}]`,
    ],
    '0',
    [[`[${list(strings(n), '() => {}')}]`]],
  ],
  tuple: (n) => [types(n), [boxes(n)], `[${types(n)}]`, [[boxed(n)]]],
  wrapped: (n) => [
    types(n),
    [boxes(n), 'o?: Opts'],
    `[${each(n, (i) => `T${i}[]`)}]`,
    [[boxed(n)], [boxed(n), 'opts']],
  ],
  callbackLast: (n) => [
    [...types(n), 'R'],
    [boxes(n), callback(n)],
    'R',
    [
      [boxed(n), lambda(n)],
      [boxed(n), lambda(n >> 1)],
    ],
  ],
  callbackFirst: (n) => [
    ['R', ...types(n)],
    [callback(n), boxes(n)],
    'R',
    [
      [lambda(n), boxed(n)],
      [lambda(n >> 1), boxed(n)],
    ],
  ],
  tupleArgument: (n) => [types(n), [`all: [${each(n, (i) => `Box<T${i}>`)}]`], `[${types(n)}]`, [[`[${boxed(n)}]`]]],
  intersection: (n) => [
    types(n),
    [each(n, (i) => `s${i}: T${i}`)],
    ['Opts', ...types(n)].join(' & '),
    [[each(n, (i) => (i === 2 ? 'either' : `{ p${i}: ${i} }`))]],
  ],
  arity: (n) => [
    [...types(n), 'R'],
    [
      `f: (${list(
        each(n, (i) => `a${i}: T${i}`),
        'cb: (result: R) => void',
      )}) => void`,
    ],
    `(${each(n, (i) => `a${i}: T${i}`)}) => R`,
    [
      [
        `(${list(
          each(n, (i) => `a${i}: ${i}`),
          'cb: (result: string) => void',
        )}) => {}`,
      ],
    ],
  ],
};

const ladder = fc.record({
  family: fc.constantFrom(...Object.keys(FAMILIES)),
  shortest: fc.integer({ min: 0, max: 2 }),
  height: fc.integer({ min: 3, max: 4 }),
  hasHead: fc.boolean(),
  descends: fc.boolean(),
});
const sibling = fc.record({ keys: fc.integer({ min: 0, max: 7 }), isCatchAll: fc.boolean(), place: fc.nat(8) });
/** A short callback must not reach a callback-arity ladder, which assumes functions with all their parameters. */
const keepsAssumptions = (ladders) =>
  !['arity', 'callbackFirst'].every((name) => ladders.some(({ family }) => family === name));
const group = fc.record({
  ladders: fc.array(ladder, { minLength: 1, maxLength: 2 }).filter(keepsAssumptions),
  interleaves: fc.boolean(),
  siblings: fc.array(sibling, { maxLength: 2 }),
});

function overloadsOf({ family, shortest, height, hasHead, descends }, id) {
  const rungs = each(height, (step) => {
    const [variables, parameters, result, calls] = FAMILIES[family](shortest + step - 1);
    const generics = variables.length > 0 ? `<${list(variables)}>` : '';
    return {
      step,
      signature: `${generics}(${list(hasHead ? ['head: symbol'] : [], ...parameters)}): Tagged<${id}, ${result}>`,
      calls: calls.map((call) => list(hasHead ? ['Symbol()'] : [], ...call)),
    };
  });
  return descends ? rungs.reverse() : rungs;
}

/** An interface of overloads, and a call for each rung and each sibling of a fixed length. */
function moduleOf({ ladders, interleaves, siblings }) {
  const overloads = ladders.flatMap(overloadsOf);
  if (interleaves) overloads.sort((a, b) => a.step - b.step);
  for (const { keys: count, isCatchAll, place } of siblings) {
    const parameters = list(
      each(count, (n) => `${'uxqmzeh'[n - 1]}: string`),
      'last: Opts',
    );
    const overload = isCatchAll
      ? { signature: "(...all: any[]): 'catch-all'", calls: [] }
      : { signature: `(${parameters}): 'sibling'`, calls: [list(strings(count), 'opts')] };
    overloads.splice(place, 0, overload);
  }
  const text = `export interface Api {\n${overloads.map(({ signature }) => `  f${signature};\n`).join('')}}\n`;
  return { text, calls: overloads.flatMap(({ calls }) => calls) };
}

const GLOBALS = `
interface Opts { index: string }
interface Box<T> { value: T }
interface Tagged<Id, T> { id: Id; result: T }
declare function box<T>(value: T): Box<T>;
declare const opts: Opts, either: { b: 1 } | { c: 2 };
type Identical<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
`;

test('every call of an old rung keeps its result type', () => {
  const modules = fc.sample(group, { seed: SEED, numRuns: RUNS }).map(moduleOf);
  const files = { 'globals.d.ts': GLOBALS };
  let collapsed = 0;
  modules.forEach(({ text, calls }, index) => {
    const after = transform('overloads-to-variadic', text, { path: 'api.ts' }).text;
    expect(transform('overloads-to-variadic', after, { path: 'api.ts' }).text).toBe(after);
    if (after === text) return;
    collapsed++;
    const probes = (prefix) => calls.map((call, n) => `export const r${n} = ${prefix}.f(${call});\n`).join('');
    files[`before-${index}.ts`] = `${probes('api')}declare const api: Api;\n${text}`;
    files[`after-${index}.ts`] = `${probes('api')}declare const api: Api;\n${after}`;
    files[`same-${index}.ts`] =
      `${calls.map((_, n) => `true satisfies Identical<typeof a.r${n}, typeof b.r${n}>;\n`).join('')}
      import * as a from './before-${index}'; import * as b from './after-${index}';`;
  });

  // Line n of each file is call n. A call that an earlier overload spoils does not compile to begin with.
  const errors = compile(files).map((error) => /^(\w+)-(\d+)\.ts:(\d+) (.*)/.exec(error));
  const spoiled = new Set(
    errors.filter(([, file]) => file === 'before').map(([, , index, line]) => `${index}:${line}`),
  );
  const faults = errors
    .filter(([, , index, line]) => !spoiled.has(`${index}:${line}`))
    .map(([error, , index, line]) => `${error}\nf(${modules[index].calls[line - 1]})\n${modules[index].text}`);
  expect(faults).toEqual([]);
  expect(collapsed).toBeGreaterThan(RUNS / 2);
  expect(spoiled.size).toBeLessThan(RUNS / 4);
}, 300_000);
