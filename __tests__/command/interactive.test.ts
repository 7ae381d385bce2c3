import fs from 'node:fs';
import path from 'node:path';
import * as pty from '@lydell/node-pty';
import { BIN, command, contentsOf, folderOf, NEW, OLD, read } from '../support/command';

/** Runs the command on a pseudo-terminal, and presses one key at each question. A function is called for its key. */
function answering(folder, keys, ...args) {
  const env = { ...process.env, TERM: 'xterm', NO_COLOR: '' };
  const terminal = pty.spawn(process.execPath, [BIN, 'apply-to-spread', '.', '-i', ...args], {
    cwd: folder,
    cols: 200,
    env,
  });
  let [screen, asked] = ['', 0];
  terminal.onData((data) => {
    screen += data;
    for (; asked < screen.split('Rewrite it?').length - 1; asked++) {
      const key = keys[asked] ?? '\u0003';
      terminal.write(typeof key === 'function' ? key() : key);
    }
  });
  return new Promise((resolve) => terminal.onExit(({ exitCode }) => resolve({ exitCode, screen, asked })));
}

const old = (name) => `export const ${name} = (xs) => Math.max.apply(Math, xs);\n`;
const fresh = (name) => `export const ${name} = (xs) => Math.max(...xs);\n`;

test('yes, no and ignore hold for one site each, and a proven one is not asked about', async () => {
  const files = { 'a.js': `${old('a')}${OLD}\n${old('b')}`, 'b.js': old('c') };
  const folder = folderOf(files);
  let atLastQuestion;
  const { exitCode, screen } = await answering(folder, [
    '?',
    'xy',
    'n',
    () => ((atLastQuestion = contentsOf(folder)), 'i'),
  ]);
  expect([exitCode, atLastQuestion]).toEqual([0, files]);
  expect(contentsOf(folder)).toEqual({
    'a.js': `${fresh('a')}${NEW}\n${old('b')}`,
    'b.js': `// variadic-codemods-ignore\n${old('c')}`,
  });
  expect(screen).toContain('\u001B[32m+ export const a = (xs) => Math.max(\u001B[7m...');
  expect(screen).toMatch(/a\.js:1:26[^]*It assumes that[^]*Ctrl-C[^]*declined/);
  expect(command(folder, 'apply-to-spread', 'b.js', '--check').status).toBe(0);
});

test('"all" takes the rest of its kind, and "quit" leaves the rest and writes what was accepted', async () => {
  const otherKind = 'export const d = () => logic.apply(null, [1]);\n';
  const last = `${otherKind.replace(' d ', ' e ')}import logic from './logic';`;
  const folder = folderOf({ 'a.js': old('a') + otherKind + old('b') + last });
  const { exitCode, asked } = await answering(folder, ['a', 'q']);
  expect([exitCode, asked]).toEqual([0, 2]);
  expect(read(folder, 'a.js')).toBe(fresh('a') + otherKind + fresh('b') + last);
});

test('Ctrl-C writes nothing', async () => {
  const files = { 'a.js': `${OLD}\n${old('a')}${old('b')}` };
  const folder = folderOf(files);
  const { exitCode, screen } = await answering(folder, ['y', '\u0003']);
  expect([exitCode, contentsOf(folder)]).toEqual([130, files]);
  expect(screen).toContain('nothing was written');
});

test('a declined site keeps the helper that it needs', async () => {
  const site = (name) => `export const ${name} = (xs) => Math.max.apply(Math, __spreadArray([0], xs, false));\n`;
  const helper = "import { __spreadArray } from 'tslib';\n";
  const [one, both] = [
    folderOf({ 'a.js': helper + site('a') + site('b') }),
    folderOf({ 'a.js': helper + site('a') + site('b') }),
  ];
  await Promise.all([answering(one, ['y', 'n']), answering(both, ['y', 'y'])]);
  expect(read(one, 'a.js')).toBe(`${helper}export const a = (xs) => Math.max(0, ...xs);\n${site('b')}`);
  expect(read(both, 'a.js')).not.toContain('__spreadArray');
});

test('an edit that is made during the review is not lost', async () => {
  const folder = folderOf({ 'a.js': old('a') });
  const { exitCode } = await answering(folder, [() => (fs.writeFileSync(path.join(folder, 'a.js'), old('mine')), 'y')]);
  expect([exitCode, read(folder, 'a.js')]).toEqual([2, old('mine')]);
});

test('without a terminal it is wrong usage', () => {
  const folder = folderOf({ 'a.js': OLD });
  expect(command(folder, 'apply-to-spread', '.', '-i')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a terminal'),
  });
  expect(read(folder, 'a.js')).toBe(OLD);
});
