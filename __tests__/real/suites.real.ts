import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { contentsOf, reporting, spawn } from '../support/command';
import { writableCopyOf } from './support';

/** `MIGRATION='apply-to-spread --assume-arrays' npm run test:real -- suites` tries another command line. */
const MIGRATION = (process.env.MIGRATION ?? 'arguments-to-rest,apply-to-spread').split(' ');

const suites = fs
  .readFileSync(path.join(__dirname, 'suites.txt'), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => line.split('\t'));

/** How the runners report a test that passed, or the number of those. events prints only `# ./file.js`. */
const PASSED = /^ *ok\b|^# \.\/.+|[✓✔]|\d+ (?:tests|specs|assertions|passing|passed)\b/gim;

/** Throws if the tests fail. Gives what they printed about those that passed. */
function runTests(when, script, folder) {
  const env = { PATH: [path.join(folder, '../node_modules/.bin'), process.env.PATH].join(path.delimiter) };
  const { status, stdout, stderr, error } = spawn('sh', ['-c', script], folder, { env, timeout: 400_000 });
  if (status !== 0)
    throw new Error(
      `The tests fail ${when} the migration.\n${error ?? ''}${stdout.slice(-3000)}${stderr.slice(-3000)}`,
    );
  return stripVTControlCharacters(stdout + stderr).match(PASSED) ?? [];
}

test.each(suites)('%s passes its own tests before and after a migration', (name, needs, script) => {
  const folder = writableCopyOf(name, ...needs.split(' '));
  const passed = runTests('before', script, folder);
  expect(passed).not.toEqual([]);

  const before = contentsOf(folder);
  const { report } = reporting(folder, ...MIGRATION, '.', '--include-generated');
  const after = contentsOf(folder);
  const changed = Object.keys(after).filter((file) => after[file] !== before[file]);
  expect(report.files.filter(({ status }) => status === 'failed')).toEqual([]);
  expect(changed).toHaveLength(report.summary.changed);
  expect(changed).not.toEqual([]);

  // Some runners exit 0 when a file fails to load, or a callback never comes. They then report fewer tests.
  expect(runTests('after', script, folder)).toEqual(passed);
});
