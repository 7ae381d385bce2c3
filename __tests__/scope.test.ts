import { originOf } from '../lib/analysis/imports';
import { scriptsOf } from '../lib/pipeline/scripts';
import { walk } from '../lib/ast/nodes';
import { fixtures } from './support/fixtures';

const parse = (text, path = 'a.js') => scriptsOf(path, text)[0].parse();

/** The node that follows a marker comment. */
function marked(source, marker) {
  return source.tree.leavesAt(source.text.indexOf(`/*${marker}*/`) + marker.length + 4).at(-1);
}

test.each([
  ['a block hides an outer name', 'let x; { let /*def*/x; /*use*/x; }'],
  ['a block does not leak', 'let /*def*/x; { let x; } /*use*/x;'],
  ['var is hoisted', 'let x; function f() { /*use*/x; if (1) { var /*def*/x; } }'],
  ['a default does not see the body', 'let /*def*/x; function f(a = /*use*/x) { var x; }'],
  ['a catch parameter', 'let x; try {} catch ({ /*def*/x }) { /*use*/x; }'],
  ['a loop variable', 'let x; for (const /*def*/x of []) /*use*/x;'],
  ['a function expression sees its name', 'let x; (function /*def*/x() { /*use*/x; });'],
  ['a computed key is outside its method', 'let /*def*/x; ({ [/*use*/x](x) {} });'],
  ['a switch tests outside its cases', 'let /*def*/x; switch (/*use*/x) { case 1: let x; }'],
  ['sloppy code hoists a function out of a block', '{ function /*def*/x() {} } /*use*/x;'],
  ['strict code does not', '"use strict"; var /*def*/x; { function x() {} } /*use*/x;'],
  ['shorthand', 'let /*def*/x; ({ /*use*/x });'],
  ['an escaped name', 'let /*def*/x; /*use*/\\u0078;'],
  ['JSX', 'let /*def*/X; < /*use*/X />;'],
])('%s', (_, text) => {
  const source = parse(text);
  const use = marked(source, 'use');
  const binding = source.scope.lookup(use.name, use);
  expect(binding.declarations.map(({ id }) => id.start)).toEqual([marked(source, 'def').start]);
  expect(source.scope.referencesOf(binding).map(({ start }) => start)).toEqual([use.start]);
});

test('types and values have their own names', () => {
  const source = parse('type A = 1; function f<T>(A: T) { let b: /*use*/A; }', 'a.ts');
  const use = marked(source, 'use');
  expect(source.scope.lookup('A', use, 'type').declarations[0].kind).toBe('type');
  expect(source.scope.lookup('T', use, 'type').declarations[0].kind).toBe('type-parameter');
  expect(source.scope.referencesOf(source.scope.lookup('A', use))).toEqual([]);
});

test.each([
  ['x = 1', false],
  ['[x] = a', false],
  ['({ x } = a)', false],
  ['for (x of a);', false],
  ['x++', false],
  ['var x', false],
  ['eval(a)', false],
  ['x.y = 1; a[x] = 1; ({ x: a } = x); [a = x] = a', true],
])('after `%s`, constant is %s', (text, expected) => {
  const source = parse(`var /*def*/x = 1; ${text}`);
  expect(source.scope.isConstant(source.scope.bindingOf(marked(source, 'def')))).toBe(expected);
});

test.each([
  ["import x from 'm'", 'm', ['default']],
  ["import { a as x } from 'm'", 'm', ['a']],
  ["import * as y from 'm'; const x = y.a", 'm', ['a']],
  ["import x = require('m')", 'm', []],
  ["const { a: { b: x } } = require('m')", 'm', ['a', 'b']],
  ['const x = g.a', undefined, ['g', 'a']],
  ["var x; x = require('m')", 'm', []],
  ['declare const x: any', undefined, ['x']],
  ["define('id', ['n', 'm'], function (y, x) { /*use*/x })", 'm', []],
])('the origin of x in `%s`', (text, module, path) => {
  const source = parse(`${text}; /*use*/x`, 'a.ts');
  expect(originOf(marked(source, 'use'), source)).toMatchObject({ module, path });
});

test('descending by offset finds the parent of every node that a full walk finds', () => {
  const decorated =
    '@a export class A { @b m() {} constructor(@c() x, @d private y = 1, { z = 1 }: T) {} } export @e class B {}';
  for (const { path, input } of [...fixtures, { path: 'a.ts', input: decorated }]) {
    const source = parse(input, path);
    const orphans = [];
    walk(source.program, (node) => {
      if (node !== source.program && !source.tree.parentOf(node)) orphans.push(`${path} ${node.type} ${node.start}`);
    });
    expect(orphans).toEqual([]);
  }
});
