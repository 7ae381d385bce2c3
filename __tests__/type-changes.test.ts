import fs from 'node:fs';
import path from 'node:path';
import { folderOf } from './support/command';
import { ladderOf, OPTIONS, project, typechecked, verdictOf } from './support/typed-project';

const LADDERS = 'overloads-to-variadic';
const BOX = 'export interface Box<T> { value: T }\n';
const VALUES = 'declare const n: Box<number>, s: Box<string>, loose: any;\n';
const catchAll = (result) => `${ladderOf('f')}export declare function f(...boxes: Box<any>[]): ${result};\n`;
const TUPLES = 'export type f = [string, Date] | [string, string, Date] | [string, string, string, Date];\n';
const LISTS = `${ladderOf('f').replace(/\(a: (.*)\):/g, (_, list) => `(boxes: [${list.replace(/\w: /g, '')}]):`)}export declare function f<T>(boxes: Box<T>[]): Box<T[]>;\n`;
const METHOD = `export interface Api {\n${ladderOf('zip', '')}}\nexport declare const f: Api;\n`;

/** Each case is a library file that exports `f`, and a file that uses it. None of them gains a compiler error. */
async function verdictsOf(cases, transforms = LADDERS) {
  const files = cases.flatMap(([, use, library = ladderOf('f')], index) => [
    [`lib${index}.d.ts`, BOX + library],
    [`use${index}.ts`, `import { f, type Box } from './lib${index}';\n${VALUES}${use}`],
  ]);
  const { findingsIn } = await typechecked(transforms, project(Object.fromEntries(files)), { dry: true });
  return cases.map(([name], index) => ({ name, findings: findingsIn(`lib${index}.d.ts`) }));
}

test('a rewrite that changes a type is dropped', async () => {
  const cases = [
    ['a parameter of the last rung', 'export type Second = Parameters<typeof f>[1];'],
    ['the result of the last rung', 'export declare let last: ReturnType<typeof f>;'],
    ['a wrapper', 'declare function wrap<A extends any[], R>(g: (...a: A) => R): (...a: A) => R;\nwrap(f);'],
    [
      'a reader far away',
      'interface Reader<T> { last: T extends { zip(...a: any): infer R } ? R : never }\ndeclare const reader: Reader<typeof f>;\nreader.last;',
      METHOD,
    ],
    ['a type argument that now means the list', 'f<[number]>(loose);'],
    ['the same, with no call', 'export const one = f<[number]>;'],
    ['a longer call that gets another type', 'f(n, n, n, n);', catchAll('Box<number>')],
    [
      'a reader beside a longer call',
      'const r = f(n, n, n, s);\ndeclare const zip: typeof f;\nzip<[1]>(loose);',
      catchAll('Box<any[]>'),
    ],
    [
      'a reader in the statement of a longer call',
      'declare function last<R>(g: (...a: any[]) => R): R;\n[f(n, n, n, n), last(f)];',
    ],
    ['the length of a union of tuples', 'export const count = (args: f) => args.length;', TUPLES],
  ];
  const results = await verdictsOf(cases);
  expect(results.map(({ name, findings }) => [name, ...findings.map(verdictOf)])).toEqual(
    cases.map(([name]) => [name, 'type-change']),
  );
  expect(results[4].findings[0].message).toMatch(
    /`f<\[number\]>\(loose\)` at \S*use4\.ts:3:1 from `Box<\[\[number\]\]>` to `Box<\[number\]>`/,
  );
});

test('a rewrite stays where types are kept, or a longer call gets a more exact one', async () => {
  const cases = [
    ['calls of each rung', 'f(n); f(n, s).value[1].length; f(f(n, s), n, { value: [1, 2] });'],
    ['a generic caller', 'export const both = <A, B>(a: Box<A>, b: Box<B | null>) => f(a, b);'],
    ['the function as a value', 'export const api = { f, all: [f] }, alias: typeof f = api.all[0]; alias(n, s);'],
    ['a method', 'const { zip } = f; zip(n); declare const partial: Partial<typeof f>; partial.zip?.(s);', METHOD],
    [
      'a longer call that failed',
      "f(n, n, n, { value: 'a' });",
      catchAll('Box<number>').replace('Box<any>', 'Box<number>'),
    ],
    ['a longer list', 'f([n, s]); f([n, n, n, n]);', LISTS],
    ['a call that no rung took', 'const r = f(n, n, n, s); r.value;\n// @ts-ignore\nf(n, n, s, s).value;'],
    [
      'a longer call, and what follows from it',
      `const r = f(n, n, n, s);
      const get = () => { return r.value; };
      const [first] = get();
      let later; later = f(n, s, s, s);
      declare function show(x: string): 1; declare function show(x: number): 2;
      show(first);
      later.value.forEach((item) => item);
      type R = typeof r;
      f(r, n);`,
      catchAll('Box<any[]>'),
    ],
    [
      'a union of tuples that is passed on',
      'export function pass(args: f, more?: f) { const all = [args]; return more ?? all[0]; }',
      TUPLES,
    ],
    [
      'a type that never ends',
      'type Deep<T> = T extends object ? { [K in keyof T]: Deep<T[K][]> } : T; declare const deep: Deep<{ a: Date }>; f({ value: deep });',
    ],
  ];
  const results = await verdictsOf(cases);
  const kept = results.map(({ name, findings }) => [
    name,
    ...findings.map(({ outcome, message }) => outcome !== 'left' || message),
  ]);
  expect(kept).toEqual(cases.map(([name]) => [name, true]));
});

test('only the guilty ladder is dropped, and other transforms may change types', async () => {
  const library = `${BOX}${ladderOf('good')}${ladderOf('bad')}export declare function each(visit: (string) => void): void;\n`;
  const use = `import { bad, good, each, type Box } from './lib';\n${VALUES}each((text) => good({ value: text }));\nconst r = bad<[1]>(loose);\ngood(r, n);`;
  const folder = project(
    { 'lib.ts': `${library}export const own = good({ value: 1 });`, 'use.ts': use },
    { noImplicitAny: false },
  );
  const { findingsIn } = await typechecked(`name-callback-params,${LADDERS}`, folder);
  expect(findingsIn('lib.ts').map((finding) => finding.outcome !== 'left' || finding.reason)).toEqual([
    true,
    'type-change',
    true,
  ]);
});

test.each([
  ['lists it in its references', [{ path: '../lib' }]],
  ['does not list it', []],
])('a built package is read from its sources, by a project that %s', async (_, references) => {
  const configOf = (more) =>
    JSON.stringify({
      compilerOptions: { ...OPTIONS, composite: true, outDir: 'dist', rootDir: 'src' },
      include: ['src'],
      ...more,
    });
  const library = BOX + ['broken', 'changed', 'fine', 'local'].map((name) => ladderOf(name)).join('');
  const folder = folderOf({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "lib" }, { "path": "app" }] }',
    'lib/package.json': '{ "name": "boxes", "version": "1.0.0", "types": "dist/index.d.ts" }',
    'lib/tsconfig.json': configOf({}),
    'lib/src/index.ts': library,
    'lib/src/own.ts': "import { local } from './index';\nlocal<1, 1>(null!, null!);",
    'lib/dist/index.d.ts': library,
    'app/tsconfig.json': configOf({ references }),
    'app/src/use.ts': `import { broken, changed, fine, type Box } from 'boxes';\n${VALUES}broken<1, 1>(loose, loose);\nchanged<[1]>(loose);\nfine(n, s);`,
  });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(path.join(folder, 'lib'), path.join(folder, 'node_modules/boxes'), 'junction');
  const { findingsIn } = await typechecked(LADDERS, folder, { only: 'lib/src' });
  const verdicts = findingsIn('index.ts').map((finding) => finding.outcome !== 'left' || finding.reason);
  expect(verdicts).toEqual(['type-error', 'type-change', true, 'type-error']);
});
