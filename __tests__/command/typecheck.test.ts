import { command, commandAfter, folderOf, OLD, read, reporting } from '../support/command';

function project(files, options = {}) {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'preserve',
    types: [],
    ...options,
  };
  return folderOf({ 'tsconfig.json': JSON.stringify({ compilerOptions }), ...files });
}

const verdictsOf = ({ report }, path) =>
  report.files
    .find((file) => file.path === path)
    .findings.map(({ outcome, reason }) => (reason === 'type-error' ? reason : outcome));

const VALUES = `
  export declare const list: number[], maybe: number[] | undefined, like: ArrayLike<number>, unknown: any, p: [1, 2] | [3, 4];
  export declare const rules: { apply(rule: null, data: number[]): void };
  export declare function sum(...xs: number[]): number;
  export declare function move(x: number, y: number): void;`;
const IMPORTS = "import { list, maybe, like, unknown, p, rules, sum, move } from './values';\n";

const ladderOf = (name) =>
  [1, 2, 3]
    .map((n) => {
      const types = ['A', 'B', 'C'].slice(0, n);
      return `export declare function ${name}<${types}>(${types.map((type) => `${type.toLowerCase()}: Box<${type}>`)}): Box<[${types}]>;\n`;
    })
    .join('');
const LADDERS = `export interface Box<T> { value: T }\n${ladderOf('pair')}${ladderOf('other')}`;

test.each([true, false])("the project's types settle assumed sites, with strict %s", (strict) => {
  const calls = [
    'sum.apply(null, list)',
    'sum.apply(null, maybe)',
    'sum.apply(null, like)',
    'rules.apply(null, list)',
    'sum.apply(null, unknown)',
  ];
  const folder = project({ 'values.ts': VALUES, 'a.ts': IMPORTS + calls.join(';\n') }, { strict });
  expect(new Set(verdictsOf(reporting(folder, 'apply-to-spread', '.', '--dry'), 'a.ts'))).toEqual(new Set(['assumed']));
  expect(verdictsOf(reporting(folder, 'apply-to-spread', '--typecheck', '.'), 'a.ts')).toEqual([
    'proven',
    'left',
    'left',
    'left',
    'assumed',
  ]);
});

test('it drops just the rewrite that adds an error, and old errors do not count', () => {
  const old = 'const wrong: string = sum.apply(null, list);\nmove.apply(null, list);\n';
  const folder = project({
    'values.ts': VALUES,
    'a.ts': `\uFEFF${IMPORTS}${old}move.apply(null, p); sum.apply(null, list);`,
  });
  const result = reporting(folder, 'apply-to-spread', 'a.ts', '--typecheck=tsconfig.json');
  expect(verdictsOf(result, 'a.ts')).toEqual(['proven', 'proven', 'type-error', 'proven']);
  expect(result.report.files[0].findings[2].message).toMatch(/a\.ts:4:\d+ TS2556: A spread argument/);
  expect(read(folder, 'a.ts')).toContain('move.apply(null, p); sum(...list);');
});

test.each([
  ['a call with type arguments', "pair<number, string>({ value: 1 }, { value: 'a' }); other({ value: 1 });"],
  [
    'an alias',
    "const api = { make: pair }; const { make } = api;\nmake<number, string>({ value: other({ value: 1 }).value[0] }, { value: 'a' });",
  ],
  ['a reader of the last rung', "type Last = Parameters<typeof pair>['length'];\nconst three: 3 = null! as Last;"],
])('a ladder is left where %s in another file would break, in a dry run too', (_, use) => {
  const folder = project(
    { 'lib.d.ts': LADDERS, 'use.ts': `import { pair, other } from './lib';\n${use}` },
    { skipLibCheck: true },
  );
  const result = reporting(folder, 'overloads-to-variadic', 'lib.d.ts', '--typecheck', '--dry');
  expect(verdictsOf(result, 'lib.d.ts')).toEqual(['type-error', 'assumed']);
  expect(result.report.files[0].findings[0].message).toMatch(/use\.ts:\d+:\d+ TS\d+/);
  expect(read(folder, 'lib.d.ts')).toBe(LADDERS);
});

test("it uses the project's compiler, as often for many good rewrites as for few", () => {
  const counting = `
    const ts = require(${JSON.stringify(require.resolve('typescript'))});
    module.exports = { ...ts, createProgram: (...args) => (console.error('compiling'), ts.createProgram(...args)) };`;
  const [few, many] = [2, 200].map((good) => {
    const folder = project({
      'node_modules/typescript/index.js': counting,
      'values.ts': VALUES,
      'lib.ts': LADDERS + Array.from({ length: good / 2 }, (_, index) => ladderOf(`good${index}`)).join(''),
      'a.ts': `${IMPORTS}import { pair } from './lib';\npair<1, 1>(unknown, unknown);\n${'sum.apply(null, list);\n'.repeat(good)}move.apply(null, p);`,
    });
    const { stderr, report } = reporting(folder, 'apply-to-spread,overloads-to-variadic', '.', '--typecheck');
    expect(report.summary.left).toBe(2);
    return stderr.match(/compiling/g).length;
  });
  expect([few, many]).toEqual([4, 4]);
});

test('it uses our compiler where that of the project has no API, and follows references', () => {
  const folder = folderOf({
    'node_modules/typescript/index.js': "exports.version = '7.0.0';",
    'tsconfig.json': '{ "files": [], "references": [{ "path": "app" }] }',
    'app/tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es2022"] } }',
    'app/values.ts': VALUES,
    'app/a.ts': `${IMPORTS}move.apply(null, p);`,
    'script.js': OLD,
  });
  const result = reporting(folder, 'apply-to-spread', '.', '--typecheck');
  expect(verdictsOf(result, 'app/a.ts')).toEqual(['type-error']);
  expect(result.report.notices).toEqual([expect.stringContaining('not part of tsconfig.json')]);
});

test('the compiler is loaded only for this flag', () => {
  const script =
    "process.on('exit', () => console.log(Object.keys(require.cache).some((file) => file.endsWith('/typescript.js'))));";
  const folder = project({ 'a.ts': OLD });
  expect(commandAfter(script, folder, 'apply-to-spread', '.', '--check').stdout).toBe('false\n');
  expect(commandAfter(script, folder, 'apply-to-spread', '.', '--check', '--typecheck').stdout).toBe('true\n');
});

test.each([
  [{}, '--typecheck', 'no tsconfig.json'],
  [{}, '--typecheck=nope.json', 'nope.json: no such tsconfig'],
  [{ 'tsconfig.json': '{ "extends": "./gone.json" }' }, '--typecheck', 'tsconfig.json: Cannot read file'],
])('a missing or broken tsconfig is an error: %j %s', (files, flag, message) => {
  const folder = folderOf({ 'a.ts': OLD, ...files });
  expect(command(folder, 'apply-to-spread', '.', flag)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(read(folder, 'a.ts')).toBe(OLD);
});
