import fs from 'node:fs';
import path from 'node:path';
import { applyTransform } from 'jscodeshift/dist/testUtils';
import { transformIds } from '../runner/registry';
import { command, contentsOf, folderOf, jscodeshift, LEFT, NEW, OLD, PROJECT, read, spawn } from './support/command';
import { jscodeshiftFixturesOf } from './support/jscodeshift-fixtures';

const SPREAD = 'dist/transforms/apply-to-spread.js';
const QUICKLY = ['--no-babel', '--run-in-band'];

/**
 * jscodeshift compiles a transform and all that it imports with Babel, which takes seconds for each run. So here one run
 * does all the transforms, and the build runs with `--no-babel`. real/jscodeshift.real.ts runs each module as users do.
 */
describe('the real binary gives the same files as our command', () => {
  const files = Object.fromEntries(
    transformIds.flatMap((id) => jscodeshiftFixturesOf(id).map((fixture) => [`${id}/${fixture.path}`, fixture.input])),
  );
  let expected;

  beforeAll(() => {
    const folder = folderOf(files);
    for (const id of transformIds) {
      const before = contentsOf(path.join(folder, id));
      expect(command(folder, id, id, '--cpus=1').status).toBe(0);
      expect(contentsOf(path.join(folder, id))).not.toEqual(before);
    }
    expected = contentsOf(folder);
  });

  // jscodeshift exits 0 when a transform fails to load, so only the files tell.
  test.each([
    ['source', 'transforms', '.ts', []],
    ['build', 'dist/transforms', '.js', ['--no-babel']],
  ])('from the %s', (_, modules, extension, flags) => {
    const byFolder = `module.exports = (file, ...rest) => {
      const id = require('path').basename(require('path').dirname(file.path));
      return require(${JSON.stringify(path.join(PROJECT, modules, path.sep))} + id + '${extension}').default(file, ...rest);
    };`;
    const transformFile = path.join(folderOf({ [`by-folder${extension}`]: byFolder }), `by-folder${extension}`);
    const folder = folderOf(files);
    jscodeshift(folder, path.relative(PROJECT, transformFile), '.', '--run-in-band', ...flags);
    expect(contentsOf(folder)).toEqual(expected);
  });
});

test.each(transformIds)('testUtils drives %s, with no path and no report', async (id) => {
  const taken = jscodeshiftFixturesOf(id);
  const { input, outputFile } = taken.find((fixture) => fixture.path.endsWith('.js')) ?? taken[0];
  const transform = await import(`../transforms/${id}`);
  expect(applyTransform(transform, {}, { source: input })).toBe(fs.readFileSync(outputFile, 'utf8').trim());
});

test('flags are spelled the same, findings are reported, and --parser makes no difference', () => {
  const folder = folderOf({ 'a.ts': `let a = <1>b;\nf.apply(ctx, [1]);\n${LEFT}` });
  const { stdout } = jscodeshift(folder, SPREAD, '.', ...QUICKLY, '--call', '--parser=flow');
  expect(read(folder, 'a.ts')).toContain('f.call(ctx, 1);');
  const proven = folderOf({ 'a.js': `${OLD}\nf.apply(null, xs);` });
  const left = jscodeshift(proven, SPREAD, '.', ...QUICKLY, '--proven-only=true');
  expect(read(proven, 'a.js')).toBe(`${NEW}\nf.apply(null, xs);`);
  expect(stdout).toContain('1 ok');
  expect(left.stdout).toContain('2:1 left (not-proven)');
});

test('a file that jscodeshift decodes lossily is left, with the reason', () => {
  const files = { 'a.js': Buffer.from(`${OLD} // \xE9`, 'latin1'), 'b.js': Buffer.from(`\uFEFF${OLD}`, 'utf16le') };
  const folder = folderOf(files);
  const { stdout } = jscodeshift(folder, SPREAD, '.', ...QUICKLY);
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
  const { stdout } = spawn(process.execPath, [...args, 'src', '--no-babel'], folder, { env: { TMPDIR: folder } });
  expect(stdout).toContain('Spawning 3 workers');
  expect(stdout.match(/3\.2\.6/g)).toHaveLength(1);
});
