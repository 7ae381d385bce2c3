import { codemod } from '../transforms/name-callback-params';
import { compile } from './support/compile';
import { fixtures } from './support/fixtures';
import { transform, verdicts } from './support/transform';

const ID = 'name-callback-params';
const rename = (code, path = 'input.ts') => transform(ID, code, { path });

test('the output compiles under strict, and wrong calls are refused only after the rewrite', () => {
  const { input } = fixtures.find(({ id, name }) => id === ID && name === 'types');
  const right = `declare const compare: Compare, mixed: Mixed, shapes: Shapes, sorter: Sorter<Date>;
    compare('a', 1); mixed('a', new Date()); mixed('a', new Date(), true, 1, 2); shapes(['a', { rank: 1 }], { id: 1 });
    sorter.compare((a) => (b) => a.rank < b.rank); sorter.each((date, index) => date.getTime() + index);\n`;
  const wrong = ["compare(1, 'a');", "mixed('a', new Date(), true, 'b');", 'sorter.between(1, 2);', "new Timer('a');"];
  const before = input + right + wrong.join('\n');
  const firstWrong = (input + right).split('\n').length;
  const errors = compile({ 'before.ts': before, 'after.ts': rename(before).text });
  const linesIn = (name) =>
    errors.filter((error) => error.startsWith(name)).map((error) => Number(/:(\d+)/.exec(error)[1]));
  expect(linesIn('after.ts')).toEqual(wrong.map((_, index) => firstWrong + index));
  expect(linesIn('before.ts').filter((line) => line >= firstWrong)).toEqual([]);
});

test.each([
  ['type F = <a, b>(b) => a;', 'type F = <a, b>(arg0: b) => a;'],
  ['type point = 1; type F = (point) => void;', 'type point = 1; type F = (arg0: point) => void;'],
  ["import { id } from 'm'; let a: id, f: (id) => 1;", "import { id } from 'm'; let a: id, f: (arg0: id) => 1;"],
  ['type F = (arg1: 1, string) => void;', 'type F = (arg1: 1, arg12: string) => void;'],
  [
    'interface Class {} type F = (Class, String) => void;',
    'interface Class {} type F = (arg0: Class, arg1: String) => void;',
  ],
  ['type F<T extends 1[]> = (...T) => void;', 'type F<T extends 1[]> = (...args: T) => void;'],
  ['type B<T = 1> = T; type F = (B) => typeof b;', 'type B<T = 1> = T; type F = (arg0: B) => typeof b;'],
  ['interface I { m({ a: { b: string } }) }', 'interface I { m(arg0: { a: { b: string } }) }'],
  ['type F = (/* a */ string /* b */ ?) => void;', 'type F = (/* a */ arg0?: string /* b */ ) => void;'],
])('%s', (code, expected) => {
  expect(rename(code).text).toBe(expected);
});

test.each([
  ['type F = (a, b) => void;', []],
  ['function f(string, number) {} const g = (Date) => 1;', []],
  ['type F = ({ string }) => void;', []],
  ['type F = (str, number) => string;', ['left not-a-type']],
  ['const Ord = 1; type F = (Ord) => void;', ['left not-a-type']],
  ['function f() { type Ord = 1; } type F = (Ord) => void;', ['left not-a-type']],
  ["import * as Ord from 'm'; type F = (Ord) => void;", ['left not-a-type']],
  ['namespace Ord {} type F = (Ord) => void;', ['left not-a-type']],
  ["import { Box } from 'm'; let a: Box<1>, f: (Box) => void;", ['left needs-type-arguments']],
  ['type F = (object) => typeof object;', ['left used-as-name']],
  ['function quote(symbol): void; function quote(symbol: string) {}', ['left used-as-name']],
  ['class C { constructor(number); constructor(number, base?) {} }', ['left used-as-name']],
  ['interface I { get(object): 1; get(object: Date, key: string): 2 }', ['left used-as-name']],
  ['interface I { get to(): Date; set to(object) }', ['left used-as-name']],
  ['declare class C { private quote(string); }', ['left used-as-name']],
  ['/** @param symbol A ticker. */ /* more */ export type F = (symbol) => void;', ['left used-as-name']],
  ['class C<T> { static m: (T) => void }', ['left not-a-type']],
  ['class C<T> { static { let f: (T) => void } }', ['left not-a-type']],
  ['type F<X> = X extends [infer U] ? 1 : (U) => void;', ['left not-a-type']],
  ['type F<A = (B) => void, B = 1> = A;', ['left not-a-type']],
])('%s stays', (code, expected) => {
  const result = rename(code);
  expect([result.text, verdicts(result)]).toEqual([code, expected]);
});

test.each([
  ['interface I { set(key: string, object): void }', 'assumed beside-typed'],
  ['interface I { quote(symbol): void }', 'assumed also-a-value'],
  ['class Vue {} type Plugin = (Vue) => void;', 'assumed also-a-value'],
  ["import { Vue } from 'vue'; let app: Vue, install: (Vue) => void;", 'assumed also-a-value'],
  ['type Fake = (Date) => void;', 'assumed also-a-value'],
  ['const dial: (number) => void = (number) => {};', 'assumed also-a-value'],
  ["import type { Vue } from 'vue'; let app: Vue, install: (Vue) => void;", 'proven'],
  ['class C<T> { m: (T) => void }', 'proven'],
  ['class C<T> { static m<T>(f: (T) => void) {} }', 'proven'],
  ['type F<X> = X extends [infer U] ? (U) => void : 1;', 'proven'],
  ['type F = (this: Date, string) => void;', 'proven'],
])('%s is %s', (code, verdict) => {
  expect(verdicts(rename(code))).toEqual([verdict]);
});

test.each(['input.js', 'input.js.flow', ''])('Flow in %j is not touched', (path) => {
  const code = '// @flow\ntype Compare = (string, number) => boolean;';
  expect(rename(code, path)).toMatchObject({ text: code, findings: [] });
});

test('ordinary TypeScript is not parsed', () => {
  const text = `const pairs: [string, number][] = list.map((a, b) => a).filter(Boolean);
    function f(x: Map<string, number>, done: (error: Error) => void) { return make(Widget, { size: LARGE }); }`;
  expect(codemod.mayMatch(text)).toBe(false);
});
