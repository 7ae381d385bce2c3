import { migrateEach } from '../support/api-runs';
import { commandAfter, contentsOf, folderOf, NEW, OLD, read as readFile } from '../support/command';

/** In these files, `SITE` must be rewritten and `TEXT` is the same code where it must stay. */
const fill = (text, site) => text.replaceAll('SITE', site).replaceAll('TEXT', OLD);
const filled = (files, site) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, fill(text, site)]));

const READ = {
  'custom-tag.vue': '<template><style-guide /></template><script>SITE</script><style>a {}</style>',
  'comment-start.vue': '<template><input placeholder="<!--"></template><script>SITE</script><!-- -->',
  'attribute.vue': '<template><a title="<script>" :code="`<script>TEXT</script>`" /></template><script>SITE</script>',
  'text.vue': `<template><p @click="TEXT">{{ '<script>' }}</p></template><!-- <script>TEXT</script> --><script>SITE</script>`,
  'blocks.vue':
    '<docs><script>TEXT</script></docs><template lang="pug">a <b</template><script src="a.js"/><script>SITE</script>',
  'typed.vue':
    '\uFEFF<script>SITE</script>\r\n<script setup lang="ts" generic="T extends A<B>">\nlet a = <1>b; SITE\n</script>',
  'vue2.vue': '<template><div><p><b a a>{{ a | b }}</p></i></template>\n<script type="text/ecmascript-6">SITE</script>',
  'no-semicolon.vue': '<script>const a = b</script><script setup>[a].map(f); SITE</script>',
  'same-import.vue': "<script>import a from 'a'; SITE</script><script setup>import a from 'a'; SITE</script>",

  'string.svelte': `<Code a={'<script>TEXT</script>'} b="{f("<!--")}" />{\`}\${{ a: '}' }.a}<script>TEXT</script>\`}<script>SITE</script>`,
  'blocks.svelte':
    "{#if a<b}it's TEXT{:else if /[{'\"]/.test(a)}{/* } <!-- */ a / 2}{/if}<a href={b}/><script>SITE</script>",
  'comment.svelte':
    "<!-- { it's <script>TEXT</script> --><style-guide /><Script>TEXT</Script><script>SITE</script><!-- } -->",
  'style.svelte': "<style lang='scss'>$a: '{'; // {\n</style><script>SITE</script>}",
  'self-closing.svelte': "<Textarea bind:value={a}/><Title a=b/>{typeof /'/}{a++ / 2}<script>SITE</script>it's {a / 2}",
  'two.svelte': `<script context="module">SITE</script><script lang='ts'>$: a = b as 1; SITE</script>`,
  'head.svelte':
    '<svelte:head><script>a = 010; SITE</script><script type="application/ld+json">["TEXT"]</script></svelte:head>',

  'page.html':
    '<!doctype html><SCRIPT language="JavaScript">a = 010; SITE</SCRIPT ><script type="module">await a; SITE</script>',
  'data.html':
    '<script type="text/template">TEXT</script><script type="application/json">["TEXT"]</script><script>SITE</script>',
  'text.html':
    '<textarea><script>TEXT</script></textarea><a title="<script>TEXT</script>" onclick="TEXT"></a><script>SITE</script>',
  'old.htm': `<script type="text/javascript"><!--\r\ndocument.write('<script src="a"></script>'); SITE\r\n//--></script>`,
  'cdata.html':
    '<template><script>//<![CDATA[\nSITE\n//]]></script></template><!--[if IE]><script>TEXT</script><![endif]-->',
  'angular.html':
    "<p>{{ a }}</p><script>app.component('a', { template: '{{ $ctrl.a }}' }); if (a) {{ b(); }} SITE</script>",
  'react.html': '<script type="text/babel">a = <p\n style={{ a: 1 }} />; SITE</script>',

  'a.astro':
    '---\nconst a: string = `\n---\nTEXT`; // ---\nSITE\nreturn;\n---\n<p>{a}TEXT</p>\n---\n<script>a as 1; SITE</script>',
  'b.astro': "<p>{a.map((b) => <i>it's</i>)}</p>\n---\nTEXT\n---\n{a && (<script is:inline>SITE</script>)}",
  'a.es6': 'export default 1; SITE',
  'bin/tool': '#!/usr/bin/env node\r\nSITE',
  'bin/typed': '#!/usr/bin/env -S ts-node --files\nlet a: 1; SITE',
  'bin/shell': '#!/bin/sh\nnode -e "TEXT"',
  LICENSE: 'TEXT',
};

const SETUP = (first, second) =>
  `<script>\n${first}\n</script>\n\n<template><p /></template>\n\n<script setup>\n${second}\n</script>\n`;
const MAX = 'Math.max.apply(null, xs);';

const JUDGED = {
  'own-math.vue': [SETUP("import Math from './math';", OLD), 'not proven'],
  'constant.vue': [SETUP('const xs = [1];', MAX), 'proven'],
  'sibling-writes.vue': [SETUP(`let xs = [1]; function f() { ${MAX} }`, 'xs = null;'), 'not proven'],
  'template-writes.vue': [
    `<script setup>let xs = [1]; const f = () => ${MAX}</script><template><a @click="xs = null" /></template>`,
    'not proven',
  ],
  'second-instance.vue': [SETUP('let xs = [1];', `${MAX} xs = null;`), 'not proven'],
  'reactive.svelte': [`<script>let xs = [1]; $: ${MAX} function clear() { xs = null; }</script>`, 'not proven'],
  'local.svelte': [`<script>let xs = [1]; ${MAX}</script>`, 'proven'],
  'prop.svelte': [`<script>export let xs = [1]; ${MAX}</script>`, 'not proven'],
  'renamed-prop.svelte': [`<script>let xs = [1]; export { xs as list }; ${MAX}</script>`, 'not proven'],
  'rune-prop.svelte': [`<script>let { xs = [1] } = $props(); ${MAX}</script>`, 'not proven'],
  'other-block.html': [
    `<script>var xs = [1]; function f() { ${MAX} }</script><script>xs = null;</script>`,
    'not proven',
  ],
};

const TEMPLATED = {
  'erb.html': "var a = '<%= a %>'; TEXT",
  'php.html': 'var a = <?php echo $a ?>; TEXT',
  'jinja.html': '/* {% if a %} */ TEXT /* {% endif %} */',
  'django.html': 'var a = "{{ a|escapejs }}"; TEXT',
  'razor.html': 'var a = @Model.A; TEXT',
};

const UNREAD = {
  ...Object.fromEntries(Object.entries(TEMPLATED).map(([name, code]) => [name, `<p>\n<script>${code}</script>`])),
  'coffee.vue': '<script lang="coffee">TEXT</script>',
  'README.md': '```js\nTEXT\n```\n',
  NOTES: '```js\nTEXT\n```\n',
  'page.php': '<script>TEXT</script>',
  'page.tpl': '<script>function f() { Math.max.apply(null, [1]) }</script>',
  'run-it': '#!/bin/sh\nnode -e "TEXT"',
};

const MIXED = {
  'mixed.html': '<script>SITE</script>\n<script>f(<%= a %>); TEXT</script><script>f(<%= b %>);</script>',
  'place.vue': '<script>a</script>\n<script setup>\n  SITE</script>',
  'unclosed.vue': '<template><p>\n<script>TEXT</script>',
  'unclosed.svelte': '<script>TEXT',
  'ignored.html': '<!-- variadic-codemods-ignore-file --><script><% a %>TEXT</script>',
  'ignored.vue': '<script>TEXT</script>\n<!-- variadic-codemods-ignore-file -->\n<script setup>TEXT</script>',
};

const CHAINED = {
  'import.vue': SETUP("import async from 'async';", 'async.applyEach(fns, a, function () {});'),
  'one-line.vue': `<script>var slice = [].slice</script><script setup>function f() { return slice.call(arguments); }</script>`,
};

const folders = {
  read: folderOf(filled(READ, OLD)),
  judged: folderOf(Object.fromEntries(Object.entries(JUDGED).map(([name, [text]]) => [name, text]))),
  unread: folderOf(filled(UNREAD, OLD)),
  mixed: folderOf(filled(MIXED, OLD)),
  chained: folderOf(CHAINED),
};
let read, judged, unread, mixed;
beforeAll(async () => {
  [read, judged, unread, mixed] = await migrateEach([
    { cwd: folders.read },
    { cwd: folders.judged },
    { cwd: folders.unread, paths: Object.keys(UNREAD) },
    { cwd: folders.mixed },
    { cwd: folders.chained, transform: ['async-v3', 'arguments-to-rest'] },
  ]);
});
const fileIn = (report, name) => report.files.find(({ path }) => path === name);

describe('only the code in a file changes', () => {
  test.each(Object.keys(READ))('%s', (name) => {
    expect(fileIn(read, name)?.message).toBeUndefined();
    expect(readFile(folders.read, name)).toBe(fill(READ[name], NEW));
  });
  test('and there is nothing to remark', () => expect(read.notices).toBeUndefined());
});

test.each(Object.entries(JUDGED))('what is around a script counts for a proof: %s', (name, [, expected]) => {
  const outcomes = fileIn(judged, name).findings.map(({ outcome }) => (outcome === 'proven' ? outcome : 'not proven'));
  expect(outcomes).toEqual([expected]);
});

test("a script sees its sibling's imports, and a clean-up keeps the tags between them", () => {
  expect(contentsOf(folders.chained)).toEqual({
    'import.vue': CHAINED['import.vue'].replace('a, function', 'a)(function'),
    'one-line.vue': '<script></script><script setup>function f(...args) { return args; }</script>',
  });
});

test('code that we cannot read is skipped, with the cause', () => {
  expect(contentsOf(folders.unread)).toEqual(filled(UNREAD, OLD));
  expect(unread.files.map(({ status }) => status)).toEqual(Object.keys(UNREAD).map(() => 'skipped'));
  for (const name of Object.keys(TEMPLATED))
    expect(fileIn(unread, name).message).toMatch(/:2:\d+: .*server-side template tag/);
});

test('a page is done but for its templated script, which is named', () => {
  expect(contentsOf(folders.mixed)).toEqual(filled(MIXED, NEW));
  expect(mixed.notices).toEqual([expect.stringMatching(/^mixed\.html:2:11: .*template tag \(`<%`\)/)]);
  expect(['ignored.html', 'ignored.vue'].map((name) => fileIn(mixed, name).status)).not.toContain('changed');
});

test('findings and faults have their place in the whole file', () => {
  expect(fileIn(mixed, 'place.vue').findings).toMatchObject([{ line: 3, column: 3 }]);
  expect(fileIn(mixed, 'unclosed.vue').message).toBe('unclosed.vue:1:1: syntax error: <template> has no end tag');
  expect(fileIn(mixed, 'unclosed.svelte').message).toBe('unclosed.svelte:1:9: syntax error: <script> has no end tag');
});

test('a markup parser is loaded only for a file that has a trigger', () => {
  const folder = folderOf({ 'a.vue': '<script>a</script>', 'a.svelte': '<p />', 'a.html': `<script>${OLD}</script>` });
  const listModules = "process.on('exit', () => console.log(Object.keys(require.cache).join()))";
  const { stdout } = commandAfter(listModules, folder, 'apply-to-spread', '.');
  expect(['parse5', 'compiler-dom', 'htmlparser2'].filter((name) => stdout.includes(name))).toEqual(['parse5']);
});
