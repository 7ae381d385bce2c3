import { BIN, command, contentsOf, folderOf, git, NEW, OLD, read, reporting, spawn } from '../support/command';

const BODY = `(file, api, options) {
  const j = api.j;
  return j(file.source).find(j.Identifier, { name: 'open' }).forEach((path) => { path.node.name = options.to ?? 'connect'; }).toSource();
}`;
const RENAME = `module.exports = function ${BODY};`;
const renaming = (from, to) => `(file) { return file.source.replace('${from}', '${to}'); }`;

test('modules of every kind run, in order, beside ours', () => {
  const folder = folderOf({
    't/a.js': `module.exports = function ${renaming('step0', 'step1')}`,
    't/b.mjs': `await 0; export default async function ${renaming('step1', 'step2')}`,
    't/c.ts': `import type { FileInfo } from 'jscodeshift'; import { to } from './helper';
      export default (file: FileInfo): string => file.source.replace('step2', to);`,
    't/helper.ts': "export const to: string = 'step3';",
    't/d.js': "// @flow\nexport default (file: { source: string }): ?string => file.source.replace('step3', 'step4');",
    'node_modules/upgrade/package.json': '{ "exports": { "./last": "./lib/e.cjs" } }',
    'node_modules/upgrade/lib/e.cjs': `exports.default = function ${renaming('step4;', OLD)}`,
    'src/a.js': 'step0;',
  });
  const list = ['t/a.js', './t/b.mjs', './t/c', 't/d.js', 'upgrade/last', 'apply-to-spread'].flatMap((each) => [
    '-t',
    each,
  ]);
  const { status, report } = reporting(folder, ...list, 'src');
  expect([status, read(folder, 'src/a.js')]).toEqual([0, NEW]);
  expect(report.files[0].findings.map(({ transform, outcome }) => `${transform} ${outcome}`).sort()).toEqual([
    'a assumed',
    'apply-to-spread proven',
    'b assumed',
    'c assumed',
    'd assumed',
    'e assumed',
  ]);
});

test('the parser goes by path, and encodings and script blocks are kept', () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const filesWith = (name) => ({
    'rename.js': RENAME,
    'src/cast.ts': `const a = <number>${name}();\r\n`,
    'src/flow.js': `function f(a: ?string) { ${name}(a) }\n`,
    'src/sloppy.js': `with (a) { ${name}(010) }`,
    'src/types.d.ts': `export const ${name}: number;\n`,
    'src/view.tsx': `const a = <b>{${name}() as string}</b>;\n`,
    'src/latin.js': Buffer.from(`${name}('caf\xE9');\n`, 'latin1'),
    'src/wide.js': utf16(`${name}();\r\n`),
    'src/page.vue': `<template>{{ open }}</template>\n<script lang="ts">\n  let a: number = ${name}()\n</script>\n`,
  });
  const folder = folderOf({ ...filesWith('open') });
  expect(command(folder, '-t', './rename.js', 'src', '--option', 'to=dial').status).toBe(0);
  expect(contentsOf(folder)).toEqual(contentsOf(folderOf(filesWith('dial'))));
});

test('a transform that works on the text may change only its layout', () => {
  const folder = folderOf({
    'quotes.js': `module.exports = (file) => file.source.replaceAll('"', "'");`,
    'a.js': 'f("a");\r\n',
  });
  command(folder, '-t', './quotes.js', 'a.js');
  expect(read(folder, 'a.js')).toBe("f('a');\r\n");
});

test('a transform may import jscodeshift and recast where the project has neither', () => {
  const folder = folderOf({
    'a.cjs':
      "const j = require('jscodeshift'); module.exports = (file) => file.source + j(j.identifier('a')).toSource();",
    'b.ts':
      "import j from 'jscodeshift'; import { print } from 'recast'; export default (file) => file.source + print(j.identifier('b')).code;",
    'node_modules/esm-only/package.json': '{ "type": "module", "exports": { "./c": { "import": "./c.js" } } }',
    'node_modules/esm-only/c.js': "export default (file) => file.source + 'c';",
    'x.js': 'x',
  });
  command(folder, '-t', './a.cjs', '-t', './b.ts', '-t', 'esm-only/c', 'x.js');
  expect(read(folder, 'x.js')).toBe('xabc');
});

test('it has the API of jscodeshift, and what it prints stays out of the JSON', () => {
  const folder = folderOf({
    'probe.js': `console.log('loading');
      module.exports = (file, { j, jscodeshift, report, stats }, options) => {
        console.log('running');
        stats('files');
        report(JSON.stringify([file.path, j === jscodeshift, j(file.source).find(j.TSAsExpression).size(), options]));
      };
      module.exports.parser = 'ts';`,
    'src/a.js': 'a as b',
    'src/b.js': '',
  });
  const { report, stderr } = reporting(
    folder,
    '-t',
    './probe.js',
    'src',
    '--dry',
    '--option=n=1',
    '--option=x=a',
    '--option=x=b',
  );
  const options = '{"dry":true,"n":1,"x":["a","b"]}';
  expect(report.notices).toEqual([
    `probe: src/a.js: ["src/a.js",true,1,${options}]`,
    `probe: src/b.js: ["src/b.js",true,0,${options}]`,
    'probe: files: 2',
  ]);
  expect(stderr).toMatch(/loading[^]*running/);
});

test('a transform that goes wrong fails only that file, which stays as it is', () => {
  const files = {
    'faulty.js': `module.exports = async (file, api) => {
      await 0;
      const kind = file.source.split(' ')[0];
      if (kind === 'throws') throw new Error('boom');
      if (kind === 'exits') process.exit(1);
      if (kind === 'broken') api.j(file.source);
      return { nonsense: ') (', collection: {}, good: 'better' }[kind];
    };`,
    ...Object.fromEntries(
      ['throws', 'exits', 'nonsense', 'collection', 'good'].map((kind) => [`src/${kind}.js`, kind]),
    ),
    'src/broken.js': 'broken \n)',
  };
  const folder = folderOf(files);
  const { status, report } = reporting(folder, '-t', './faulty.js', 'src', '--cpus=1');
  expect(status).toBe(2);
  expect(report.files.flatMap(({ message }) => message ?? [])).toEqual(
    [
      /broken.js:2:1: syntax error/,
      /collection.js.*must return a string/,
      /exits.js.*worker died/,
      /nonsense.js.*would not parse/,
      /throws.js.*faulty failed: boom/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(contentsOf(folder)).toEqual({ ...files, 'src/good.js': 'better' });
});

test('the time limit ends a transform that hangs after an await', () => {
  const folder = folderOf({ 'hang.js': 'module.exports = async () => { await 0; for (;;); };', 'a.js': 'a' });
  expect(command(folder, '-t', './hang.js', 'a.js', '--timeout=1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('more than 1 s'),
  });
});

test.each([
  [['-t', './missing.js', 'a.js'], /cannot find the transform \.\/missing\.js/],
  [['-t', './needs.js', 'a.js'], /cannot load the transform .*needs\.js: Cannot find module 'not-installed'/],
  [['-t', './empty.js', 'a.js'], /empty\.js: it exports no function/],
  [['apply-to-spread', '-t', './empty.js', 'a.js'], /give every transform that way/],
])('%j is an error that gives its cause', (args, message) => {
  const folder = folderOf({ 'needs.js': "require('not-installed');", 'empty.js': '', 'a.js': OLD });
  expect(command(folder, ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(read(folder, 'a.js')).toBe(OLD);
});

test('a bare path is never run as code, and our own transforms never load jscodeshift', () => {
  const watch =
    "process.on('exit', () => console.log(Object.keys(require.cache).filter((name) => /node_modules.(?:jscodeshift|recast|jiti)/.test(name))));";
  const folder = folderOf({ 'watch.js': watch, 'code.js': "console.log('it ran');", 'a.js': OLD });
  const { stdout } = spawn(process.execPath, ['-r', './watch.js', BIN, './code.js', 'a.js'], folder);
  expect(stdout).toMatch(/^Surveyed 2 files(?![^]*it ran)[^]*\[\]\n$/);
});

test('the git guard, --proven-only and the ignore comment hold for it', () => {
  const files = { 'rename.js': RENAME, 'src/a.js': 'open();', 'src/b.js': '// variadic-codemods-ignore-file\nopen();' };
  const folder = folderOf(files);
  git(folder, ['init']);
  expect(command(folder, '-t', './rename.js', 'src').status).toBe(2);
  const { report } = reporting(folder, '-t', './rename.js', 'src', '--proven-only');
  expect(report.files.map(({ findings }) => findings.map(({ reason }) => reason))).toEqual([['not-proven'], []]);
  expect(contentsOf(folder)).toEqual(files);
});

test("--typecheck keeps or drops a file's change as a whole", () => {
  const folder = folderOf({
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] }, "include": ["src"] }',
    'rename.js': RENAME,
    'src/good.ts': "declare const a: { 'open'(): 1; connect(): 2 };\nexport const c = a.open();\n",
    'src/bad.ts': "declare const a: { 'open'(): 1 }, b: any;\nb.open();\nexport const c = a.open();\n",
  });
  const { report } = reporting(folder, '-t', './rename.js', 'src', '--typecheck');
  expect(report.files).toMatchObject([
    { status: 'unchanged', findings: [{ outcome: 'left', reason: 'type-error' }] },
    { status: 'changed', findings: [{ outcome: 'assumed', reason: 'user-transform' }] },
  ]);
});
