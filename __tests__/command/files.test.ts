import { migrateEach } from '../support/api-runs';
import { applyDryRun, command, contentsOf, folderOf, jscodeshift, NEW, OLD, read } from '../support/command';

const latin1 = (text) => Buffer.from(text, 'latin1');
/** `予定表` in Shift-JIS. Two of its bytes are that of a backslash. */
const SCHEDULE = '\x97\x5C\x92\xE8\x95\x5C';
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const filesWith = (makers, site) =>
  Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, make(site)]));

async function expectRewritten(makers, apply = (cwd) => migrateEach([{ cwd }])) {
  const folder = folderOf(filesWith(makers, OLD));
  await apply(folder);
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
    'latin1-escape.js': (site) => latin1(`a = '\xE9\\''; b = \`\xE9\`; ${site}`),
    'cyrillic.js': (site) => latin1(`a = "\xED\xE5\xF2\\""; ${site}`),
    'shift-jis.js': (site) => latin1(`var ${SCHEDULE} = "${SCHEDULE}"; ${site} // \xB1\xED\x40\xFA\x5C\xFC\xFC\n`),
    'shift-jis-parses-both-ways.js': (site) => latin1(`a = "${SCHEDULE}"; ${site} // "`),
    'shift-jis.html': (site) => latin1(`<p>${SCHEDULE}</p><script>a = '${SCHEDULE}'; ${site}</script>`),
    'big5.js': (site) => latin1(`a = "\xA6\xA8\xA5\x5C"; b = \`\xA4\x60\`; ${site}`),
    'big5-alone.ts': (site) => latin1(`a = '\xB3\x5C'; ${site}`),
    'gb18030.js': (site) => latin1(`a = '\x81\x30\x81\x30\xD5\x5C'; ${site}`),
  };
  const unshown = { 'le.js': (site) => utf16(`'😀';\r\n${site}`), 'be.ts': (site) => utf16(site).swap16() };

  test('in a real run', () => expectRewritten({ ...shown, ...unshown }));
  test('through the diff', () => expectRewritten(shown, (folder) => applyDryRun(folder, 'apply-to-spread', '.')));

  test('the diff says why it cannot show UTF-16', () => {
    const { stdout, stderr } = command(folderOf(filesWith(unshown, OLD)), 'apply-to-spread', '.', '--dry');
    expect(stdout).toBe('');
    expect(stderr).toMatch(/le\.js: .*UTF-16/);
  });

  test('a report shows Shift-JIS as it reads, and a rewrite can move it', async () => {
    const site = (before, after) => latin1(`"${SCHEDULE}"; ${before}"${SCHEDULE}"${after}`);
    const cwd = folderOf({ 'a.js': site('Math.max.apply(null, [', ']);') });
    const [
      {
        files: [file],
      },
    ] = await migrateEach([{ cwd }]);
    expect(file).toMatchObject({ diff: expect.stringContaining('Math.max("予定表")'), findings: [{ column: 8 }] });
    expect(read(cwd, 'a.js', null)).toEqual(site('Math.max(', ');'));
  });

  test('encodings that cannot be read are named', async () => {
    const files = {
      'a.js': Buffer.from(OLD, 'utf16le'),
      'b.js': utf16(OLD).subarray(0, -1),
      'c.js': latin1('\xFF\xFE\0\0a\0\0\0'),
      'd.js': `a = "\x1B$B$"\x1B(B"; ${OLD}`,
      'e.js': latin1(`a = "${SCHEDULE}"; ${OLD} // \x95`),
    };
    const [report] = await migrateEach([{ cwd: folderOf(files) }]);
    expect(report.files.map(({ message }) => message)).toEqual(
      [/no byte-order mark/, /odd number/, /UTF-32/, /ISO-2022-JP/, /syntax error: .* not UTF-8/].map(
        expect.stringMatching,
      ),
    );
  });
});

test('every dialect is read in one run with no flags', async () => {
  await expectRewritten({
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
  });
});

test('a declaration file is ambient, in any letter case', async () => {
  const rungs = ['[string, Fn]', '[string, string, Fn]', '[string, string, string, Fn]'];
  const text = `export const version: string;\n${rungs.map((rung) => `export function f(a: ${rung}): void;\n`).join('')}`;
  const [report] = await migrateEach([
    { cwd: folderOf({ 'a.D.TS': text, 'b.d.mts': text }), transform: 'overloads-to-variadic' },
  ]);
  expect(report.summary).toMatchObject({ changed: 2, failed: 0 });
});

test('file names stay text, in the diff and on the terminal', async () => {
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
  await expectRewritten(makers, (folder) => applyDryRun(folder, 'apply-to-spread', '.'));

  const folder = folderOf({ '\u001B[2J.js': "o['\u001B[2J'].m.apply(null, xs)" });
  const { stderr } = command(folder, 'apply-to-spread', '.', '--verbose');
  expect(stderr).toContain('\\u001b[2J.js:1:');
  expect(stderr).not.toContain('\u001B');
});

describe('--todo', () => {
  const MARK = /[ \t]*\/\/ TODO\(variadic-codemods\) apply-to-spread\/[\w-]+: .*/gm;
  const site = 'o.m.apply(null, xs)';

  const cases = [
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
    [
      'a.vue',
      `<script>${site}</script><script setup>${site}</script>`,
      `<script>TODO\n${site}</script><script setup>TODO\n${site}</script>`,
    ],
  ];
  const cwd = folderOf(Object.fromEntries(cases.map(([name, text], index) => [index + name, text])));
  let again;
  beforeAll(async () => {
    [, again] = await migrateEach([
      { cwd, todo: true },
      { cwd, todo: true },
    ]);
  });

  test.each(cases.map(([name, , expected], index) => [index + name, expected]))('marks %s as %j', (name, expected) => {
    expect(read(cwd, name).replace(MARK, 'TODO')).toBe(expected);
  });
  test('a second run adds nothing', () => expect(again.summary).toMatchObject({ changed: 0, failed: 0 }));
});

test('"type": "module" makes a .js file strict, under jscodeshift too', async () => {
  // In sloppy code, `a = 1` also sets `arguments[0]`.
  const before = 'function f(a) { a = 1; return [].slice.call(arguments); }';
  const files = {
    'package.json': '{ "type": "module" }',
    'a.js': before,
    'b.cjs': before,
    'page.js': `010; ${before}`,
  };
  const cwd = folderOf(files);
  const [report] = await migrateEach([{ cwd, transform: 'arguments-to-rest', dry: true }]);
  const isLinked = ({ findings }) => findings.some(({ reason }) => reason === 'linked-parameter');
  expect(report.files.filter(isLinked).map(({ path }) => path)).toEqual(['b.cjs', 'page.js']);

  const { stdout } = jscodeshift(
    cwd,
    'dist/transforms/arguments-to-rest.js',
    '--run-in-band',
    '--no-babel',
    'a.js',
    'page.js',
  );
  expect(stdout.match(/\S+(?= \S+ left \(linked-parameter)/g)).toEqual(['page.js']);
});
