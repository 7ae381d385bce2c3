import fs from 'node:fs';
import path from 'node:path';
import { applyTransform } from 'jscodeshift/dist/testUtils';
import { transformIds } from '../runner/registry';
import { command, contentsOf, folderOf, jscodeshift, NEW, OLD, PROJECT, read, spawn } from './support/command';
import { jscodeshiftRunOf } from './support/jscodeshift-fixtures';

/**
 * jscodeshift compiles a transform and all that it imports with Babel, which takes seconds for each run. So here one run
 * does all the transforms, and the build runs with `--no-babel`. real/jscodeshift.real.ts runs each module as users do,
 * from the source and from the build.
 */
describe('the real binary gives the same files as our command', () => {
  const files = Object.fromEntries(
    transformIds.flatMap((id) =>
      jscodeshiftRunOf(id).fixtures.map((fixture) => [`${id}/${fixture.path}`, fixture.input]),
    ),
  );
  const ownFlags = transformIds.flatMap((id) => jscodeshiftRunOf(id).flags);
  let expected;

  beforeAll(() => {
    const folder = folderOf(files);
    for (const id of transformIds) {
      const before = contentsOf(path.join(folder, id));
      expect(command(folder, id, id, '--cpus=1', ...jscodeshiftRunOf(id).flags).status).toBe(0);
      expect(contentsOf(path.join(folder, id))).not.toEqual(before);
    }
    expected = contentsOf(folder);
  });

  // jscodeshift exits 0 when a transform fails to load, so only the files tell.
  test('from the build', () => {
    const byFolder = `module.exports = (file, ...rest) => {
      const id = require('path').basename(require('path').dirname(file.path));
      return require(${JSON.stringify(path.join(PROJECT, 'dist/transforms/'))} + id).default(file, ...rest);
    };`;
    const transformFile = path.join(folderOf({ 'by-folder.js': byFolder }), 'by-folder.js');
    const folder = folderOf(files);
    jscodeshift(folder, path.relative(PROJECT, transformFile), '.', '--run-in-band', '--no-babel', ...ownFlags);
    expect(contentsOf(folder)).toEqual(expected);
  });

  test('from the source, for the transform that imports least', () => {
    const id = 'name-callback-params';
    const ownOf = (all) => Object.fromEntries(Object.entries(all).filter(([name]) => name.startsWith(id)));
    const folder = folderOf(ownOf(files));
    jscodeshift(folder, `transforms/${id}.ts`, '.', '--run-in-band');
    expect(contentsOf(folder)).toEqual(ownOf(expected));
  });
});

test.each(transformIds)('testUtils drives %s, with no path and no report', async (id) => {
  const { fixtures: taken, options } = jscodeshiftRunOf(id);
  const { input, outputFile } = taken.find((fixture) => fixture.path.endsWith('.js')) ?? taken[0];
  const transform = await import(`../transforms/${id}`);
  expect(applyTransform(transform, options, { source: input })).toBe(fs.readFileSync(outputFile, 'utf8').trim());
});

describe('one run with flags', () => {
  const lossy = {
    'latin1.js': Buffer.from(`${OLD} // \xE9`, 'latin1'),
    'utf16.js': Buffer.from(`\uFEFF${OLD}`, 'utf16le'),
  };
  const folder = folderOf({
    ...lossy,
    'a.ts': 'let a = <1>b;\nfunction f(n) {}\nf.apply(ctx, [1]);',
    'b.js': `${OLD}\nf.apply(null, xs);`,
  });
  let stdout;

  beforeAll(() => {
    const flags = ['--call', '--proven-only=true', '--parser=flow', '--no-babel', '--run-in-band'];
    ({ stdout } = jscodeshift(folder, 'dist/transforms/apply-to-spread.js', '.', ...flags));
  });

  test('flags are spelled the same, findings are reported, and --parser makes no difference', () => {
    expect(read(folder, 'a.ts')).toContain('f.call(ctx, 1);');
    expect(read(folder, 'b.js')).toBe(`${NEW}\nf.apply(null, xs);`);
    expect(stdout).toContain('2 ok');
    expect(stdout).toContain('2:1 left (not-proven)');
  });

  test('a file that jscodeshift decodes lossily is left, with the reason', () => {
    expect(stdout.match(/not to be UTF-8/g)).toHaveLength(2);
    expect(contentsOf(folder)).toMatchObject(contentsOf(folderOf(lossy)));
  });
});

test('a warning comes once per run, from however many workers', () => {
  const call = "require('async').applyEach(fns, a, b, cb);";
  const folder = folderOf({
    ...Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`src/${name}.js`, call])),
    'cpus.js': "require('os').cpus = () => Array(3);",
  });
  const args = [
    '-r',
    './cpus.js',
    require.resolve('jscodeshift/bin/jscodeshift.js'),
    '-t',
    path.join(PROJECT, 'dist/transforms/apply-each-array-args.js'),
  ];
  const { stdout } = spawn(process.execPath, [...args, 'src', '--no-babel'], folder, { env: { TMPDIR: folder } });
  expect(stdout).toContain('Spawning 2 workers');
  expect(stdout.match(/3\.2\.6/g)).toHaveLength(1);
});
