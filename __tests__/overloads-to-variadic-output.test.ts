import { execFileSync } from 'node:child_process';
import { each, FAMILIES, interfaceOf, list, rungOf } from './support/ladders';
import { transform, verdicts } from './support/transform';

const run = (text, options = {}) => transform('overloads-to-variadic', text, { path: 'input.ts', ...options });

/** Three rungs, each from its parameters and its length. */
const ladder = (rung, parameter = (i) => `key${i}: string`) =>
  each(3, (n) => `${rung(list(each(n, parameter)), n)}\n`).join('');
const functions = (prefix, parameter) =>
  ladder((parameters) => `${prefix}function f(${parameters}): string;`, parameter);
const methods = `interface I {\n${ladder((parameters) => `  f(${parameters}): string;`)}}\n`;
const generic = (name, element, result) =>
  ladder(
    (parameters, n) =>
      `export declare function ${name}<${each(n, (i) => `T${i}`)}>(${parameters}): ${result(each(n, (i) => `T${i}`))};`,
    element,
  );

describe('a ladder is proven only where no other file can see it', () => {
  test.each([
    ['a private function that an export calls', `${functions('declare ')}export const g = () => f('a');`, 'proven'],
    ['a private interface', `${methods}declare const i: I;\ni.f('a');\nexport {};`, 'assumed values-fit'],
    ['an exported function', functions('export declare '), 'assumed no-outside-readers'],
    ['a function that is exported by name', `${functions('declare ')}export { f };`, 'assumed no-outside-readers'],
    ['a global function', functions('declare '), 'assumed no-outside-readers'],
    [
      'an interface behind an export',
      `${methods}type J = I[];\nexport declare const j: J;`,
      'assumed no-outside-readers',
    ],
    ['a global interface', `declare global {\n${methods}}\nexport {};`, 'assumed no-outside-readers'],
  ])('%s', (_name, text, verdict) => {
    expect(verdicts(run(text))).toEqual([verdict]);
  });
});

test.each([
  ['of the same result', `${functions('declare ')}declare function f(...all: any[]): string;\nexport {};`],
  [
    'beside a generic ladder',
    `${generic(
      'f',
      (i) => `a${i}: T${i}`,
      (types) => `[${types}]`,
    )}export declare function f(...all: any[]): any;`,
  ],
])('a catch-all %s that loses calls names the finding', (_name, text) => {
  expect(verdicts(run(text))).toEqual(['assumed longer-calls']);
});

test('a finding names --extend only where that would help', () => {
  const merge = generic(
    'merge',
    (i) => `a${i}: T${i}`,
    (types) => types.join(' | '),
  );
  expect(run(merge).findings[0].message).toContain('--extend');
  expect(run(`${merge}// @ts-expect-error\nmerge(1, 2, 3, 4);`).findings[0].message).not.toContain('--extend');
});

test.each([
  [(i) => `child${i}: Node`, '', '...children:'],
  [(i) => `s${i}: string`, '', '...args:'],
  [(i) => `s${i}: Stream`, '', '...streams:'],
  [(i) => `arb${i}: Gen`, '', '...arbitraries:'],
  [(i) => `v${i}: string`, 'function f(...sources: string[]) { return sources[0]; }', '...sources:'],
])('the run gets a name of words: %#', (parameter, implementation, name) => {
  expect(run(functions('', parameter) + implementation).text).toContain(name);
});

test('a mapped type that the file repeats gets one alias', () => {
  const zip = (name) =>
    generic(
      name,
      (i) => `a${i}: Set<T${i}>`,
      (types) => `[${types}]`,
    );
  expect(run(zip('zip')).text).not.toContain('Sets');
  expect(run(zip('zip') + zip('all')).text.match(/Sets<|in keyof/g)).toEqual(['Sets<', 'Sets<', 'Sets<', 'in keyof']);
});

describe('comments', () => {
  test('a code block without stars keeps its lines', () => {
    const example = '```js\nif (a) {\n    f(a\n      * 2);\n}\n```';
    const rung = (parameters, n) => `  /**\n   * Joins ${n} keys.\n${example}\n   */\n  f(${parameters}): void;`;
    expect(run(`interface I {\n${ladder(rung)}}`).text).toContain(`   * Joins 1 or more keys.\n${example}\n   */\n`);
  });

  test('the text of each @param stays', () => {
    const rung = (parameters) =>
      `/**\n * @param key1 What to watch.\n * @param key2 More to watch.\n * @param done Gets the change.\n */\ndeclare function f(${parameters}, done: Fn): void;`;
    expect(run(ladder(rung)).text).toContain(
      ' * @param key1 What to watch.\n * @param args More to watch.\n * Then `done`: Gets the change.\n',
    );
  });

  test('directives for the lines of rungs stay on the line of the signature', () => {
    const comments = ['', ' // eslint-disable-line a', ' // eslint-disable-line b'];
    const rung = (parameters, n) => `declare function f(${parameters}, done: any): void;${comments[n - 1]}`;
    expect(run(ladder(rung)).text).toBe(
      'declare function f(key1: string, ...args: [...keys: string[], done: any]): void; // eslint-disable-line a, b\n',
    );
  });
});

test('Prettier would not change what is written', () => {
  const prettier = (text) =>
    execFileSync(
      process.execPath,
      [require.resolve('prettier/bin/prettier.cjs'), '--no-config', '--parser=typescript'],
      { input: text, encoding: 'utf8' },
    );
  const interfaces = Object.keys(FAMILIES).map((family, index) =>
    interfaceOf(each(3, (length) => rungOf(family, length).signature)).replace('Api', `Api${index}`),
  );
  const { text, findings } = run(prettier(interfaces.join('')), { extend: true });
  expect(findings.filter(({ outcome }) => outcome === 'left')).toEqual([]);
  expect(text).toBe(prettier(text));
}, 60_000);

test('overloads are called a chain only if they gain steps', () => {
  const steps = ladder(
    (parameters, n) => `declare function pipe<${each(n + 1, (i) => `T${i}`)}>(start: T1, ${parameters}): T${n + 1};`,
    (i) => `step${i}: (value: T${i}) => T${i + 1}`,
  );
  const variants = `
    declare function pick<T>(items: T[], test: (item: T) => boolean): T[];
    declare function pick<T, U extends T>(items: T[], test: (item: T) => item is U): U[];
    declare function pick<T, U extends T, A>(items: T[], test: (this: A, item: T) => item is U, thisArg: A): U[];`;
  expect([steps, variants].map((text) => verdicts(run(text)))).toEqual([['left chain'], []]);
});
