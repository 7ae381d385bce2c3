import path from 'node:path';
import { command, commandAfter, folderOf, OLD, read } from '../support/command';
import { ladderOf, project, typechecked, verdictOf } from '../support/typed-project';

/** Spread needs iterators. The rest of ES2015 would only slow each compilation. */
const ITERABLE = { lib: ['es5', 'es2015.iterable'] };

const VALUES = `
  export declare const list: number[], maybe: number[] | undefined, like: ArrayLike<number>, unknown: any, p: [1, 2] | [3, 4];
  declare class Stack extends Array<number> { push(...xs: number[]): number }
  export declare const stack: Stack;
  export declare const rules: { apply(rule: null, data: number[]): void };
  export declare function sum(...xs: number[]): number;
  export declare function move(x: number, y: number): void;`;
const IMPORTS = "import { list, maybe, like, unknown, p, stack, rules, sum, move } from './values';\n";

const LADDERS = `export interface Box<T> { value: T }\n${ladderOf('pair')}${ladderOf('other')}`;

test.each([true, false])("the project's types settle assumed sites, with strict %s", async (strict) => {
  const calls = {
    'sum.apply(null, list)': 'proven',
    'sum.apply(null, maybe)': 'left',
    'sum.apply(null, like)': 'left',
    'rules.apply(null, list)': 'left',
    'sum.apply(null, unknown)': 'assumed',
    'sum.apply(null, stack)': 'assumed',
    'Array.prototype.push.apply(stack, list)': expect.not.stringMatching('proven'),
  };
  const folder = project(
    { 'values.ts': VALUES, 'a.ts': IMPORTS + Object.keys(calls).join(';\n') },
    { ...ITERABLE, strict },
  );
  const { findingsIn } = await typechecked('apply-to-spread', folder, { dry: true });
  expect(findingsIn('a.ts').map(verdictOf)).toEqual(Object.values(calls));
});

test.each([true, false])('a type that the compiler takes on trust proves nothing, with strict %s', async (strict) => {
  const values = `${VALUES}
    export class Job { late!: number[]; given: number[] = []; built: number[]; constructor() { this.built = []; } }
    export declare const job: Job, table: Record<string, number[]>, rows: number[][], two: [number[], number[]];
    export let loaded: number[];
    export const settings = { args: maybe!, fixed: [1] }, loadArgs = () => unknown as number[];
    export declare const task: { args?: number[] };
    export declare function reset(value: typeof task): void;`;
  const calls = {
    'sum.apply(null, table.name)': 'assumed',
    'sum.apply(null, rows[5])': 'assumed',
    'sum.apply(null, rows[5]!)': 'assumed',
    'const [first] = rows; sum.apply(null, first)': 'assumed',
    'sum.apply(null, maybe!)': 'assumed',
    'const cast = unknown as number[]; sum.apply(null, cast)': 'assumed',
    'const blank = {} as typeof job; sum.apply(null, blank.given)': 'assumed',
    'sum.apply(null, job.late)': 'assumed',
    'sum.apply(null, loaded)': 'assumed',
    'sum.apply(null, settings.args)': 'assumed',
    'sum.apply(null, loadArgs())': 'assumed',
    'if (task.args) { reset(task); sum.apply(null, task.args); }': 'assumed',
    'function run() { if (task.args) sum.apply(null, task.args); }': 'proven',
    'sum.apply(null, settings.fixed)': 'proven',
    'sum.apply(null, job.given)': 'proven',
    'sum.apply(null, job.built)': 'proven',
    'sum.apply(null, two[1])': 'proven',
    'sum.apply(null, table.other || [])': 'proven',
    'sum.apply(null, list as any[])': 'proven',
    'for (const row of rows) sum.apply(null, row)': 'proven',
  };
  const imports = `${IMPORTS}import { job, loadArgs, loaded, reset, rows, settings, table, task, two } from './values';\n`;
  const folder = project(
    { 'values.ts': values, 'a.ts': imports + Object.keys(calls).join(';\n') },
    { ...ITERABLE, strict },
  );
  const { findingsIn } = await typechecked('apply-to-spread', folder, { dry: true });
  expect(findingsIn('a.ts').map(verdictOf)).toEqual(Object.values(calls));
});

test('a type proves nothing where another file gives it null, as code may that is not strict', async () => {
  const folder = project(
    {
      'values.ts': `${VALUES}\nexport class Job { idle: number[] = null; done = [1]; ready = [1]; end() { this.done = null; } }`,
      'a.ts': `import { Job, sum } from './values';
        const job = new Job();
        sum.apply(null, job.idle); sum.apply(null, job.done); sum.apply(null, job.ready);`,
    },
    { ...ITERABLE, strict: false },
  );
  const { findingsIn } = await typechecked('apply-to-spread', folder, { dry: true });
  expect(findingsIn('a.ts').map(verdictOf)).toEqual(['assumed', 'assumed', 'proven']);
});

test('a test that a call may have outdated does not prove that an argument is one item', async () => {
  const folder = project({
    'lib.ts': `export declare function watch(keys: string | string[]): void;
      export declare const view: { keys: string | string[] };
      export declare function refresh(): void;`,
    'a.ts': `import { refresh, view, watch } from './lib';
      export function late() { if (typeof view.keys === 'string') { refresh(); watch(view.keys); } }
      export function soon() { if (typeof view.keys === 'string') watch(view.keys); }`,
  });
  const signature = `${path.join(folder, 'lib.ts')}#watch(...keys)`;
  const { findingsIn } = await typechecked('args-to-array', folder, { dry: true, signature });
  expect(findingsIn('a.ts').map(verdictOf)).toEqual([expect.not.stringMatching('proven'), 'proven']);
});

test('a cast does not prove that an argument is one item, even through a variable', async () => {
  const folder = project({
    'lib.ts':
      'export declare function watch(keys: string | string[]): void; export declare const key: string, raw: any;',
    'a.ts': `import { key, raw, watch } from './lib';
      const claimed = raw as string, known = key as string;
      watch(claimed);
      watch(known);`,
  });
  const signature = `${path.join(folder, 'lib.ts')}#watch(...keys)`;
  const { findingsIn } = await typechecked('args-to-array', folder, { dry: true, signature });
  expect(findingsIn('a.ts').map(verdictOf)).toEqual(['assumed', 'proven']);
});

test('a cast in its first value does not narrow a variable that may get others', async () => {
  const folder = project({
    'lib.ts': 'export declare function watch(keys: string | string[]): void; export declare const key: string;',
    'keys.ts': `import { key } from './lib';
      export let current: string | string[] = key as string;
      export const watchAll = (keys: string[]) => (current = keys);`,
    'a.ts': "import { watch } from './lib'; import { current } from './keys'; watch(current);",
  });
  const signature = `${path.join(folder, 'lib.ts')}#watch(...keys)`;
  const { findingsIn } = await typechecked('args-to-array', folder, { dry: true, signature });
  expect(findingsIn('a.ts').map(verdictOf)).toEqual(['left']);
});

test('it drops just the rewrite that adds an error, and old errors do not count', async () => {
  const old = 'const wrong: string = sum.apply(null, list);\nmove.apply(null, list);\n';
  const files = { 'values.ts': VALUES, 'a.ts': `\uFEFF${IMPORTS}${old}move.apply(null, p); sum.apply(null, list);` };
  const folder = project(files, ITERABLE);
  const findings = (await typechecked('apply-to-spread', folder, { only: 'a.ts' })).findingsIn('a.ts');
  expect(findings.map(verdictOf)).toEqual(['proven', 'proven', 'type-error', 'proven']);
  expect(findings[2].message).toMatch(/a\.ts:4:\d+ TS2556: A spread argument/);
  expect(read(folder, 'a.ts')).toContain('move.apply(null, p); sum(...list);');
});

test('a ladder is left where another file would break, in a dry run too', async () => {
  const uses = {
    direct: "direct<number, string>({ value: 1 }, { value: 'a' }); other({ value: 1 });",
    aliased:
      "const api = { make: aliased }; const { make } = api;\nmake<number, string>({ value: other({ value: 1 }).value[0] }, { value: 'a' });",
    measured: "type Last = Parameters<typeof measured>['length'];\nconst three: 3 = null! as Last;",
  };
  const library =
    LADDERS +
    Object.keys(uses)
      .map((name) => ladderOf(name))
      .join('');
  const use = `import { other, ${Object.keys(uses)} } from './lib';\n${Object.values(uses).join('\n')}`;
  const folder = project({ 'lib.d.ts': library, 'use.ts': use }, { skipLibCheck: true });
  const findings = (await typechecked('overloads-to-variadic', folder, { dry: true })).findingsIn('lib.d.ts');
  expect(findings.map(({ reason }) => reason === 'type-error')).toEqual([false, false, true, true, true]);
  expect(findings[2].message).toMatch(/use\.ts:\d+:\d+ TS\d+/);
  expect(read(folder, 'lib.d.ts')).toBe(library);
});

test("it uses the project's compiler, as often for many good rewrites as for few", async () => {
  const counting = `
    const ts = require(${JSON.stringify(require.resolve('typescript'))});
    const count = () => require('fs').appendFileSync(__dirname + '/count', '.');
    module.exports = { ...ts, createProgram: (...args) => (count(), ts.createProgram(...args)) };`;
  const compilationsFor = async (good) => {
    const files = {
      'node_modules/typescript/index.js': counting,
      'values.ts': VALUES,
      'lib.ts': LADDERS + Array.from({ length: good }, (_, index) => ladderOf(`good${index}`)).join(''),
      'a.ts': `${IMPORTS}import { pair } from './lib';\npair<1, 1>(unknown, unknown);\n${'sum.apply(null, list);\n'.repeat(good)}move.apply(null, p);`,
    };
    const folder = project(files, ITERABLE);
    const { summary } = await typechecked('apply-to-spread,overloads-to-variadic', folder, { dry: true });
    expect(summary.left).toBe(2);
    return read(folder, 'node_modules/typescript/count').length;
  };
  expect([await compilationsFor(1), await compilationsFor(8)]).toEqual([6, 6]);
});

test('it uses our compiler where that of the project has no API, and follows references', async () => {
  const folder = folderOf({
    'node_modules/typescript/index.js': "exports.version = '7.0.0';",
    'tsconfig.json': '{ "files": [], "references": [{ "path": "app" }] }',
    'app/tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, ...ITERABLE } }),
    'app/values.ts': VALUES,
    'app/a.ts': `${IMPORTS}move.apply(null, p);`,
    'script.js': OLD,
  });
  const { findingsIn, notices } = await typechecked('apply-to-spread', folder);
  expect(findingsIn('app/a.ts').map(verdictOf)).toEqual(['type-error']);
  expect(notices).toEqual([expect.stringMatching(/not part of \S*tsconfig\.json/)]);
});

test('the compiler is loaded only for this flag', () => {
  const script =
    "process.on('exit', () => console.log(Object.keys(require.cache).some((file) => file.endsWith('/typescript.js'))));";
  const folder = project({ 'a.ts': OLD });
  expect(commandAfter(script, folder, 'apply-to-spread', '.', '--check').stdout).toBe('false\n');
  expect(commandAfter(script, project({ 'a.ts': '' }), 'apply-to-spread', '.', '--check', '--typecheck').stdout).toBe(
    'true\n',
  );
});

test('a missing or broken tsconfig is an error', async () => {
  const folder = folderOf({ 'a.ts': OLD, 'broken/tsconfig.json': '{ "extends": "./gone.json" }' });
  expect(command(folder, 'apply-to-spread', '.', '--typecheck')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no tsconfig.json'),
  });
  const runWith = (typecheck) => typechecked('apply-to-spread', folder, { typecheck });
  await expect(runWith('nope.json')).rejects.toThrow('nope.json: no such tsconfig');
  await expect(runWith(`${folder}/broken`)).rejects.toThrow('tsconfig.json: Cannot read file');
  expect(read(folder, 'a.ts')).toBe(OLD);
});
