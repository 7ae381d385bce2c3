import { command, commandAfter, contentsOf, folderOf, LEFT, NEW, OLD } from '../support/command';

/** Enough text that workers are started. */
const padding = (index) => `/* ${'x'.repeat(100_000 + 7_000 * (index % 5))} */\n`;
const filesWith = (site) =>
  Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`${i}.js`, `${site}\n${LEFT}\n${padding(i)}`]));

test('the output is the same for any number of workers', () => {
  const folder = folderOf({ ...filesWith(OLD), 'bad.js': `${OLD} )` });
  const [one, ...others] = ['1', '2', '5'].map((cpus) => {
    const { status, stdout, stderr } = command(folder, 'apply-to-spread', '.', '--dry', '--verbose', '--cpus', cpus);
    return { status, stdout, stderr };
  });
  expect(one.stderr).toContain('12 would change, 1 failed');
  expect(others).toEqual([one, one]);
});

/** A script that runs `fault` when the thread that transforms `3.js` opens it, which is after it was screened. */
const onTransforming = (fault) => `
  const fs = require('node:fs'), { openSync } = fs;
  let opened = require('node:worker_threads').isMainThread ? 0 : 1;
  fs.openSync = (path, ...rest) => { if (String(path).endsWith('/3.js') && ++opened === 2) { ${fault} } return openSync(path, ...rest); };`;

test.each([
  ['dies', 'process.exit(1)', /3\.js: its worker died/],
  ['hangs', 'for (;;);', /3\.js: it took more than 5 s/],
])('a worker that %s fails its file and no other', (_, fault, message) => {
  const folder = folderOf(filesWith(OLD));
  const { status, stderr } = commandAfter(
    onTransforming(fault),
    folder,
    'apply-to-spread',
    '.',
    '--cpus=2',
    '--timeout=5',
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(contentsOf(folder)).toEqual({ ...filesWith(NEW), '3.js': filesWith(OLD)['3.js'] });
});

test('a small run starts no worker, and still stops a file that hangs', () => {
  const script = `if (!require('node:worker_threads').isMainThread) console.error('a worker'); ${onTransforming('for (;;);')}`;
  const folder = folderOf({ '3.js': OLD, '4.js': OLD });
  const { stderr } = commandAfter(script, folder, 'apply-to-spread', '.', '--timeout=2');
  expect(stderr).toContain('3.js: it took more than 2 s');
  expect(stderr).not.toContain('a worker');
  expect(contentsOf(folder)).toEqual({ '3.js': OLD, '4.js': NEW });
});
