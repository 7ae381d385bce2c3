import fs from 'node:fs';
import path from 'node:path';

const SHARED_TYPES = `
type Fn = (message: string) => void;
interface Opts { index: string }
interface Box<T> { value: T }
declare function box<T>(value: T): Box<T>;
type Identical<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
`;

/** What the case files may use. `is<T>()(value)` compiles only where the two types are identical. */
export const GLOBALS = `${SHARED_TYPES}
declare function is<Expected>(): <const A>(
  value: A, ...differs: Identical<A, Expected> extends true ? [] : [never]) => void;
`;

/** What the generated ladders may use. TypeScript 3.9 can read it. */
export const FAMILY_GLOBALS = `${SHARED_TYPES}
interface Tagged<Id, T> { id: Id; result: T }
interface Query<C extends object> { columns: C }
interface Deep { next: Deep; end: number }
declare const opts: Opts, either: { b: 1 } | { c: 2 }, later: Promise<number>, deep: Deep, index: (s: Opts) => string;
`;

const CASE_FILES = { 'overloads-to-variadic': {}, 'overloads-in-use': {}, 'overloads-extend': { extend: true } };

export function ladderCases() {
  return Object.entries(CASE_FILES)
    .flatMap(([file, options]) =>
      fs
        .readFileSync(path.join(__dirname, '../cases', `${file}.txt`), 'utf8')
        .split(/^=== /m)
        .slice(1)
        .map((block) => ({ block, options })),
    )
    .map(({ block, options }, index) => {
      const [, kind, reason, name, body] = /^(\w+) ?([\w-]*): (.*)\n([^]*)$/.exec(block);
      const [text, beyond = ''] = body.replace('--- calls\n', '').split('--- beyond\n');
      return { kind, reason, name, index, options, beyond, before: `${text}export {};\n` };
    });
}

export const each = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
export const list = (...parts) => parts.flat(2).join(', ');
export const strings = (count) => each(count, () => "'k'");

const VALUES = ['1', "'a'", 'true', '{ x: 1 }', '[1]', 'either', '2', "'b'"];
const types = (n) => each(n, (i) => `T${i}`);
const keys = (n) => each(n, (i) => `key${i}: string`);
const boxes = (n) => each(n, (i) => `box${i}: Box<T${i}>`);
const sources = (n) => each(n, (i) => `source${i}: T${i}`);
const values = (n) => each(n, (i) => `value${i}: T${i}`);
const boxed = (n) => each(n, (i) => `box(${VALUES[i - 1]})`);
const objects = (n) => each(n, (i) => (i === 2 ? 'either' : `{ p${i}: ${i} }`));
const names = (n) => list(each(n, (i) => `v${i}`));
const lambda = (n) => `(${names(n)}) => [${names(n)}] as const`;
const lookup = (n) => `O${each(n, (i) => `[K${i}]`).join('')}`;

/**
 * For a length, each family gives a rung's type parameters, parameters and result, and the arguments of calls to it.
 * `from` is the shortest length that it has. With `extend`, it changes only under that option.
 */
export const FAMILIES = {
  'tuple argument': {
    rung: (n) => [
      [],
      [
        `list: [${list(
          each(n, () => 'string'),
          '() => void',
        )}]`,
      ],
      '0',
    ],
    calls: (n) => [`[${list(strings(n), '() => {}')}]`],
  },
  'no tail': { rung: (n) => [[], keys(n), '0'], calls: (n) => [strings(n)] },
  'required tail': {
    rung: (n) => [['R'], [keys(n), 'cb: (m: string) => R'], 'R'],
    calls: (n) => [[strings(n), '(m) => m']],
  },
  'optional tail': { rung: (n) => [[], [keys(n), 'o?: Opts'], '0'], calls: (n) => [strings(n), [strings(n), 'opts']] },
  'tuple result': { rung: (n) => [types(n), boxes(n), `[${types(n)}]`], calls: (n) => [boxed(n)] },
  'mapped result': {
    rung: (n) => [types(n), [boxes(n), 'o?: Opts'], `[${each(n, (i) => `T${i}[]`)}]`],
    calls: (n) => [boxed(n), [boxed(n), 'opts']],
  },
  'callback first': {
    rung: (n) => [['R', types(n)], [`f: (${list(values(n))}) => R`, boxes(n)], 'R'],
    calls: (n) => [n, n >> 1].map((count) => [lambda(count), boxed(n)]),
  },
  'callback last': {
    rung: (n) => [[types(n), 'R'], [boxes(n), `f: (${list(values(n))}) => R`], 'R'],
    calls: (n) => [n, n >> 1].map((count) => [boxed(n), lambda(count)]),
  },
  'tuple in the callback': {
    from: 1,
    rung: (n) => [[types(n), 'R'], [`f: (values: [${types(n)}]) => R`, boxes(n)], 'R'],
    calls: (n) => ['(all) => all', '([first]) => first'].map((f) => [f, boxed(n)]),
  },
  'generic tuple argument': {
    rung: (n) => [types(n), [`all: [${each(n, (i) => `Box<T${i}>`)}]`], `[${types(n)}]`],
    calls: (n) => [`[${boxed(n)}]`],
  },
  'values or promises': {
    rung: (n) => [types(n), [`all: [${each(n, (i) => `T${i} | PromiseLike<T${i}>`)}]`], `[${types(n)}]`],
    calls: (n) => [`[${each(n, (i) => (i % 2 ? 'later' : VALUES[i - 1]))}]`],
  },
  'intersection result': {
    rung: (n) => [types(n), sources(n), ['Opts', ...types(n)].join(' & ')],
    calls: (n) => [objects(n)],
  },
  'constrained intersection': {
    from: 1,
    rung: (n) => [each(n, (i) => `T${i} extends object`), sources(n), `Query<${types(n).join(' & ')}>`],
    calls: (n) => [objects(n)],
  },
  'reverse intersection': {
    rung: (n) => [types(n), sources(n), ['Opts', ...types(n)].reverse().join(' & ')],
    calls: (n) => [objects(n)],
  },
  'callback arity': {
    rung: (n) => [
      [types(n), 'R'],
      [`f: (${list(values(n), 'cb: (result: R) => void')}) => void`],
      `(${values(n)}) => R`,
    ],
    calls: (n) => [
      `(${list(
        each(n, (i) => `a${i}: ${i}`),
        'cb: (result: string) => void',
      )}) => {}`,
    ],
  },
  'union result': {
    from: 1,
    extend: true,
    rung: (n) => [types(n), boxes(n), `Box<${types(n).join(' | ')}>`],
    calls: (n) => [boxed(n)],
  },
  'shared type parameter': {
    from: 1,
    extend: true,
    rung: (n) => [
      ['S', types(n), 'R'],
      [each(n, (i) => `select${i}: (state: S) => T${i}`), `f: (${list(values(n))}) => R`],
      '(state: S) => R',
    ],
    calls: (n) => [[each(n, () => 'index'), lambda(n)]],
  },
  'key path': {
    from: 1,
    extend: true,
    rung: (n) => [
      ['O', each(n, (i) => `K${i} extends keyof ${lookup(i - 1)}`)],
      ['o: O', each(n, (i) => `key${i}: K${i}`)],
      lookup(n),
    ],
    calls: (n) => [['deep', each(n, (i) => (i === n ? "'end'" : "'next'"))]],
  },
};

/** One rung as `<T>(parameters): Tagged<id, Result>`, and calls to it. The tag shows which ladder took a call. */
export function rungOf(family, length, { id = 0, hasHead = false } = {}) {
  const [variables, parameters, result] = FAMILIES[family].rung(length);
  const generics = list(variables) && `<${list(variables)}>`;
  return {
    signature: `${generics}(${list(hasHead ? ['head: symbol'] : [], parameters)}): Tagged<${id}, ${result}>`,
    calls: FAMILIES[family].calls(length).map((call) => list(hasHead ? ['Symbol()'] : [], call)),
  };
}

export const interfaceOf = (signatures) =>
  `export interface Api {\n${signatures.map((text) => `  f${text};\n`).join('')}}\n`;

/**
 * Three files that compile only if every call has the same type under both declarations of `Api`.
 * Line n of each file is about call n.
 */
export function comparison(name, before, after, calls) {
  const probes = `${calls.map((call, n) => `export const r${n} = api.f(${call});\n`).join('')}declare const api: Api;\n`;
  const checks = calls
    .map((_, n) => `export const s${n}: Identical<typeof a.r${n}, typeof b.r${n}> = true;\n`)
    .join('');
  return {
    [`before-${name}.ts`]: probes + before,
    [`after-${name}.ts`]: probes + after,
    [`same-${name}.ts`]: `${checks}import * as a from './before-${name}'; import * as b from './after-${name}';`,
  };
}

/** A family's rungs 1 to 3, rewritten, beside the rungs 1 to 6 that a person would have needed. */
export function comparisonWithLongerLadder(family, name, rewrite) {
  const rungs = each(6, (length) => rungOf(family, length));
  const signatures = rungs.map(({ signature }) => signature);
  const calls = rungs.flatMap((rung) => rung.calls);
  return comparison(name, interfaceOf(signatures), rewrite(interfaceOf(signatures.slice(0, 3))), calls);
}
