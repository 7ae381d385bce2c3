import fs from 'node:fs';
import path from 'node:path';
import { applyTransform } from 'jscodeshift/dist/testUtils';
import { transformIds } from '../runner/registry';
import { command, contentsOf, folderOf, jscodeshift, LEFT, NEW, OLD, PROJECT, read, spawn } from './support/command';
import { fixtures } from './support/fixtures';

const plainFixturesOf = (id) =>
  fixtures.filter((fixture) => fixture.id === id && Object.keys(fixture.options).length === 0);

describe.each(transformIds)('%s', (id) => {
  const taken = plainFixturesOf(id).filter((fixture) => /\.(?:[cm]?js|jsx|tsx?)$/.test(fixture.path));
  const files = Object.fromEntries(taken.map((fixture) => [fixture.path, fixture.input]));

  // jscodeshift exits 0 when a transform fails to load, so only the files tell.
  test('the real binary gives the same files as our command, from the source and from the build', () => {
    const ours = folderOf(files);
    expect(command(ours, id, '.').status).toBe(0);
    expect(contentsOf(ours)).not.toEqual(contentsOf(folderOf(files)));
    for (const transformFile of [`transforms/${id}.ts`, `dist/transforms/${id}.js`]) {
      const theirs = folderOf(files);
      jscodeshift(theirs, transformFile, '.');
      expect(contentsOf(theirs)).toEqual(contentsOf(ours));
    }
  });

  test('testUtils drives it, with no path and no report', async () => {
    const { input, outputFile } = taken.find((fixture) => fixture.path.endsWith('.js')) ?? taken[0];
    const transform = await import(`../transforms/${id}`);
    expect(applyTransform(transform, {}, { source: input })).toBe(fs.readFileSync(outputFile, 'utf8').trim());
  });
});

test('flags are spelled the same, findings are reported, and --parser makes no difference', () => {
  const folder = folderOf({ 'a.ts': `let a = <1>b;\nf.apply(ctx, [1]);\n${LEFT}` });
  const { stdout } = jscodeshift(folder, 'dist/transforms/apply-to-spread.js', '.', '--call', '--parser=flow');
  expect(read(folder, 'a.ts')).toContain('f.call(ctx, 1);');
  const proven = folderOf({ 'a.js': `${OLD}\nf.apply(null, xs);` });
  const left = jscodeshift(proven, 'dist/transforms/apply-to-spread.js', '.', '--proven-only=true');
  expect(read(proven, 'a.js')).toBe(`${NEW}\nf.apply(null, xs);`);
  expect(stdout).toContain('1 ok');
  expect(left.stdout).toContain('2:1 left (not-proven)');
});

test('a file that jscodeshift decodes lossily is left, with the reason', () => {
  const files = { 'a.js': Buffer.from(`${OLD} // \xE9`, 'latin1'), 'b.js': Buffer.from(`\uFEFF${OLD}`, 'utf16le') };
  const folder = folderOf(files);
  const { stdout } = jscodeshift(folder, 'dist/transforms/apply-to-spread.js', '.');
  expect(stdout.match(/not to be UTF-8/g)).toHaveLength(2);
  expect(contentsOf(folder)).toEqual(contentsOf(folderOf(files)));
});

test('a warning comes once per run, from however many workers', () => {
  const call = "require('async').applyEach(fns, a, b, cb);";
  const folder = folderOf({
    ...Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`src/${name}.js`, call])),
    'cpus.js': "require('os').cpus = () => Array(4);",
  });
  const args = [
    '-r',
    './cpus.js',
    require.resolve('jscodeshift/bin/jscodeshift.js'),
    '-t',
    path.join(PROJECT, 'dist/transforms/apply-each-array-args.js'),
  ];
  const { stdout } = spawn(process.execPath, [...args, 'src'], folder, { env: { TMPDIR: folder } });
  expect(stdout).toContain('Spawning 3 workers');
  expect(stdout.match(/3\.2\.6/g)).toHaveLength(1);
});
