import fs from 'node:fs';
import path from 'node:path';
import { transformIds } from '../../runner/registry';
import {
  applyDryRun,
  BIN,
  command,
  contentsOf,
  folderOf,
  git,
  LEFT,
  NEW,
  OLD,
  PROJECT,
  read,
  reporting,
  spawn,
} from '../support/command';

const CORE = 'overloads-to-variadic,apply-each-array-args,apply-to-spread';

function exampleCopy() {
  const folder = folderOf();
  fs.cpSync(path.join(PROJECT, 'examples/legacy-app'), folder, { recursive: true });
  return folder;
}

test('--list and --help name every transform', () => {
  for (const flag of ['--list', '--help']) {
    const { status, stdout } = command(PROJECT, flag);
    expect(status).toBe(0);
    for (const id of transformIds) expect(stdout).toContain(id);
  }
});

test.each([
  [['apply-to-sprad', '.'], 'Did you mean apply-to-spread?'],
  [['apply-to-spread', '.', '--proven-onyl'], 'Did you mean --proven-only?'],
  [['apply-to-spread'], 'name at least one file'],
  [[], 'Usage:'],
  [['apply-to-spread', 'a.js', 'missing'], 'missing: no such file'],
  [['apply-to-spread', 'a.js', '*.ts'], '*.ts: matches no source files'],
  [['apply-to-spread', '.', '--cpus=0'], '--cpus takes'],
  [['overloads-to-variadic', '.', '--min-rungs=many'], '--min-rungs takes'],
  [['apply-each-array-args', '.', '--adapter=x.txt'], '--adapter takes'],
])('%j is wrong usage, and writes nothing', (args, message) => {
  const folder = folderOf({ 'a.js': OLD });
  expect(command(folder, ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(read(folder, 'a.js')).toBe(OLD);
});

test.each(['-d', '--dry', '--dry-run'])('%s prints a diff and writes nothing', (flag) => {
  const folder = folderOf({ 'a.js': `${OLD}\n` });
  const { status, stdout } = spawn(process.execPath, [BIN, 'apply-to-spread', flag, '.'], folder, {
    env: { CI: 'true' },
  });
  expect([status, stdout]).toEqual([0, `--- a/a.js\n+++ b/a.js\n@@ -1,1 +1,1 @@\n-${OLD}\n+${NEW}\n`]);
  expect(read(folder, 'a.js')).toBe(`${OLD}\n`);
});

test.each([[[]], [['--todo', '--adapter=lib/apply-each.js']]])(
  'git apply of a dry run equals the real run, with %j',
  (flags) => {
    const [patched, written] = [exampleCopy(), exampleCopy()];
    applyDryRun(patched, CORE, '.', ...flags);
    const { report } = reporting(written, CORE, '.', ...flags);
    expect(contentsOf(patched)).toEqual(contentsOf(written));
    const rewrites = report.files.flatMap(({ findings }) => findings).filter(({ outcome }) => outcome !== 'left');
    expect(new Set(rewrites.map(({ transform }) => transform))).toEqual(new Set(CORE.split(',')));
    expect(command(written, CORE, '.', '--check', ...flags).status).toBe(0);
  },
);

test('the diff applies from a subfolder of a repository', () => {
  const folder = folderOf({ 'pkg/a.js': OLD });
  git(folder, ['init']);
  applyDryRun(path.join(folder, 'pkg'), 'apply-to-spread', '.');
  expect(read(folder, 'pkg/a.js')).toBe(NEW);
});

test('--check exits 1 only if a file would change', () => {
  const folder = folderOf({ 'old.js': OLD, 'left.js': LEFT });
  expect(command(folder, 'apply-to-spread', 'old.js', '--check')).toMatchObject({ status: 1, stdout: '' });
  expect(command(folder, 'apply-to-spread', 'left.js', '--check').status).toBe(0);
  expect(read(folder, 'old.js')).toBe(OLD);
});

test('--json prints the report', () => {
  const folder = folderOf({
    'b.js': `${OLD}\n  f.apply(ctx, xs);\n`,
    'a.js': '',
    'notes.md': '# Use `f.apply(null, xs)`',
  });
  const site = { transform: 'apply-to-spread', message: expect.any(String) };
  expect(reporting(folder, 'apply-to-spread', 'notes.md', '.').report).toEqual({
    files: [
      { path: 'a.js', status: 'unchanged', findings: [] },
      {
        path: 'b.js',
        status: 'changed',
        diff: expect.stringContaining(`+${NEW}`),
        findings: [
          { ...site, line: 1, column: 1, outcome: 'proven' },
          { ...site, line: 2, column: expect.any(Number), outcome: 'left', reason: 'other-receiver' },
        ],
      },
      { path: 'notes.md', status: 'skipped', message: expect.stringContaining('not JavaScript'), findings: [] },
    ],
    summary: { files: 3, changed: 1, failed: 0, proven: 1, assumed: 0, left: 1 },
  });
});

test('places are those of the file as it was read, whatever earlier transforms did', () => {
  const ladder = [1, 2, 3].map(
    (n) => `declare function f(${['k1', 'k2', 'k3'].slice(0, n).map((k) => `${k}: string`)}, cb: Function): void;\n`,
  );
  const { report } = reporting(
    folderOf({ 'a.ts': `${ladder.join('')}  ${OLD}` }),
    'overloads-to-variadic,apply-to-spread',
    '.',
  );
  expect(report.files[0].findings).toMatchObject([{ line: 1 }, { line: 4, column: 3, transform: 'apply-to-spread' }]);
});

test('--proven-only leaves what is assumed', () => {
  const unknown = 'export const g = (fn, xs) => fn.apply(null, xs);';
  const folder = folderOf({ 'a.js': OLD + unknown });
  const { report } = reporting(folder, 'apply-to-spread', '.', '--proven-only');
  expect(report.files[0].findings[1]).toMatchObject({ outcome: 'left', reason: 'not-proven' });
  expect(read(folder, 'a.js')).toBe(NEW + unknown);
});

test('findings are grouped unless --verbose, and a fair use of apply is only counted', () => {
  const folder = folderOf({ 'a.js': `${LEFT};\n`.repeat(9), 'fair.js': 'f.apply(ctx, xs);' });
  const { stderr } = command(folder, 'apply-to-spread', '.');
  expect(stderr.match(/a\.js:\d+:\d+/g)).toHaveLength(3);
  expect(stderr).toMatch(/9 sites[^]*other-receiver: 1 site/);
  expect(stderr).not.toContain('fair.js');
  expect(command(folder, 'apply-to-spread', '.', '--verbose').stderr.match(/\.js:\d+:\d+/g)).toHaveLength(10);
});

test('the array-args warning comes once per run', () => {
  const call = "require('async').applyEach(fns, a, b, cb);";
  const { stderr, report } = reporting(folderOf({ 'a.js': call, 'b.js': call }), 'apply-each-array-args', '.');
  expect(report.notices).toEqual([expect.stringContaining('3.2.6')]);
  expect(stderr.split(report.notices[0])).toHaveLength(2);
});

test('an adapter that exists is kept', () => {
  const folder = folderOf({ 'a.js': "require('async').applyEach(fns, a, b, cb);", 'mine.js': '// mine' });
  const { status, stderr } = command(folder, 'apply-each-array-args', '.', '--adapter=mine.js');
  expect([status, read(folder, 'mine.js')]).toEqual([0, '// mine']);
  expect(stderr).toContain('mine.js exists and was kept');
});

test('no file imports an adapter that could not be written', () => {
  const files = { 'a.js': "require('async').applyEach(fns, a, b, cb);", taken: 'a file, not a folder' };
  const folder = folderOf(files);
  expect(command(folder, 'apply-each-array-args', '.', '--adapter=taken/each.js').status).toBe(2);
  expect(contentsOf(folder)).toEqual(files);
});

test('a misplaced rest fails other transforms, with the way forward', () => {
  const folder = folderOf({ 'a.js': `function f(...a, ...b) {} ${OLD}` });
  expect(command(folder, 'apply-to-spread', '.').stderr).toContain('Run the rest-in-middle transform first');
  expect(command(folder, 'rest-in-middle,apply-to-spread', '.').stderr).toContain('rest-in-middle leaves this one');
});
