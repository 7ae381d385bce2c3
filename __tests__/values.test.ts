import { mustBeArrayMethod } from '../lib/analysis/values/array-methods';
import { mayReplaceMethod } from '../lib/analysis/values/replaced-methods';
import { mayBeCalledAt, mustBeCalledOnlyAt } from '../lib/analysis/values/callers';
import { mayBe } from '../lib/analysis/values/may-be';
import { mustBeOneOf, mustKeepValue } from '../lib/analysis/values/must-be';
import { mayLeaveFile } from '../lib/analysis/values/uses';
import { isFunction } from '../lib/ast/nodes';
import { scriptsOf } from '../lib/pipeline/scripts';

/** The file, and the argument of its call `ask(...)`. */
function asked(code) {
  const source = scriptsOf('a.js', code)[0].parse();
  return [source.tree.parentOf(source.tree.namesOf('ask')[0]).arguments[0], source];
}

const numbersAmong = (nodes) => nodes.flatMap(({ type, value }) => (type === 'NumericLiteral' ? value : [])).sort();

test.each([
  ['var a = 1, b = a; a = 2; ask(b);', [1]],
  ['var a = 1; a = 2; ask(a);', [2]],
  ['var a; if (c) a = 1; else a = 2; ask(a);', [1, 2]],
  ['function f() { var a; if (c) a = 1; else return; ask(a); }', [1]],
  ['var a; switch (c) { case 0: a = 1; break; default: a = 2; } ask(a);', [1, 2]],
  ['var a; try { a = 1; } catch (e) { a = 2; } ask(a);', [1, 2]],
  ['var a = 1; while (c) { ask(a); a = 2; }', [1, 2]],
  ['var a = 1; function set() { a = 2; } a = 3; ask(a);', [3]],
  ['var a = 1; function set() { a = 2; } a = 3; set(); ask(a);', [2, 3]],
  ['var a = 1; var f = () => ask(a); a = 2;', [1, 2]],
  ['function a() {} function set() { a = 2; } set(); ask(a);', [2]],
  ['var a = 1; a = 2; f(); function f() { ask(a); }', [2]],
  ["module.exports = f; var b = require('b'), a = 1; function f() { ask(a); }", [1]],
  ['var a; if (c) a = 1; ask(a);', 'unknown'],
  ['var a; c && (a = 1); ask(a);', 'unknown'],
  ['var a; c?.(a = 1); ask(a);', 'unknown'],
  ['var a; for (;c;) a = 1; ask(a);', 'unknown'],
  ['var a; out: { if (c) break out; a = 1; } ask(a);', 'unknown'],
  ['var a; switch (c) { case 0: break; default: a = 2; } ask(a);', 'unknown'],
  ['var a; try { g(); a = 1; } catch (e) {} ask(a);', 'unknown'],
  ['var a; function init() { a = 1; } init(); ask(a);', 'unknown'],
  ['g(); var a = 1; function g() { f(); } function f() { ask(a); }', 'unknown'],
  ['ask(a); let a = 1;', 'unknown'],
  ['var a = 1; [a] = c; ask(a);', 'unknown'],
  ['var a = 1; eval(c); ask(a);', 'unknown'],
  ['var a = 1; with (c) ask(a);', 'unknown'],
  ['var a = 1; window.a = 2; ask(a);', 'unknown'],
  ['function f(a) { a = 1; arguments[0] = 2; ask(a); }', 'unknown'],
])('must be: %s', (code, expected) => {
  const values = mustBeOneOf(...asked(code));
  expect(values.some(({ type }) => type === 'Identifier') ? 'unknown' : numbersAmong(values)).toEqual(expected);
});

test.each([
  ['function f(a = 1) { ask(a); } var g = f; g(2); f.call(null, 3);', [1, 2, 3]],
  ['var o = { a: 1 }, p = o, q = { a: 2 }; p.a = 3; ask(o.a);', [1, 3]],
  ['var { a: [b] } = { a: [1] }; ask(b);', [1]],
  ['function f() { return 1; } ask(c ? f() : 2);', [1, 2]],
  ['var xs = [1]; xs.push(2); xs.forEach((x) => ask(x));', [1, 2]],
  ['function C() { this.a = 1; } C.prototype.m = function () { ask(this.a); };', [1]],
])('may be: %s', (code, expected) => {
  expect(numbersAmong(mayBe(...asked(code)))).toEqual(expected);
});

test.each([
  ['var a = 1; ask(a);', true],
  ['function f(a) { a = 1; ask(a); }', true],
  ['var a = 1; ask(a); a = 2;', false],
  ['for (var a of c) ask(a);', false],
  ['for (const a of c) ask(a);', true],
  ["import a from 'a'; ask(a);", false],
])('keeps its value: %s', (code, expected) => {
  expect(mustKeepValue(...asked(code))).toBe(expected);
});

test.each([
  ['var proto = Array.prototype, cut = proto.slice; ask(cut);', 'slice'],
  ['const { slice } = []; ask(slice);', 'slice'],
  ['var kit = []; ask(kit.slice);', 'slice'],
  ['var kit = []; kit.slice = f; ask(kit.slice);', undefined],
  ['Array.prototype.slice = f; ask([].slice);', undefined],
  ['var cut = [].slice; cut = f; ask(cut);', undefined],
  ['function f(Array) { ask(Array.prototype.slice); }', undefined],
])('array method: %s', (code, expected) => {
  expect(mustBeArrayMethod(...asked(code))).toBe(expected);
});

test.each([
  ['var b = a; b.push = f;', true],
  ["var key = 'push'; a[key] = f;", true],
  ["['pop', 'push'].forEach((key) => { a[key] = f; });", true],
  ['Object.assign(a, { push() {} });', true],
  ['a.__proto__ = p;', true],
  ['function hook(list) { list.push = f; } hook(a);', true],
  ['var box = { all: [a] }; box.all[0].push = f;', true],
  ['keep(a); take().push = f;', true],
  ['for (var i = 0; i < 3; i++) a[i] = f;', false],
  ['var b = []; b.push = f;', false],
  ['keep(a); Queue.prototype.push = f;', false],
])('push may be replaced: %s', (code, expected) => {
  const [array, source] = asked(`var a = []; ${code} ask(a);`);
  expect(mayReplaceMethod(array, 'push', source)).toBe(expected);
});

test.each([
  ['function f() {} var g = f; f(); g.call(null);', 2, true, false],
  ['function f() {} f(); exports.f = f;', 1, false, true],
  ['var o = { f() {} }; o.f();', 1, false, false],
  ['var o = { f() {} }; module.exports = o;', 0, false, true],
  ['class A { f() {} } new A().f();', 1, false, false],
  ['class A { f() {} } exports.make = () => new A();', 0, false, true],
  ['[1].forEach(function () {});', 0, false, false],
])('callers: %s', (code, count, areAll, leaves) => {
  const source = scriptsOf('a.js', `require('a'); ${code}`)[0].parse();
  const fn = source.tree.closest(source.tree.leavesAt(source.text.indexOf(') {}') + 2)[0], isFunction);
  expect(mayBeCalledAt(fn, source)).toHaveLength(count);
  expect(mustBeCalledOnlyAt(fn, source) !== undefined).toBe(areAll);
  expect(mayLeaveFile(fn, source)).toBe(leaves);
});
