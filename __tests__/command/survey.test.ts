import { command, contentsOf, folderOf, LEFT, OLD, reporting } from '../support/command';

const FILES = {
  'package.json': '{ "engines": { "node": ">=0.10" } }',
  'my src/many.js': `${OLD}\n${OLD}\n${LEFT};`,
  'my src/each.js': "require('async').applyEach(fns, a, b, function () {});",
  'my src/illegal.js': `function f(...xs, last) {}\n${OLD}`,
};

test('paths alone give a table, the busiest files, notices and a command that works', () => {
  const folder = folderOf(FILES);
  const { status, stdout } = command(folder, 'my src', '--ignore-pattern=*.spec.js');
  expect([status, contentsOf(folder)]).toEqual([0, FILES]);
  expect(stdout).toMatch(/^apply-to-spread +2 +0 +1$/m);
  expect(stdout).toMatch(/most sites\n +3 +my src\/many\.js/);
  expect(stdout).toContain('engines.node');
  expect(stdout).not.toContain('overloads-to-variadic');
  const ids = 'rest-in-middle,async-v3,apply-to-spread';
  expect(stdout).toContain(`variadic-codemods ${ids} 'my src' '--ignore-pattern=*.spec.js' --dry\n`);
  expect(reporting(folder, ids, 'my src', '--dry').report.summary).toMatchObject({ changed: 3, failed: 0 });
});

test('--json and --check work on a survey', () => {
  const { status, report } = reporting(folderOf({ 'a.js': OLD }), '.', '--check');
  expect([status, report.summary]).toMatchObject([1, { changed: 0, proven: 1 }]);
});

test('a clean project is told so', () => {
  expect(command(folderOf({ 'a.js': '' }), '.').stdout).toContain('nothing to rewrite');
});

test.each([
  [['scr'], /no such file or folder\. --list/],
  [['apply-spread', '.'], /Did you mean apply-to-spread\?/],
  [['./missing'], /missing: no such file/],
  [['.', '--reporter=html'], /needs a transform/],
])('%j is wrong usage', (args, message) => {
  expect(command(folderOf({ 'a.js': OLD }), ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
