import fs from 'node:fs';
import path from 'node:path';
import { migrateEach, pathsIn } from '../support/api-runs';
import { BIN, command, contentsOf, folderOf, git, NEW, OLD, read, spawn } from '../support/command';

const withSite = (...names) => Object.fromEntries(names.map((name) => [name, OLD]));

function repositoryOf(files) {
  const folder = folderOf(files);
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Start']]) git(folder, args);
  return folder;
}

function write(folder, files) {
  fs.cpSync(folderOf(files), folder, { recursive: true });
}

/** One test for each [paths, expected files or error, options], from one process of dry runs. */
function testSelections(makeFolder, cases) {
  let reports;
  beforeAll(async () => {
    const cwd = makeFolder();
    reports = await migrateEach(cases.map(([paths, , options]) => ({ cwd, paths, dry: true, ...options })));
  });
  test.each(cases.map(([paths, expected, options = ''], index) => [paths, options, expected, index]))(
    '%j %j',
    (_, __, expected, index) => expect(pathsIn(reports[index])).toEqual(expected),
  );
}

describe.each([
  ['outside a repository', () => undefined],
  ['in a repository', (folder) => git(folder, ['init'])],
])('ignore rules and links, %s', (_, prepare) => {
  const makeFolder = () => {
    const folder = folderOf({
      ...withSite('a.js', 'a.min.js', 'src/b.ts', 'src/[id].js', 'src/deep/c.js', 'src/gen.js', 'src/local.js'),
      ...withSite('build/d.js', 'out/e.js', 'pkg/build/f.js', 'script', '.git/j.js'),
      ...withSite('node_modules/m/g.js', 'node_modules/m/build/h.js', 'node_modules/m/node_modules/n/i.js'),
      '.gitignore': 'node_modules\nbuild/\r\nout/*\ngen.js\n',
      'src/.gitignore': '/local.js\n',
      'pkg/.gitignore': '!build/\n',
    });
    const outside = folderOf({ 'far.js': OLD });
    fs.symlinkSync(outside, path.join(folder, 'src/linked'));
    fs.symlinkSync(path.join(outside, 'far.js'), path.join(folder, 'src/link.js'));
    prepare(folder);
    return folder;
  };
  // prettier-ignore
  testSelections(makeFolder, [
    ['.', ['a.js', 'pkg/build/f.js', 'src/[id].js', 'src/b.ts', 'src/deep/c.js']],
    [['src', './src/b.ts'], ['src/[id].js', 'src/b.ts', 'src/deep/c.js']],
    [['.', 'a.min.js', 'src/gen.js', 'script', '!src/*.ts', '!pkg', '!deep'], ['a.js', 'a.min.js', 'script', 'src/[id].js', 'src/gen.js']],
    [['build', 'out'], ['build/d.js', 'out/e.js']],
    ['node_modules/m', ['node_modules/m/build/h.js', 'node_modules/m/g.js']],
    ['src/linked', ['src/linked/far.js']],
    [['**/*.ts', '*.js'], ['a.js', 'src/b.ts']],
    ['{src,pkg}/d*', ['src/deep/c.js']],
    ['node_modules/m/*.js', ['node_modules/m/g.js']],
    ['.', ['a.js', 'src/[id].js'], { ignorePattern: ['*.ts', '**/deep/**', 'pkg'] }],
  ]);
});

describe('globs', () => {
  const [shop, slug, all, s, old] = [
    'app/(shop)/cart/a.tsx',
    'app/[slug]/b.tsx',
    'app/blog/[[...all]]/c.tsx',
    'app/s/d.tsx',
    'app/shop/e.tsx',
  ];
  // prettier-ignore
  testSelections(() => folderOf(withSite(shop, slug, all, s, old)), [
    ['app/(shop)/**', [shop]],
    ['./app/[slug]/*.tsx', [slug]],
    ['app/\\(shop\\)/**', [shop]],
    ['**/[slug]/*.tsx', [slug]],
    ['*/(shop)', [shop]],
    ['app/*/[[...all]]/[a-c].tsx', [all]],
    ['app/{(shop),blog/[[...all]]}/**', [shop, all]],
    ['app/[rs]/*', [s]],
    ['app/@(s|shop)', [s, old]],
    ['app', [all, s, old], { ignorePattern: ['app/(shop)/**', 'app/[slug]/*.tsx'] }],
    ['app', [shop, slug, s, old], { ignorePattern: '[[...all]]' }],
    [['!./app/shop/**', 'app', '!app/(shop)/**', '!**/[slug]'], [all, s]],
    ['app/!(s*|blog)', [shop, slug]],
    ['!app/s', expect.stringContaining('only excludes')],
    ['app/(none)/**', expect.stringContaining('matches no source files')],
  ]);
});

describe("git says which files are the project's", () => {
  test('by every source of rules, and never against a tracked file', async () => {
    const main = repositoryOf(withSite('a.js', 'lib/tracked.js'));
    const linked = path.join(folderOf(), 'linked');
    git(main, ['worktree', 'add', linked]);
    git(main, ['config', 'core.excludesFile', path.join(folderOf({ rules: '*.local.js\nscratch/' }), 'rules')]);
    write(main, { '.git/info/exclude': 'mine.js' });
    const ignored = withSite('b.local.js', 'scratch/c.js', 'mine.js', 'lib/built.js');
    write(linked, { ...ignored, '.gitignore': 'lib' });

    const reports = await migrateEach([{ cwd: linked }, { cwd: linked, paths: 'scratch', dry: true }]);
    expect(reports.map(pathsIn)).toEqual([['a.js', 'lib/tracked.js'], ['scratch/c.js']]);
    expect(contentsOf(linked)).toMatchObject({ ...ignored, 'a.js': NEW, 'lib/tracked.js': NEW });
  });

  test('also from a git hook, which sets GIT_DIR', async () => {
    const cwd = repositoryOf(withSite('src/a.js'));
    write(cwd, { '.gitignore': '/src/b.js', 'src/b.js': OLD });
    process.env.GIT_DIR = path.join(cwd, '.git');
    const reports = await migrateEach([{ cwd, paths: 'src' }]).finally(() => delete process.env.GIT_DIR);
    expect(reports.map(pathsIn)).toEqual([['src/a.js']]);
  });

  test('a file that git status does not watch stops the run only if it was edited', async () => {
    const cwd = repositoryOf(withSite('skipped.js', 'assumed.js', 'clean.js'));
    git(cwd, ['update-index', '--skip-worktree', 'skipped.js', 'clean.js']);
    git(cwd, ['update-index', '--assume-unchanged', 'assumed.js']);
    write(cwd, { 'skipped.js': `${OLD} // mine`, 'assumed.js': `${OLD} // mine` });
    const [all, clean] = await migrateEach([{ cwd }, { cwd, paths: 'clean.js' }]);
    expect(all.error).toMatch(/^uncommitted changes in assumed\.js, skipped\.js\. /);
    expect([clean.summary.changed, read(cwd, 'skipped.js')]).toEqual([1, `${OLD} // mine`]);
  });

  test("a submodule is skipped, but repositories side by side are all the user's", async () => {
    const inner = repositoryOf(withSite('b.js'));
    const outer = repositoryOf(withSite('a.js'));
    git(outer, ['-c', 'protocol.file.allow=always', 'submodule', 'add', inner, 'sub']);
    const plain = folderOf();
    fs.cpSync(inner, path.join(plain, 'one'), { recursive: true });
    const runs = [{ cwd: outer }, { cwd: outer, paths: 'sub' }, { cwd: outer, includeGenerated: true }, { cwd: plain }];
    const reports = await migrateEach(runs.map((run) => ({ ...run, dry: true })));
    expect(reports.map(pathsIn)).toEqual([['a.js'], ['sub/b.js'], ['a.js', 'sub/b.js'], ['one/b.js']]);
    expect(reports[0].notices).toEqual([expect.stringContaining('1 in submodules')]);
  });
});

describe('vendored and generated files', () => {
  const skipped = {
    ...withSite(
      '.yarn/releases/yarn.cjs',
      '.pnp.cjs',
      '.pnp.loader.mjs',
      'bower_components/a/a.js',
      'third_party/a.js',
    ),
    ...withSite(
      'web/vendor/a.js',
      'web/vendor/b/c.js',
      'a.min.js',
      'a.MIN.mjs',
      'gen/a/b.js',
      'src/a.pb.ts',
      'ext/a.js',
    ),
    'relay.js': `/**\n * Licence\n */\n'use strict';\n/**\n * @generated SignedSource\n */\n${OLD}`,
    'proto.js': `#!/usr/bin/env node\r\n// Code generated by protoc. DO NOT EDIT.\r\n${OLD}`,
    'soft.vue': `<!-- Auto-generated. Do not edit. -->\n<script>${OLD}</script>`,
    'large.js': `// @generated\n${OLD}\n// ${'x'.repeat(300_000)}`,
  };
  const taken = {
    ...withSite('admin.js', 'gen/ours.js', 'shop/vendor/a.js', 'vendor.js', 'ext/deeper/a.js'),
    'mentions.js': `${OLD}\nconst banner = '// @generated'; // DO NOT EDIT`,
    'plea.js': `// Please do not edit the order of these lines.\n${OLD}`,
  };
  const attributes = {
    '.gitattributes': [
      '# admin.js linguist-generated',
      'gen/** linguist-generated=true',
      '*.pb.ts -diff linguist-generated',
      '/ext/*.js linguist-vendored',
      'shop/vendor/** linguist-vendored=false',
    ].join('\r\n'),
    'gen/.gitattributes': 'ours.js -linguist-generated',
  };
  const files = { ...skipped, ...taken, ...attributes };

  test('are skipped below a folder, and counted', () => {
    const folder = folderOf(files);
    const { status, stderr } = command(folder, 'apply-to-spread', '.');
    const rewritten = Object.entries(taken).map(([name, text]) => [name, text.replace(OLD, NEW)]);
    expect(contentsOf(folder)).toEqual({ ...files, ...Object.fromEntries(rewritten) });
    expect(status).toBe(0);
    expect(stderr).toMatch(/Skipped 16 files .*: 4 headed @generated or DO NOT EDIT, .*--include-generated/);
    for (const cause of [
      '2 in vendor/',
      '2 named *.min.*',
      '2 marked linguist-generated',
      '1 marked linguist-vendored',
    ])
      expect(stderr).toContain(cause);
  });

  describe('are taken on request', () => {
    // prettier-ignore
    testSelections(() => repositoryOf(files), [
      ['.', Object.keys(taken).sort()],
      ['.', Object.keys({ ...skipped, ...taken }).sort(), { includeGenerated: true }],
      [['*.js', 'relay.js', 'a.min.js'], ['a.min.js', 'admin.js', 'mentions.js', 'plea.js', 'relay.js', 'vendor.js']],
      [['web', 'web/vendor'], ['web/vendor/a.js', 'web/vendor/b/c.js']],
      [['gen', 'src'], ['gen/a/b.js', 'gen/ours.js']],
    ]);
  });
});

test('changing a built file says that its source map is stale', async () => {
  const cwd = folderOf({
    'built.js': `${OLD}\n//# sourceMappingURL=built.js.map\n`,
    'same.js': `${NEW}\n//# sourceMappingURL=same.js.map\n`,
    'tool.js': `${OLD}\nout += '//# sourceMappingURL=' + name;\n`,
  });
  const [{ notices }] = await migrateEach([{ cwd }]);
  expect(notices).toEqual([expect.stringContaining('source maps of 1 file stale (built.js)')]);
});

test('the diff for a folder above applies from where the notice says', () => {
  const folder = repositoryOf({ 'src/a.js': `${OLD}\n`, 'tools/here/b.js': `${OLD}\n` });
  const args = [BIN, 'apply-to-spread', '../../src', '.', '--dry'];
  const { stdout, stderr } = spawn(process.execPath, args, path.join(folder, 'tools/here'));
  expect(stderr).toContain('from the folder "../.."');
  git(folder, ['apply'], stdout);
  expect(contentsOf(folder)).toEqual({ 'src/a.js': `${NEW}\n`, 'tools/here/b.js': `${NEW}\n` });
});
