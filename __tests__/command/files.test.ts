import fs from 'node:fs';
import path from 'node:path';
import { applyDryRun, command, contentsOf, folderOf, NEW, OLD, read, reporting } from '../support/command';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const filesWith = (makers, site) =>
  Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, make(site)]));

function expectRewritten(makers, apply = (folder) => expect(command(folder, 'apply-to-spread', '.').status).toBe(0)) {
  const folder = folderOf(filesWith(makers, OLD));
  apply(folder);
  expect(contentsOf(folder)).toEqual(contentsOf(folderOf(filesWith(makers, NEW))));
}

describe('every byte outside an edit survives', () => {
  const shown = {
    'crlf.js': (site) => `// a\r\n${site}\r\n`,
    'mixed.js': (site) => `a;\n\tb;\r\n\t${site}\rc;\n`,
    'bom.js': (site) => `\uFEFF${site}\n`,
    'shebang.js': (site) => `#!/usr/bin/env node\n${site}`,
    'bom-shebang.js': (site) => `\uFEFF#!/usr/bin/env node\n${site}`,
    'astral.js': (site) => `'😀\u2028'; ${site} // \uFFFD`,
    'latin1.js': (site) => latin1(`var caf\xE9 = '\xFF\x85'; ${site} // \xA9\n`),
    'stray.js': (site) => Buffer.concat([Buffer.from('\uFEFFvar é𝒳; // '), latin1(`\xE9\xE0\x80\x80\n${site}`)]),
    'nul.js': (site) => `'\0'; ${site}`,
  };
  const unshown = { 'le.js': (site) => utf16(`'😀';\r\n${site}`), 'be.ts': (site) => utf16(site).swap16() };

  test('in a real run', () => expectRewritten({ ...shown, ...unshown }));
  test('through the diff', () => expectRewritten(shown, (folder) => applyDryRun(folder, 'apply-to-spread', '.')));

  test('the diff says why it cannot show UTF-16', () => {
    const { stdout, stderr } = command(folderOf(filesWith(unshown, OLD)), 'apply-to-spread', '.', '--dry');
    expect(stdout).toBe('');
    expect(stderr).toMatch(/le\.js: .*UTF-16/);
  });

  test('encodings that cannot be read are named', () => {
    const files = {
      'a.js': Buffer.from(OLD, 'utf16le'),
      'b.js': utf16(OLD).subarray(0, -1),
      'c.js': latin1('\xFF\xFE\0\0a\0\0\0'),
    };
    const { report } = reporting(folderOf(files), 'apply-to-spread', '.');
    expect(report.files.map(({ message }) => message)).toEqual(
      [/no byte-order mark/, /odd number/, /UTF-32/].map(expect.stringMatching),
    );
  });
});

test('every dialect is read in one run with no flags', () => {
  expectRewritten({
    'sloppy.js': (site) => `with (a) { var await = 010; }\n${site}\nreturn;`,
    'await.mjs': (site) => `await x; ${site}`,
    'await.js': (site) => `await x; ${site}`,
    'script.cjs': (site) => `var let_ = 01; ${site} return;`,
    'view.jsx': (site) => `<a b={1}>it's</a>; ${site}`,
    'flow.js': (site) => `// @flow\ntype A = {| a: ?string |}; f<A>(x); ${site}`,
    'unmarked-flow.js': (site) => `function f(a: ?string): void {} ${site}`,
    'decorators.js': (site) => `@a export class A { @b accessor c; }\nexport @a class B {} ${site}`,
    'attributes.js': (site) =>
      `import a from 'a' with { type: 'json' };\nimport b from 'b' assert { type: 'json' }; ${site}`,
    'cast.ts': (site) => `const a = <number>b; export @d class A { constructor(@i() private x: 1) {} } ${site}`,
    'view.tsx': (site) => `const a = <T,>(x: T) => <b />; ${site}`,
    'a.mts': (site) => `using a = b(); ${site}`,
    'a.cts': (site) => `import a = require('a'); ${site} export = a;`,
    'UPPER.JS': (site) => site,
    'Upper.TS': (site) => `let a = <1>b; ${site}`,
    'a.vue': (site) =>
      `<template><p @click="${OLD}">{{ '<script>' }}</p></template>\n<!-- <script>${OLD}</script> -->\n` +
      `<script>${site}</script>\r\n<script setup lang="ts" generic="T extends A<B>">\nlet a = <1>b; ${site}\n</script>`,
    'a.svelte': (site) =>
      `<script context="module">${site}</script><script lang='ts'>$: a = b as 1; ${site}</script>\n` +
      `<script type="application/ld+json">{ "a": "${OLD}", "b": 1 }</script>{#if a < b}${OLD}{/if}`,
  });
});

test('a declaration file is ambient, in any letter case', () => {
  const rungs = ['[string, Fn]', '[string, string, Fn]', '[string, string, string, Fn]'];
  const text = `export const version: string;\n${rungs.map((rung) => `export function f(a: ${rung}): void;\n`).join('')}`;
  const { report } = reporting(folderOf({ 'a.D.TS': text, 'b.d.mts': text }), 'overloads-to-variadic', '.');
  expect(report.summary).toMatchObject({ changed: 2, failed: 0 });
});

test('a finding in a component has its place in the whole file', () => {
  const { report } = reporting(
    folderOf({ 'a.vue': `<template/>\n<script>\n  ${OLD}</script>` }),
    'apply-to-spread',
    '.',
  );
  expect(report.files[0].findings).toMatchObject([{ line: 3, column: 3 }]);
});

describe('which files are taken', () => {
  const sources = [
    ...[
      'a.js',
      'a.min.js',
      'src/b.ts',
      'src/[id].js',
      'src/deep/c.js',
      'src/gen.js',
      'src/local.js',
      'build/d.js',
      'out/e.js',
    ],
    ...[
      'pkg/build/f.js',
      'node_modules/m/g.js',
      'node_modules/m/build/h.js',
      'node_modules/m/node_modules/n/i.js',
      '.git/j.js',
    ],
  ];
  const folder = folderOf({
    ...Object.fromEntries(sources.map((name) => [name, OLD])),
    '.gitignore': 'node_modules\nbuild/\r\nout/*\ngen.js\n',
    'src/.gitignore': '/local.js\n',
    'pkg/.gitignore': '!build/\n',
    script: OLD,
  });
  const outside = folderOf({ 'far.js': OLD });
  fs.symlinkSync(outside, path.join(folder, 'src/linked'));
  fs.symlinkSync(path.join(outside, 'far.js'), path.join(folder, 'src/link.js'));

  test.each([
    [['.'], ['a.js', 'pkg/build/f.js', 'src/[id].js', 'src/b.ts', 'src/deep/c.js']],
    [
      ['src', './src/b.ts'],
      ['src/[id].js', 'src/b.ts', 'src/deep/c.js'],
    ],
    [
      ['a.min.js', 'src/gen.js', 'script', 'src/[id].js'],
      ['a.min.js', 'script', 'src/[id].js', 'src/gen.js'],
    ],
    [
      ['build', 'out'],
      ['build/d.js', 'out/e.js'],
    ],
    [['node_modules/m'], ['node_modules/m/build/h.js', 'node_modules/m/g.js']],
    [['src/linked'], ['src/linked/far.js']],
    [
      ['**/*.ts', '*.js'],
      ['a.js', 'src/b.ts'],
    ],
    [['{src,pkg}/d*'], ['src/deep/c.js']],
    [['node_modules/m/*.js'], ['node_modules/m/g.js']],
    [
      ['.', '--ignore-pattern=*.ts', '--ignore-pattern', '**/deep/**', '--ignore-pattern=pkg'],
      ['a.js', 'src/[id].js'],
    ],
  ])('%j', (args, expected) => {
    expect(reporting(folder, 'apply-to-spread', '--dry', ...args).report.files.map((file) => file.path)).toEqual(
      expected,
    );
  });
});

test('file names stay text, in the diff and on the terminal', () => {
  const names = [
    'with space.js',
    '-rf.js',
    'naïve "q".js',
    'line\nbreak.js',
    '\u001B[31mred.js',
    '$(touch x).js',
    'back\\slash.js',
  ];
  const makers = Object.fromEntries(names.map((name) => [name, (site) => `${site}\n`]));
  expectRewritten(makers, (folder) => applyDryRun(folder, 'apply-to-spread', '.'));

  const folder = folderOf({ '\u001B[2J.js': "o['\u001B[2J'].m.apply(null, xs)" });
  const { stderr } = command(folder, 'apply-to-spread', '.', '--verbose');
  expect(stderr).toContain('\\u001b[2J.js:1:');
  expect(stderr).not.toContain('\u001B');
});

describe('--todo', () => {
  const MARK = /^[ \t]*\/\/ TODO\(variadic-codemods\) apply-to-spread\/[\w-]+: .*/gm;
  const site = 'o.m.apply(null, xs)';

  test.each([
    ['a.js', `if (a) {\r\n\t${site};\r\n}\n`, `if (a) {\r\nTODO\r\n\t${site};\r\n}\n`],
    ['a.js', `\uFEFF${site}`, `\uFEFFTODO\n${site}`],
    ['a.js', `#!/bin/node\n${site}`, `#!/bin/node\nTODO\n${site}`],
    ['a.js', `a;\nx = \`\n\${${site}}\`;`, `a;\nTODO\nx = \`\n\${${site}}\`;`],
    [
      'a.jsx',
      `x = (\n  <p>\n    <b />\n    {${site}}\n  </p>\n);`,
      `x = (\nTODO\n  <p>\n    <b />\n    {${site}}\n  </p>\n);`,
    ],
    ['a.js', `f.apply(ctx, xs);\n${site}`, `f.apply(ctx, xs);\nTODO\n${site}`],
    ['a.js', `/* a\n*/ ${site}`, `TODO\n/* a\n*/ ${site}`],
    ['a.ts', `a;\n// @ts-expect-error\n${site}`, `a;\nTODO\n// @ts-expect-error\n${site}`],
    [
      'a.vue',
      `<script>\no['</scr' + 'ipt>*/\u2028'].m.apply(null, xs)\n</script>`,
      `<script>\nTODO\no['</scr' + 'ipt>*/\u2028'].m.apply(null, xs)\n</script>`,
    ],
  ])('marks %s %j once', (name, text, expected) => {
    const folder = folderOf({ [name]: text });
    expect(command(folder, 'apply-to-spread', '.', '--todo').status).toBe(0);
    expect(read(folder, name).replace('\uFEFF', '\uFEFF\n').replace(MARK, 'TODO').replace('\uFEFF\n', '\uFEFF')).toBe(
      expected,
    );
    expect(command(folder, 'apply-to-spread', '.', '--todo', '--check').status).toBe(0);
  });
});
