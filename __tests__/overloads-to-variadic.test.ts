import fs from 'node:fs';
import ts from 'typescript';
import { compile } from './support/compile';
import { fixtures } from './support/fixtures';
import { GLOBALS, ladderCases } from './support/ladders';
import { transform, verdicts } from './support/transform';

const ID = 'overloads-to-variadic';
const collapse = (text, options = {}) => transform(ID, text, { path: 'input.ts', ...options });

const cases = ladderCases();

describe('with the compiler', () => {
  let errors, results;
  const errorsOf = (file) => errors.filter((error) => error.startsWith(`${file}.ts:`));
  beforeAll(() => {
    results = cases.map(({ before, options }) => collapse(before, options));
    const files = cases.flatMap(({ index, before, beyond }) => [
      ...(results[index].text === before ? [] : [[`before-${index}.ts`, before]]),
      [`after-${index}.ts`, results[index].text + beyond],
      ...(beyond ? [[`beyond-${index}.ts`, before + beyond]] : []),
    ]);
    errors = compile({ ...Object.fromEntries(files), 'globals.d.ts': GLOBALS });
  }, 60_000);

  test.each(cases)('$kind: $name', ({ kind, reason, index, before, options }) => {
    expect([...errorsOf(`before-${index}`), ...errorsOf(`after-${index}`)]).toEqual([]);
    const result = results[index];
    const again = result.text === before ? result : collapse(result.text, options);
    expect(again.text).toBe(result.text);
    if (kind === 'collapse') expect(verdicts(again)).toEqual([]);
    if (kind === 'collapse') expect(errorsOf(`beyond-${index}`)).not.toEqual([]);
    if (kind === 'leave') {
      expect(result.text).toBe(before);
      expect(verdicts(result)).toEqual([expect.stringContaining(`left ${reason}`.trim())]);
    }
  });

  test('the fixtures gain no error', () => {
    const ours = fixtures.filter(({ id }) => id === ID);
    const codesOf = (textOf) =>
      compile(Object.fromEntries(ours.map((fixture) => [fixture.path, textOf(fixture)])), {
        moduleDetection: 'force',
      }).map((error) => error.replace(/:\d+ (TS\d+) .*/, ' $1'));
    const before = codesOf(({ input }) => input);
    expect(
      codesOf(({ outputFile }) => fs.readFileSync(outputFile, 'utf8')).filter((code) => !before.includes(code)),
    ).toEqual([]);
  }, 60_000);
});

describe('a ladder that no other file can see', () => {
  const rungs = 'on(a: string): void; on(a: string, b: string): void; on(a: string, b: string, c: string): void;';
  const busClass = `class Bus { ${rungs} on(...names: string[]) {} }`;

  test.each([
    [`${busClass} new Bus().on('a');`, 'proven'],
    [`${busClass} class Logged extends mixin(Bus) {}`, 'assumed values-fit'],
    [`interface Bus { ${rungs} } const bus: Bus = imported;`, 'assumed values-fit'],
    ['const add = (entry: [A, Fn] | [A, A, Fn] | [A, A, A, Fn]) => register(entry);', 'assumed values-fit'],
  ])('%s is %s', (code, verdict) => {
    expect(verdicts(collapse(`${code}\nexport {};`))).toEqual([verdict]);
  });
});

test.each([{}, { extend: true }])('an earlier overload that loses a call with an any is named, with %j', (options) => {
  const rungs = ['k1: unknown', 'k1: unknown, k2: unknown', 'k1: unknown, k2: unknown, k3: unknown'];
  const before = `declare function f(why: string, how: string, who: string, when: string): 2;
    ${rungs.map((parameters) => `declare function f(${parameters}): 1;`).join('\n')}
    ${options.extend ? 'type Last = ReturnType<typeof f>; declare function f(): 3;' : ''}
    declare const anything: any;
    export const two: 2 = f(anything, anything, anything, anything);`;
  const result = collapse(before, options);
  expect(compile({ 'before.ts': before, 'after.ts': result.text })).toEqual([expect.stringMatching(/^after.*TS2322/)]);
  expect(verdicts(result)).toEqual(['assumed longer-calls']);
});

describe('helper types', () => {
  const mix = (prefix) =>
    ['<A>(a: A): A', '<A, B>(a: A, b: B): A & B', '<A, B, C>(a: A, b: B, c: C): A & B & C']
      .map((signature) => `${prefix}function mix${signature};\n`)
      .join('');

  /** The names that other files can see, with those inside namespaces and ambient modules. */
  function visibleNames(text) {
    const file = ts.createSourceFile('a.d.ts', text, ts.ScriptTarget.Latest);
    const host = { ...ts.createCompilerHost({}), getSourceFile: (name) => (name === 'a.d.ts' ? file : undefined) };
    const checker = ts.createProgram(['a.d.ts'], { noLib: true, types: [] }, host).getTypeChecker();
    const namesIn = (table) => [...(table ?? [])].flatMap(([name, symbol]) => [name, ...namesIn(symbol.exports)]);
    const isModule = checker.getSymbolAtLocation(file) !== undefined;
    return { isModule, names: namesIn(isModule ? file.symbol.exports : file.locals).sort() };
  }

  test.each([
    ['a global script', mix('declare '), false],
    ['a global namespace', `declare namespace lib {\n${mix('')}}\n`, false],
    ['a module that exports without saying so', `import 'x';\n${mix('declare ')}`, false],
    ['a module that says what it exports', mix('export '), true],
    ['a module with export =', `${mix('declare ')}export = mix;\n`, true],
    ['an ambient module with export =', `declare module 'm' {\n${mix('')}export = mix;\n}\n`, true],
  ])('%s shows the same names afterwards', (_name, before, hasHelper) => {
    const { text } = collapse(before, { path: 'a.d.ts' });
    expect(text).toContain('...args: Ts');
    expect(text.includes('type IntersectionOf')).toBe(hasHelper);
    expect(visibleNames(text)).toEqual(visibleNames(before));
  });

  test('none is added for a rewrite that is turned down', () => {
    const result = collapse(mix('export declare '), { provenOnly: true });
    expect([result.text, verdicts(result)]).toEqual([mix('export declare '), ['left not-proven']]);
  });

  test('one from an earlier run is used again', () => {
    const { text } = collapse(
      collapse(mix('export declare ')).text + mix('export declare ').replaceAll('mix', 'blend'),
    );
    expect(text.match(/type IntersectionOf/g)).toHaveLength(1);
    expect(text.match(/: IntersectionOf<Ts>/g)).toHaveLength(2);
  });
});

describe('layout', () => {
  const rungs = ['k1: string', 'k1: string, k2: string', 'k1: string, k2: string, k3: string'].map(
    (keys) => `on(${keys}, cb: Fn): void`,
  );
  const collapsed = 'on(k1: string, ...args: [...rest: string[], cb: Fn]): void';

  test('a ladder on one line stays on it', () => {
    expect(collapse(`type T = { ${rungs.join('; ')}; other: 1 };`).text).toBe(`type T = { ${collapsed}; other: 1 };`);
  });

  test('CRLF stays CRLF', () => {
    const { input } = fixtures.find(({ id, name }) => id === ID && name === 'jsdoc');
    const options = { path: 'a.d.ts' };
    expect(collapse(input.replaceAll('\n', '\r\n'), options).text).toBe(
      collapse(input, options).text.replaceAll('\n', '\r\n'),
    );
  });

  test('members between the rungs stay, and a .tsx file is read', () => {
    const text = `interface I {\n  ${rungs.join(';\n  other(): 1;\n  ')};\n}\nconst view = <p />;\n`;
    expect(collapse(text, { path: 'a.tsx' }).text).toBe(
      `interface I {\n  ${collapsed};\n  other(): 1;\n  other(): 1;\n}\nconst view = <p />;\n`,
    );
  });
});

test('a tuple and its bare tail are two rungs', () => {
  const ladder = 'declare function f(i: () => void): 1;\ndeclare function f(i: [string, () => void]): 1;\n';
  const calls = "f(() => {}); f(['a', () => {}]); f(['a', 'b', () => {}]);\n// @ts-expect-error\nf(['a']);\nexport {};";
  const run = (minRungs) => transform('overloads-to-variadic', ladder, { path: 'a.ts', minRungs }).text;
  expect(run(3)).toBe(ladder);
  expect(compile({ 'a.ts': run(2) + calls })).toEqual([]);
});
