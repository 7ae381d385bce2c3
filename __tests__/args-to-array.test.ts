import path from 'node:path';
import ts from 'typescript';
import { migrate, transformSource } from '../index';
import { folderOf, read } from './support/command';
import { transform, verdicts } from './support/transform';

const withPreset = (code, options = {}) => transform('args-to-array', code, { preset: 'rxjs', ...options });

describe('rxjs programs', () => {
  const HEAD = `
    const rx = require('rxjs');
    const { combineLatest, forkJoin, of, from, BehaviorSubject } = rx;
    const a = of(1, 2), b = from(['x', 'y']), subject = new BehaviorSubject(0), promise = Promise.resolve('p');
    const pair = [a, b], dictionary = { a, b };
    const join = (...values) => values.join('+');
    function load(id) { return of(id); }
    const { given$, givenList, givenSelector } = outside;`;
  const RUNS = ['', 'a', 'a, b', 'a, b, promise', 'subject, a', '[7, 8], b', "a, 'hi'", 'given$', 'a, given$'];
  const MORE_RUNS = ['load(1), load(2)', '...pair', 'a, ...pair', '...[3, 4].map(load)'];
  const NEW_FORMS = ['pair', '[a, b]', 'givenList', 'pair, join', '[a, b], givenSelector'];
  const callsOf = (lists) => ['combineLatest', 'forkJoin'].flatMap((name) => lists.map((list) => `${name}(${list})`));

  /** What each call emits, and how it ends. */
  async function valuesOn(version, code) {
    const rx = jest.requireActual(`rxjs${version}`);
    const outside = {
      given$: rx.of('g'),
      givenList: [rx.of(5), rx.of(6)],
      givenSelector: (...values) => values.length,
    };
    const seen = new Function('require', 'outside', code)(() => rx, outside).map((observable) => {
      const events = [];
      observable.subscribe({
        next: (value) => events.push(value),
        error: (error) => events.push(error.name),
        complete: () => events.push('complete'),
      });
      return events;
    });
    await new Promise((resolve) => setTimeout(resolve));
    return seen;
  }

  test('give the same values on 6, 7 and 8 after the preset', async () => {
    const runs = [...RUNS, ...MORE_RUNS];
    const old = callsOf([...runs, ...runs.filter(Boolean).map((run) => `${run}, join`)]);
    const calls = [...old, ...callsOf(NEW_FORMS), 'forkJoin(dictionary)'];
    const before = `${HEAD}\nreturn [\n${calls.join(',\n')}\n];`;
    const after = withPreset(before);

    expect(after.findings.filter(({ outcome }) => outcome !== 'left')).toHaveLength(old.length);
    const expected = await valuesOn(7, before);
    expect(await valuesOn(6, before)).toEqual(expected);
    for (const version of [6, 7, 8]) expect(await valuesOn(version, after.text)).toEqual(expected);
    await expect(valuesOn(8, before)).rejects.toThrow('sources must be an array or object');
    expect(withPreset(after.text).text).toBe(after.text);
  });

  test('typed ones compile on 7, with the same types and no deprecated call', async () => {
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      lib: ['es2022'],
      module: 'preserve',
      types: [],
      skipLibCheck: true,
      paths: { rxjs: [path.join(path.dirname(require.resolve('rxjs7/package.json')), 'dist/types/index.d.ts')] },
    };
    const old = [
      'api.user(), api.count',
      'api.count',
      'api.count, api.promise',
      'api.user(), api.count, api.label',
      'api.count, (count) => count + 1',
      '...api.list',
      'api.user(), ...api.list',
    ];
    const calls = [
      ...callsOf([...old, 'api.list', 'api.named', '[api.user(), api.count], api.label']),
      'forkJoin<[string, number]>(api.user(), api.count)',
    ];
    const before = `import { combineLatest, forkJoin } from 'rxjs';\nimport { api } from './api';\n${calls.join(';\n')};`;
    const folder = folderOf({
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['page.ts'] }),
      'api.ts': `import type { Observable, Subject } from 'rxjs';
        export declare const api: {
          user(): Observable<string>; count: Subject<number>; promise: Promise<boolean>; list: Observable<number>[];
          named: Record<string, Observable<number>>; label(user: string, count: number): string;
        };`,
      'page.ts': before,
      'before.ts': before,
    });
    const inFolder = (name) => path.join(folder, name);
    const report = await migrate('args-to-array', inFolder('page.ts'), {
      preset: 'rxjs',
      typecheck: inFolder('tsconfig.json'),
    });
    expect(new Set(verdicts(report.files[0]))).toEqual(new Set(['proven', 'left already-array']));
    expect(read(folder, 'page.ts')).toContain('forkJoin([api.user(), api.count], api.label)');

    const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, folder);
    const program = ts.createProgram(['before.ts', 'page.ts'].map(inFolder), options);
    const checker = program.getTypeChecker();
    const [was, is] = ['before.ts', 'page.ts'].map((name) => {
      const file = program.getSourceFile(inFolder(name));
      const signatures = file.statements
        .filter(ts.isExpressionStatement)
        .map(({ expression }) => checker.getResolvedSignature(expression));
      return {
        errors: program.getSemanticDiagnostics(file).map(({ code }) => code),
        types: signatures.map((each) => checker.typeToString(each.getReturnType())),
        deprecated: signatures.filter((each) => ts.getJSDocDeprecatedTag(each.declaration)).length,
      };
    });
    expect(was.deprecated).toBe(2 * old.length + 1);
    expect(is).toEqual({ errors: [], types: was.types, deprecated: 0 });
  });
});

test.each([
  ['let x = of(1); if (flag) x = (a, b) => a; forkJoin(a$, x);', 'left unknown-last'],
  ['let x = of(1); if (flag) x = (a) => a; forkJoin(x);', 'left unknown-last'],
  ['let x$ = of(1); later(() => { x$ = [a$]; }); flush(); forkJoin(x$);', 'left maybe-array'],
  ['const sum$ = (a, b) => a + b; forkJoin(a$, b$, sum$);', 'proven'],
  ['function all(list$) { return forkJoin(list$); } all([a$, b$]);', 'left maybe-array'],
  ['function all(list$) { if (Array.isArray(list$)) log(); return forkJoin(list$); }', 'left maybe-array'],
  ['function all(...list$) { return forkJoin(list$); }', 'left already-array'],
  ['const list = [of(1)]; list.push((a) => a); forkJoin(...list);', 'left spread-argument'],
  ['const list = []; list.push(of(1)); forkJoin(...list);', 'assumed spread-holds-items'],
  ['const list = [[a$, b$]]; forkJoin(...list);', 'left spread-argument'],
  ['forkJoin([a$, b$], ...[of(1)]);', 'left spread-argument'],
  ['class Clock { schedule() {} } const clock = new Clock(); forkJoin(a$, clock);', 'left scheduler'],
  ['interface Clock { schedule(): void } (clock: Clock) => forkJoin(a$, clock);', 'left scheduler'],
  ['class A { last: any = of(1); run() { forkJoin(a$, this.last); } }', 'assumed is-item'],
  ['const last = b$; forkJoin(a$, last);', 'assumed is-item'],
  ['forkJoin(...[of(1), of(2)].slice(1));', 'proven'],
  ['forkJoin([a$].concat(more));', 'left already-array'],
  ['forkJoin(...(more as Promise<1>[]));', 'assumed spread-holds-items'],
  ['forkJoin(a$, b$, this.scheduler);', 'left scheduler'],
  ['function make() { return (a) => a; } forkJoin(of(1), make());', 'proven'],
  ['function again() { return again(); } forkJoin(a$, again());', 'left unknown-last'],
  ['(function (rxjs) { rxjs.forkJoin(a, of(1)); })(given);', 'assumed global-rxjs'],
  ['{ const of = pick; forkJoin(a$, of(1)); }', 'left unknown-last'],
])('%s is %s', (code, verdict) => {
  const result = withPreset(`import { forkJoin, of } from 'rxjs';\n${code}`, { path: 'a.ts' });
  expect(verdicts(result)).toEqual([verdict]);
  // A function never goes in the array.
  expect(result.text).not.toMatch(/(?:sum\$|make\(\))\]/);
});

describe('--signature', () => {
  test('a call gives the new function what it gave the old one', () => {
    const calls = [
      's, done',
      "s, 'a', done",
      "s, 'a', 'b', done",
      "s, ...['a', 'b'], 'c', done",
      "s, ['a'], 'b', done",
    ];
    const before = `const { watch } = require('my-lib'); return [${calls.map((list) => `watch(${list})`)}];`;
    const { text } = transform('args-to-array', before, { signature: 'my-lib#watch(scope, ...keys, callback)' });
    const run = (code, watch) => new Function('require', 's', 'done', code)(() => ({ watch }), 'scope', run);

    expect(run(text, (scope, keys, callback) => ({ scope, keys, callback }))).toEqual(
      run(before, (scope, ...keys) => ({ scope, callback: keys.pop(), keys })),
    );
  });

  test.each([
    ['./src/lib.js#watch(...keys)', "import { watch } from '../lib'; watch(1, 2);", 'watch([1, 2])'],
    ['./src/lib/index.ts#default(...keys)', "import watch from '../lib'; watch(1, 2);", 'watch([1, 2])'],
    ['./lib.js#watch(...keys)', "import { watch } from '../lib'; watch(1, 2);", 'watch(1, 2)'],
    ['#lib#watch(...keys)', "import { watch as w } from '#lib'; w(1, 2);", 'w([1, 2])'],
    ['@a/b#default(...keys)', "require('@a/b')(1, 2);", '([1, 2])'],
    ['@a/b#default(...keys)', "const b = __importDefault(require('@a/b')); (0, b.default)(1, 2);", '([1, 2])'],
    ['a#watch(...keys)', "import a from 'a'; a.watch(1, 2);", 'watch([1, 2])'],
    ['a#watch(...keys)', "import a = require('a'); a.watch(1, 2);", 'watch([1, 2])'],
    ['a#watch(...keys)', "import { watch } from 'ab'; watch(1, 2);", 'watch(1, 2)'],
    ['a#watch(...keys, cb, done?)', "import { watch } from 'a'; watch(1, x, () => {});", 'watch(1, x, () => {})'],
    ['rxjs#forkJoin(...all)', "import { forkJoin } from 'rxjs'; forkJoin({ a });", 'forkJoin({ a })'],
  ])('%s on %s', (signature, code, expected) => {
    expect(transform('args-to-array', code, { signature, path: 'src/app/a.ts' }).text).toContain(expected);
  });

  test.each([
    [{}, /--signature/],
    [{ preset: 'rx' }, /--preset takes rxjs, not "rx"/],
    [{ signature: 'watch(...keys)' }, /needs a module, a #, an export/],
    [{ signature: 'a#(...keys)' }, /name of an export/],
    [{ signature: 'a#f(x, y)' }, /exactly one parameter must start with \.\.\./],
    [{ signature: 'a#f(...x, ...y)' }, /exactly one parameter/],
    [{ signature: 'a#f(x?, ...y)' }, /only the last parameter may be optional/],
    [{ signature: 'a#f(...x: string[])' }, /plain name, which '\.\.\.x: string\[\]' is not/],
    [{ signature: ['a#f(...x)', 'a#f(y, ...x)'] }, /a#f has two/],
    [{ signature: 5 }, /--signature takes a signature such as/],
  ])('%j is a usage error', async (options, message) => {
    const folder = folderOf({ 'a.js': '' });
    await expect(migrate('args-to-array', folder, options)).rejects.toThrow(message);
    expect(() => transformSource('args-to-array', '', options)).toThrow(message);
  });
});

test.each([
  ["const key: string = ['a'] as any; watch(key);", 'left maybe-array'],
  ["class A { key: string = ['a'] as any; run() { watch(this.key); } }", 'left maybe-array'],
  ["function run(key: string) { watch(key); } run(['a'] as any);", 'left maybe-array'],
  ["function run(key: string) { watch(key); } run('a');", 'proven'],
  ["const keys: string[] = ['a']; watch(keys);", 'left already-array'],
])('a stated type counts unless the file shows an array against it: %s', (code, verdict) => {
  const options = { path: 'a.ts', signature: 'lib#watch(...keys)' };
  expect(verdicts(transform('args-to-array', `import { watch } from 'lib'; ${code}`, options))).toEqual([verdict]);
});
