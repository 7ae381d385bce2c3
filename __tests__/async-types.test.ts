import { compile } from './support/compile';
import { transform } from './support/transform';

const DECLARATIONS = `
declare const fns: ((bucket: string, done: (error?: Error) => void) => void)[];
declare const loose: Function[];
declare const buckets: string[];
declare const step: (next: (error?: Error | null) => void) => void;
declare const done: (error?: Error | null) => void;
`;

const APPLY_EACH = `
async.applyEach(fns, 'a', done);
async.applyEachSeries(loose, ...buckets, (error: Error, results: string[]) => console.log(error, results));
async.applyEach.call(undefined, fns, 'a', done);
async.each(buckets, async.applyEach(fns), done);
async.each(buckets, async.applyEach(fns.slice()) as any, done);
export const runner = { run: async.applyEach(fns) };
const run = async.applyEach(fns);
run('a', done);
export function optional(callback?: () => void): void {
  return async.applyEach(fns, 'a', callback);
}
`;

const OTHERS = `
let n = 0;
function below(limit: number): boolean { return n < limit; }
async.whilst(() => n < 5, step, done);
async.until(function (): boolean { return n > 5; }, step);
async.whilst(function () { try { return n < 5; } finally { n++; } }, step, done);
async.doWhilst(step, () => n < 5, done);
async.doWhilst(step, below, done);
async.doUntil(step, (page: number) => page > 5, done);
async.doUntil(step, (page) => page > 5, done);
async.during((next: (error: null, truth: boolean) => void) => next(null, true), step, done);
declare const limit: number | undefined;
async.each(buckets, (bucket: string, next: (error?: Error | null) => void) => next(bucket === '' && new Error('empty')));
async.mapLimit(buckets, buckets.length, step as any, done);
async.auto({ step }, limit, done);
export function each(callback?: () => void): void { async.series([step], callback); }
const q = async.queue((job: string, next: () => void) => next(), 2);
q.drain = () => console.log('idle');
q.error = (error: Error, job: string) => console.log(error, job);
q.saturated = function (this: typeof q) { this.pause(); };
`;

const IMPORTS = {
  'namespace.ts': `import * as async from 'async';`,
  'default.mts': `import async from 'async';`,
  'equals.cts': `import async = require('async');`,
};
const OPTIONS = { module: 'node16', lib: ['es2022', 'dom'] };

function migrated(id, body, imports, options) {
  return Object.fromEntries(
    Object.entries(imports).flatMap(([name, statement]) => {
      const { text, findings, companions } = transform(id, statement + DECLARATIONS + body, {
        path: `src/${name}`,
        ...options,
      });
      expect(findings.filter(({ outcome }) => outcome === 'left')).toEqual([]);
      expect(transform(id, text, { path: `src/${name}`, ...options }).text).toBe(text);
      return [[`src/${name}`, text], ...companions.map((file) => [file.path, file.text])];
    }),
  );
}

test('the output of async-v3 compiles against @types/async 3', () => {
  const imports = { ...IMPORTS, 'untyped.ts': 'declare const async: any;' };
  expect(compile(migrated('async-v3', APPLY_EACH + OTHERS, imports), OPTIONS)).toEqual([]);
});

test("the output with an adapter compiles against the adapter's types, which check the array", () => {
  const files = {
    ...migrated('apply-each-array-args', APPLY_EACH, IMPORTS, { adapter: 'lib/each.ts' }),
    'wrong.ts': `import { applyEach } from './lib/each.js';\napplyEach([], 1, (error, results) => [error, results]);`,
  };
  const strictest = { ...OPTIONS, noUncheckedIndexedAccess: true, noImplicitReturns: true, noUnusedParameters: true };
  expect(compile(files, strictest)).toEqual([expect.stringMatching(/^wrong\.ts:2 TS2345/)]);
});
