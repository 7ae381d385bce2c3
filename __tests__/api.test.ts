import fs from 'node:fs';
import path from 'node:path';
import { migrate, transformSource } from '../index';
import { contentsOf, folderOf, NEW, OLD, PROJECT, read, reporting, spawn } from './support/command';

/** A folder in which the package is installed. */
function consumer(files) {
  const folder = folderOf(files);
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(PROJECT, path.join(folder, 'node_modules/variadic-codemods'));
  return folder;
}

test('transformSource transforms a string', () => {
  expect(transformSource(['apply-to-spread'], `let a = <1>b; ${OLD}`, { path: 'a.ts' })).toMatchObject({
    source: `let a = <1>b; ${NEW}`,
    changed: true,
    findings: [{ line: 1, column: 15, outcome: 'proven' }],
  });
});

test('bad input is an error that says where and why', async () => {
  expect(() => transformSource('apply-to-spread', `${OLD}\n)`, { path: 'a.js' })).toThrow('a.js:2:1: syntax error');
  expect(() => transformSource('apply-to-sprad', '')).toThrow('Did you mean apply-to-spread?');
  await expect(migrate('apply-to-spread', 'no-such-folder')).rejects.toThrow('no-such-folder: no such file');
});

test.each([
  ['use.cjs', "const { migrate } = require('variadic-codemods');"],
  ['use.mjs', "import { migrate } from 'variadic-codemods';"],
])('in %s, migrate gives the JSON report, and neither prints nor exits', (name, header) => {
  const files = { 'src/a.js': OLD, 'src/bad.js': `${OLD})`, 'src/each.js': "require('async').applyEach(fns, a, cb);" };
  const script = `${header} migrate(['apply-to-spread', 'apply-each-array-args'], 'src').then((report) => console.log(JSON.stringify(report)));`;
  const folder = consumer({ ...files, [name]: script });
  const { status, stdout, stderr } = spawn(process.execPath, [name], folder);
  expect([status, stderr, read(folder, 'src/a.js')]).toEqual([0, '', NEW]);
  expect(JSON.parse(stdout)).toEqual(reporting(folderOf(files), 'apply-to-spread,apply-each-array-args', 'src').report);
});

test('the API has types', () => {
  const folder = consumer({
    'use.mts': `import { migrate, transformSource, type Report } from 'variadic-codemods';
      export const report: Report = await migrate('async-v3', ['src'], { dry: true });
      // @ts-expect-error
      transformSource('no-such-transform', '');`,
  });
  const args = [
    require.resolve('typescript/bin/tsc'),
    '--strict',
    '--skipDefaultLibCheck',
    '--noEmit',
    '--module',
    'node16',
    '--lib',
    'es2022',
    'use.mts',
  ];
  expect(spawn(process.execPath, args, folder)).toMatchObject({ status: 0, stdout: '' });
});

test('the example upgrade script runs', () => {
  const folder = folderOf(contentsOf(path.join(PROJECT, 'examples/legacy-app')));
  expect(spawn(process.execPath, [path.join(PROJECT, 'examples/upgrade.js'), 'src'], folder).status).toBe(0);
  expect(read(folder, 'src/publish.js')).toContain('bucket, photo)(done || (() => {}));');
  expect(read(folder, 'src/bucket.js')).toContain("store.connect('photos')");
});

test.each(['dry', 'dryRun', 'dry-run', 'check'])('%s writes nothing', async (key) => {
  const folder = folderOf({ 'a.js': OLD });
  const { summary, notices } = await migrate('apply-to-spread', folder, { [key]: true });
  expect([summary.changed, notices, read(folder, 'a.js')]).toEqual([1, undefined, OLD]);
});

test.each(['dryrun', 'dry_run', 'Dry', 'dyr', 'provenonly', 'ignorePatterns', 'typeCheck', 'interactive'])(
  '%s is refused',
  async (key) => {
    const folder = folderOf({ 'a.js': OLD });
    await expect(migrate('apply-to-spread', folder, { [key]: true })).rejects.toThrow(key);
    expect(read(folder, 'a.js')).toBe(OLD);
    expect(() => transformSource('apply-to-spread', OLD, { [key]: true })).toThrow(key);
  },
);

test('any other unknown key gives a notice', async () => {
  const folder = folderOf({ 'a.js': OLD });
  const { notices } = await migrate('apply-to-spread', folder, { parser: 'ts', to: 'v2', verbose: true });
  expect(notices).toEqual([expect.stringContaining("'parser'"), expect.stringContaining("'to'")]);
  expect(read(folder, 'a.js')).toBe(NEW);
});

test('transformSource knows nothing of the project on disk', () => {
  const folder = folderOf({ 'package.json': '{ "name": "a", "version": "1.0.0" }' });
  const source = 'module.exports = (xs) => Math.max.apply(Math, xs);';
  expect(transformSource('apply-to-spread', source, { path: path.join(folder, 'a.js') }).changed).toBe(true);
});

test('transformSource says so where it leaves a script that it cannot read', () => {
  const { notices } = transformSource('apply-to-spread', `<script>var id = <?= $id ?>; ${OLD}</script>`, {
    path: 'a.html',
  });
  expect(notices).toEqual([expect.stringMatching(/^a\.html:1:\d+: this script was left/)]);
});

test('migrate takes a jscodeshift module that is loaded already', async () => {
  const folder = folderOf({ 'a.js': 'old' });
  const replace = async (file, api, { to }) => file.source.replace('old', to);
  const { files } = await migrate([replace, 'apply-to-spread'], folder, {
    option: { to: 'Math.max.apply(null, [1])' },
  });
  expect(read(folder, 'a.js')).toBe('Math.max(1)');
  expect(files[0].findings.map(({ transform }) => transform)).toEqual(['replace', 'apply-to-spread']);
  const late = await migrate({ default: () => new Promise(() => {}) }, folder, { timeout: 0.05 });
  expect(late.files[0].message).toContain('more than 0.05 s');
});

test('a project that must run as ES5 gets one notice, which names the setting', async () => {
  const folder = folderOf({ 'package.json': '{ "engines": { "node": ">=0.10" } }', 'a.js': OLD, 'b/c.js': OLD });
  expect((await migrate('apply-to-spread', folder, { dry: true })).notices).toEqual([
    expect.stringContaining('engines.node'),
  ]);
});
