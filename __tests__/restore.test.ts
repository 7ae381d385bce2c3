import fc from 'fast-check';
import j from 'jscodeshift';
import { applyEdits } from '../lib/text/edits';
import { readCode } from '../runner/user-transforms/restore/code';
import { restoringEdits } from '../runner/user-transforms/restore/restore';
import { linesTouched, treeOf } from './support/trees';

const restored = (source, output) => applyEdits(source, restoringEdits(source, readCode(output, 'a.js'), 'a.js'));
const call = (name) => j.expressionStatement(j.callExpression(j.identifier(name), [j.literal('new')]));
const calls = (root) => root.find(j.ExpressionStatement, { expression: { callee: { name: 'open' } } });

const TRANSFORMS = {
  rename: (root) => root.find(j.Identifier, { name: 'open' }).forEach(({ node }) => (node.name = 'dial')),
  addArgument: (root) => calls(root).forEach(({ node }) => node.expression.arguments.push(j.literal('new'))),
  insert: (root) => calls(root).insertBefore(() => call('log')),
  wrap: (root) => calls(root).replaceWith(({ node }) => j.ifStatement(j.identifier('ready'), j.blockStatement([node]))),
  remove: (root) => calls(root).remove(),
  prepend: (root) => root.find(j.Program).forEach(({ node }) => node.body.unshift(call('require'))),
};
const printed = (name, source) => TRANSFORMS[name](j(source)).toSource();

test.each([
  ['CRLF', 'rename', 'a();\r\nopen();\r\n', 'a();\r\ndial();\r\n'],
  ['mixed line ends', 'rename', 'a();\r\nopen();\nb();\r\nc()', 'a();\r\ndial();\nb();\r\nc()'],
  ['trailing spaces', 'rename', 'a();  \n \t\nopen(); \n\n\n', 'a();  \n \t\ndial(); \n\n\n'],
  ['a shebang', 'rename', '#!/usr/bin/env node\r\nopen();', '#!/usr/bin/env node\r\ndial();'],
  ['a template literal', 'rename', 'f(`a\r\n\tb`);\r\nopen();', 'f(`a\r\n\tb`);\r\ndial();'],
  ['the layout of a call', 'addArgument', "open(\n  'a',\n);\nb( 1 )\n", "open('a', 'new');\nb( 1 )\n"],
  ['spaces in a call', 'addArgument', "open( 'a' , b );\n", "open( 'a' , b, 'new');\n"],
  [
    'tabs and quotes',
    'insert',
    "function f() {\n\ta('x');\n\topen();\n}\n",
    "function f() {\n\ta('x');\n\tlog('new');\n\topen();\n}\n",
  ],
  ['double quotes', 'prepend', 'a("x");\r\n', 'require("new");\r\na("x");\r\n'],
  [
    'a new block',
    'wrap',
    'function f() {\r\n\topen();\r\n}',
    'function f() {\r\n\tif (ready) {\r\n\t\topen();\r\n\t}\r\n}',
  ],
  ['statements of many lines', 'remove', 'a({\n  b\n})\nc()\nopen()\nd()\n', 'a({\n  b\n})\nc()\nd()\n'],
])('%s: %s touches nothing else', (_, name, source, expected) => {
  expect(restored(source, printed(name, source))).toBe(expected);
});

test.each([
  ['parentheses that matter', 'x = a + b * c;\n', 'x = (a + b) * c;\n'],
  ['a semicolon that matters', 'a\n(b)\n', 'a;\n(b)\n'],
  ['a line break that matters', 'function f() {\n  return\n  a\n}\n', 'function f() {\n  return a\n}\n'],
  ['a comma that matters', 'x = [a,\n];\n', 'x = [a,,\n];\n'],
  ['spaces in a template', 'x = `a\n  b`;\n', 'x = `a\n    b`;\n'],
  ['the blank line below a removed line', 'a();\nb();\n\nc(1);\n', 'a();\n\nc(2);\n'],
  ['a changed comment', '// old\na();\n', '// new\na();\n'],
])('%s is not undone', (_, source, output) => {
  expect(restored(source, output)).toBe(output);
});

test("the result has the tree and the comments of recast's output, and touches no more lines", () => {
  const pieces = [
    'open(1)',
    "open('a', {\n\tb: 1,\n});",
    'x = (a + b);',
    '/**\n * note\n */',
    '// note',
    '',
    'f(`a\n  b`);',
    "if (a) {\n\topen()\n\n\tg('b')\n}",
    'var a = 1,\n    b = open(2);',
    'g(function () {\n    open("a"); // why\n});',
  ];
  const comments = (text) =>
    readCode(text, 'a.js')
      .tokens.filter(({ kind }) => kind === 'comment')
      .map(({ key }) => key);
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }),
      fc.constantFrom('\n', '\r\n'),
      fc.constantFrom(...Object.keys(TRANSFORMS)),
      (parts, newline, name) => {
        const source = `open();\n${parts.join('\n')}\n`.replaceAll('\n', newline);
        const output = printed(name, source);
        const result = restored(source, output);
        expect([treeOf(result, 'a.js'), comments(result)]).toEqual([treeOf(output, 'a.js'), comments(output)]);
        expect(linesTouched(source, result)).toBeLessThanOrEqual(linesTouched(source, output));
        expect(result.replaceAll(newline, '')).not.toMatch(/[\r\n]/);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
