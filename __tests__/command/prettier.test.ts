import fs from 'node:fs';
import path from 'node:path';
import { command, folderOf, OLD, PROJECT, read } from '../support/command';

const LONG = 'const widest = Math.max.apply(\n\tnull,\n\twidths,\n)\n';
const unformatted = (text) => text.replace('.apply', '').replace('\tnull,\n', '').replace('widths,', '...widths,');

test("only files that were clean are formatted, by the project's configuration, in the diff too", () => {
  const folder = folderOf({
    '.prettierrc': '{ "semi": false, "useTabs": true, "printWidth": 40 }',
    '.prettierignore': 'ignored.js',
    'clean.js': LONG,
    'ignored.js': LONG,
    'untidy.js': `a( 1 )\n${LONG}`,
  });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(path.join(PROJECT, 'node_modules/prettier'), path.join(folder, 'node_modules/prettier'));
  const formatted = 'const widest = Math.max(...widths)\n';
  expect(command(folder, 'apply-to-spread', 'clean.js', '--prettier', '--dry').stdout).toContain(`+${formatted}`);
  expect(command(folder, 'apply-to-spread', '.', '--prettier').status).toBe(0);
  expect(['clean.js', 'ignored.js', 'untidy.js'].map((name) => read(folder, name))).toEqual([
    formatted,
    unformatted(LONG),
    `a( 1 )\n${unformatted(LONG)}`,
  ]);
});

test('without a Prettier in the project it is wrong usage', () => {
  const folder = folderOf({ 'a.js': OLD });
  expect(command(folder, 'apply-to-spread', '.', '--prettier')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none is installed'),
  });
  expect(read(folder, 'a.js')).toBe(OLD);
});
