// async-v3 in the middle of an upgrade: half-changed dependencies, sites that the user turns down, and earlier output.
import fs from 'node:fs';
import path from 'node:path';
import { migrate } from '../index';
import { transformIds } from '../runner/registry';
import { folderOf, read } from './support/command';
import { transform, verdicts } from './support/transform';

const HEAD = `const async = require('async');\n`;
const onAsync = (async, code) => transform('async-v3', HEAD + code, { project: { dependencies: { async } } });

describe('the version of async', () => {
  const AUTO = `async.auto({ b: ['a', (cb, results) => cb(null, results.a)] }, done);`;

  test.each([
    { range: '^1.5.0' },
    { range: '1.x' },
    { range: '>=1.2.0 <2.0.0' },
    { range: 'npm:async@~1.5.2' },
    { installed: '1.5.2' },
    { range: '*', installed: '1.5.2' },
    { range: '^1 || ^2', installed: '1.5.2' },
    { range: '^3.2.6', installed: '1.5.2' },
    { range: '^1.5.0', installed: '3.2.6' },
  ])('%j is async 1', (dependency) => {
    expect(onAsync(dependency, AUTO).text).toContain('(results, cb) =>');
  });

  test.each([
    undefined,
    { range: '^0.9.0' },
    { range: '^2.6.0', installed: '1.5.2' },
    { range: '>=1.0.0' },
    { range: '^10.0.0' },
    { range: '^3.2.6', installed: '3.2.6' },
  ])('%j is not, so the form of async 1 is only reported', (dependency) => {
    expect(verdicts(onAsync(dependency, AUTO))).toEqual(['left async-1-form']);
  });

  test('where it is 3 already, a rewrite of code that async 3 accepts is not proven', () => {
    const code = 'async.each(items, (item, cb) => cb(false), done);';
    expect(verdicts(onAsync({ installed: '3.2.6' }, code))).toEqual(['assumed written-for-async-2']);
    expect(verdicts(onAsync({ range: '^3.2.6', installed: '2.6.4' }, code))).toEqual(['proven']);
  });
});

test('--typecheck is refused while the types are those of async 2, and nothing is written', async () => {
  const code = `import * as async from 'async';\nasync.whilst(() => true, step, done);\n`;
  const folder = folderOf({
    'package.json': JSON.stringify({ devDependencies: { '@types/async': '^2.4.0' } }),
    'tsconfig.json': '{}',
    'a.ts': code,
  });
  const run = (options) => migrate('async-v3', path.join(folder, 'a.ts'), { force: true, ...options });
  await expect(run({ typecheck: path.join(folder, 'tsconfig.json') })).rejects.toThrow(
    /install async@3 and @types\/async@3/,
  );
  expect(read(folder, 'a.ts')).toBe(code);
  await run({});
  expect(read(folder, 'a.ts')).toContain('next(null, true)');
});

describe('a site that is ignored keeps what it needs', () => {
  const IGNORE = '// variadic-codemods-ignore\n';

  test('the name of an imported loop', () => {
    const code = `const { during } = require('async');\nduring(a, b);\n${IGNORE}during(c, d);\n`;
    expect(transform('async-v3', code).text).toBe(code.replace('(a, b)', '(a, b, () => {})'));
  });

  test('the import of async', () => {
    const code = `${HEAD}async.setImmediate(a);\n${IGNORE}async.setImmediate(b);\n`;
    expect(transform('async-v3', code).text).toBe(code.replace('async.setImmediate(a)', 'setImmediate(a)'));
    expect(transform('async-v3', code.replace(IGNORE, '')).text).toBe('setImmediate(a);\nsetImmediate(b);\n');
  });

  test('the import of applyEach, beside the adapter', () => {
    const code = `const { applyEach } = require('async');\napplyEach(fns, 1, cb);\n${IGNORE}applyEach(fns, 2, cb);\n`;
    expect(transform('apply-each-array-args', code, { adapter: 'each.js' }).text).toBe(
      `const { applyEach } = require('async');\nconst { applyEach: applyEachWithArray } = require('./each.js');\n` +
        `applyEachWithArray(fns, [1], cb);\n${IGNORE}applyEach(fns, 2, cb);\n`,
    );
  });
});

const EVERY_TRANSFORM = transformIds.filter((id) => id !== 'args-to-array').join();

test.each(['each.cjs', 'each.mjs', 'each.ts'])('the adapter %s holds no site of any transform', (adapter) => {
  const code = `require('async').applyEach(fns, cb);`;
  const [{ text }] = transform('apply-each-array-args', code, { path: 'a.ts', adapter }).companions;
  expect(transform(EVERY_TRANSFORM, text, { path: adapter, call: true }).findings).toEqual([]);
});

describe('what the first release wrote into a project', () => {
  const [adapter, program] = ['released-adapter', 'released-async-todos'].map((name) =>
    fs.readFileSync(path.join(__dirname, `cases/${name}.txt`), 'utf8'),
  );
  const BOTH = ['apply-each-array-args', 'async-v3'];

  test('its adapter holds no site of any transform', () => {
    expect(transform(EVERY_TRANSFORM, adapter, { path: 'async.js' })).toMatchObject({ text: adapter, findings: [] });
  });

  test('a later run keeps the adapter, reuses its import, and adds no second TODO', async () => {
    const added = 'async.applyEach(fns, 2, done);\n';
    const folder = folderOf({ 'package.json': '{}', 'async.js': adapter, 'a.js': program + added });
    await migrate(BOTH, folder, { adapter: path.join(folder, 'async.js'), todo: true, force: true });
    expect(read(folder, 'async.js')).toBe(adapter);
    expect(read(folder, 'a.js')).toBe(`${program}applyEach(fns, [2], done);\n`);
  });
});
