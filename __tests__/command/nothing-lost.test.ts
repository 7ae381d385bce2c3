import fs from 'node:fs';
import path from 'node:path';
import { MAX_DEPTH, MAX_FILE_BYTES } from '../../lib/limits';
import { migrateEach } from '../support/api-runs';
import {
  BIN,
  command,
  commandAfter,
  contentsOf,
  folderOf,
  git,
  NEW,
  OLD,
  PROJECT,
  read,
  reporting,
  spawn,
} from '../support/command';

const RUN = ['apply-to-spread', '.'];
const inShell = (line, cwd) => spawn('bash', ['-c', line, 'bash', process.execPath, BIN], cwd);

/** A script that runs `code` when the first temporary file is opened. */
const atFirstWrite = (code) => `
  const fs = require('node:fs'), { openSync } = fs;
  fs.openSync = (...args) => { if (args[1] === 'wx') { fs.openSync = openSync; ${code}; } return openSync(...args); };`;

test('a write keeps mode bits and links', async () => {
  const folder = folderOf({ 'real/a.js': OLD });
  fs.chmodSync(path.join(folder, 'real/a.js'), 0o775);
  fs.symlinkSync('real/a.js', path.join(folder, 'link.js'));
  await migrateEach([{ cwd: folder, paths: 'link.js' }]);
  expect(fs.readlinkSync(path.join(folder, 'link.js'))).toBe('real/a.js');
  expect(fs.statSync(path.join(folder, 'real/a.js')).mode & 0o777).toBe(0o775);
  expect(contentsOf(folder)).toEqual({ 'real/a.js': NEW });
});

test('a read-only file stays, and the others are done', () => {
  const folder = folderOf({ 'a.js': OLD, 'b.js': OLD });
  fs.chmodSync(path.join(folder, 'a.js'), 0o444);
  expect(command(folder, ...RUN)).toMatchObject({ status: 2, stderr: expect.stringMatching(/a\.js: .*read-only/) });
  expect(contentsOf(folder)).toEqual({ 'a.js': OLD, 'b.js': NEW });
});

test('files that changed on disk since they were read are not overwritten', () => {
  const folder = folderOf({ 'a.js': OLD, 'b.js': OLD });
  const edit = atFirstWrite("for (const name of ['a.js', 'b.js']) require('node:fs').writeFileSync(name, 'edited')");
  const { status, stderr } = commandAfter(edit, folder, ...RUN);
  expect([status, stderr.match(/changed on disk/g).length]).toEqual([2, 2]);
  expect(contentsOf(folder)).toEqual({ 'a.js': 'edited', 'b.js': 'edited' });
});

test('a write that is cut short, as on a full disk, leaves the old file', () => {
  const large = `${OLD}\n// ${'x'.repeat(50_000)}`;
  const folder = folderOf({ 'large.js': large, 'small.js': OLD });
  const { status, stderr } = inShell('trap "" XFSZ; ulimit -f 8; "$@" apply-to-spread .', folder);
  expect([status, stderr]).toEqual([2, expect.stringContaining('large.js: not written')]);
  expect(contentsOf(folder)).toEqual({ 'large.js': large, 'small.js': NEW });
});

test.each(['SIGINT', 'SIGTERM'])('%s during the writes leaves every file whole', (name) => {
  const names = Array.from({ length: 60 }, (_, index) => `${index}.js`);
  const folder = folderOf(Object.fromEntries(names.map((file) => [file, OLD])));
  expect(commandAfter(atFirstWrite(`process.kill(process.pid, '${name}')`), folder, ...RUN).signal).toBe(name);
  const after = contentsOf(folder);
  expect(Object.keys(after).sort()).toEqual(names.sort());
  expect(new Set(Object.values(after))).toEqual(new Set([OLD, NEW]));
});

test('a closed pipe ends quietly', () => {
  const folder = folderOf({ 'a.js': `${OLD} // ${'x'.repeat(2000)}\n`.repeat(100) });
  const { status, stdout, stderr } = inShell('set -o pipefail; "$@" apply-to-spread . --dry | head -n 1', folder);
  expect([status, stdout]).toEqual([0, '--- a/a.js\n']);
  expect(stderr).not.toMatch(/EPIPE|error/i);
});

describe('in a git repository', () => {
  function repository() {
    const folder = folderOf({
      'clean.js': OLD,
      'sub/:(top)-x.js': OLD,
      'staged.js': '',
      'other.js': '',
      '.gitignore': 'ignored.js',
      'ignored.js': OLD,
    });
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Start']]) git(folder, args);
    return folder;
  }

  test('a modified, staged or untracked file stops the run before any write, unless --force', async () => {
    const folder = repository();
    const names = ['new/é.js', 'staged.js', 'sub/:(top)-x.js'];
    fs.mkdirSync(path.join(folder, 'new'));
    for (const name of names) fs.writeFileSync(path.join(folder, name), `${OLD}\n`);
    git(folder, ['add', 'staged.js']);
    const before = contentsOf(folder);
    expect(command(folder, ...RUN)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`uncommitted changes in ${names.join(', ')}. `),
    });
    expect(await migrateEach([{ cwd: folder, dry: true }])).toMatchObject([{ summary: { changed: 4 } }]);
    expect(contentsOf(folder)).toEqual(before);
    expect(command(folder, ...RUN, '-f').status).toBe(0);
    expect(names.map((name) => read(folder, name))).toEqual(names.map(() => `${NEW}\n`));
  });

  test('changes to other files, and ignored files, do not stop it', async () => {
    const folder = repository();
    fs.writeFileSync(path.join(folder, 'other.js'), 'edited');
    const [report] = await migrateEach([{ cwd: folder, paths: ['.', 'ignored.js'] }]);
    expect(report.summary.changed).toBe(3);
  });
});

test('a file that does not parse is named with its place, and the others are done', () => {
  const folder = folderOf({ 'bad.js': `${OLD}\n  let 1;`, 'good.js': OLD });
  const { status, stderr, report } = reporting(folder, ...RUN);
  expect([status, read(folder, 'good.js')]).toEqual([2, NEW]);
  expect(report.files[0]).toMatchObject({
    status: 'failed',
    message: expect.stringMatching(/^bad\.js:2:\d+: syntax error: \w/),
  });
  expect(stderr).toContain(report.files[0].message);
});

test.each([
  ['throws', "job.leave(site, 'other-receiver'); throw new Error('boom')", /bad\.js:2:1: apply-to-spread failed: boom/],
  [
    'writes nonsense',
    "job.rewrite(site, [{ start: site.start, end: site.start, text: ') ' }])",
    /bad\.js:2:1: .*would not parse/,
  ],
])('a transform that %s fails only that file', (_, fault, message) => {
  const bad = `first;\n${OLD}`;
  const folder = folderOf({ 'bad.js': bad, 'good.js': OLD });
  const script = `
    const { codemod } = require(${JSON.stringify(path.join(PROJECT, 'dist/transforms/apply-to-spread'))}), { run } = codemod;
    codemod.run = (job) => { const site = job.source.program.body[1]; if (!site) return run(job); ${fault}; };`;
  expect(commandAfter(script, folder, ...RUN)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(contentsOf(folder)).toEqual({ 'bad.js': bad, 'good.js': NEW });
});

describe('limits', () => {
  const nested = (depth) => `${'['.repeat(depth)}${OLD.slice(0, -1)}${']'.repeat(depth)}`;

  test('deep code is done, and deeper code is refused', () => {
    const files = { 'a.js': nested(MAX_DEPTH - 100), 'b.js': nested(MAX_DEPTH + 1), 'c.js': nested(400_000) };
    const { report } = reporting(folderOf(files), ...RUN);
    const refused = { status: 'failed', message: expect.stringContaining('nested too deeply') };
    expect(report.files).toMatchObject([{ status: 'changed' }, refused, refused]);
  });

  test('a 10 MB bundle is done, and a file past the limit is refused', () => {
    const bundle = (site) => `(function () { var text = '${'x'.repeat(20_000)}'; ${site} })();\n`.repeat(500);
    const folder = folderOf({ 'bundle.js': bundle(OLD), 'huge.js': OLD });
    fs.truncateSync(path.join(folder, 'huge.js'), MAX_FILE_BYTES + 1);
    expect(command(folder, ...RUN)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('huge.js: the file is too large'),
    });
    expect(read(folder, 'bundle.js') === bundle(NEW)).toBe(true);
  });
});
