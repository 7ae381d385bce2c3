import { changesList, isOnlyRead } from '../lib/analysis/list-reads';
import { mayUseOwn, mustBeArgumentsObject } from '../lib/analysis/this-and-arguments';
import { removeDeclarations } from '../lib/rewrite/removal';
import { semicolonAfter } from '../lib/rewrite/semicolons';
import { unusedAfter } from '../lib/rewrite/unused';
import { applyEdits, sortEdits } from '../lib/text/edits';
import { observe } from './support/behaviour';
import { transformText } from '../lib/pipeline/pipeline';
import { settingsOf } from '../runner/request';

/** Parses the code as a transform would get it, and answers a question about it. */
function ask(code, question, path = 'input.js') {
  let answer;
  const run = ({ source }) => (answer = question(source));
  const probe = { id: 'probe', mayMatch: () => true, reasons: {}, assumptions: {}, run };
  transformText([probe], path, code, settingsOf({}), {});
  return answer;
}

const named = (source, name) => source.tree.namesOf(name);
const edited = (source, edits) => applyEdits(source.text, sortEdits(edits));

describe('whether f uses its own `this` or `arguments`', () => {
  const cases = [
    ['return @;', true],
    ['return () => @;', true],
    ['return function () { return @; };', false],
    ['return function (a = @) {};', false],
    ['return { [@]() {} };', true],
    ['return { m() { return @; } };', false],
    ['class A { [@] = 1; }', true],
    ['class A extends g(@) {}', true],
    ['class A { ~d(@) m() {} }', true],
    ['class A { m(~d(@) a) {} }', true],
    ['class A { constructor(~d(@) private a) {} }', true],
    ['class A { ~d(function () { return @; }) m() {} }', false],
    ['return eval(text);', true],
    ['return function () { eval(text); };', false],
    ['return o.@;', false],
  ];
  const uses = (code, word, path) =>
    ask(code, (source) => mayUseOwn(source, source.tree.parentOf(named(source, 'f')[0]), word), path);

  test.each(cases)('%s', (body, expected) => {
    for (const word of ['this', 'arguments']) {
      const code = `function f() { ${body.replace('@', word).replace('~', '@')} }`;
      expect(uses(code, word, 'input.ts')).toBe(expected);
    }
  });

  test.each([
    ['function f(a = this) {}', true],
    ['o = { f() { return super.m(); } };', true],
    ['function f() { return <this.View />; }', true],
    ['function f() { class A { x = this; static { this.y; } } }', false],
  ])('%s', (code, expected) => expect(uses(code, 'this')).toBe(expected));
});

test.each([
  ['', true],
  ['arguments = null;', false],
  ['var arguments = null;', false],
  ['(() => { [arguments] = []; })();', false],
  ['eval(text);', false],
  ['(function () { arguments = null; })();', true],
])('after `%s`, `arguments` must be the object: %s', (before, expected) => {
  const code = `function f() { ${before} return arguments; }`;
  expect(ask(code, (source) => mustBeArgumentsObject(source, named(source, 'arguments').at(-1)))).toBe(expected);
});

test.each([
  ['xs[i]; xs.length; g(...xs); g.apply(o, xs); [1].concat(xs); var [a] = xs;', 'read'],
  ['xs.join(); xs.map((x) => x); [].slice.call(xs); Array.from(xs);', 'read'],
  ['xs.push(1);', 'changed'],
  ['xs[0]++;', 'changed'],
  ['[].shift.call(xs);', 'changed'],
  ['g(xs);', 'unknown'],
  ['xs[0]();', 'unknown'],
  ['xs.map(g);', 'unknown'],
  ['xs.map((x, i, all) => all.pop());', 'unknown'],
  ['xs.valueOf().pop();', 'unknown'],
  ['xs = [];', 'unknown'],
  ['var xs = [];', 'unknown'],
  ['eval(text);', 'unknown'],
  ['({ apply(o, list) { list.pop(); } }).apply(o, xs);', 'unknown'],
])('the list in `%s` is %s', (body, expected) => {
  const verdict = ask(`function f(...xs) { ${body} }`, (source) => {
    const binding = source.scope.bindingOf(named(source, 'xs')[0]);
    if (isOnlyRead(source, binding)) return 'read';
    return source.scope.referencesOf(binding).some((use) => changesList(source, use)) ? 'changed' : 'unknown';
  });
  expect(verdict).toBe(expected);
});

test.each([
  ['var lib = 1, a = lib; drop(a);', 'drop(a);'],
  ['var lib = 1; const { a, b } = lib; drop(a, b);', 'drop(a, b);'],
  ['var lib = 1; const { a, b } = lib; drop(a);', 'var lib = 1; const { b } = lib; drop(a);'],
  ['var a; a = 1; drop(a);', 'drop(a);'],
  ['function a() { a(); } drop(a);', 'drop(a);'],
  ['var a = 1; drop(a); keep(a);'],
  ['const { a, ...others } = lib; drop(a);'],
  ['export var a = 1; drop(a);'],
  ['for (var a of b) drop(a);'],
  ['var a = 1; drop(a); eval(text);'],
])('what becomes unused in `%s`', (code, expected = code) => {
  const text = ask(code, (source) => {
    const dropped = source.tree.parentOf(named(source, 'drop')[0]).arguments;
    const unused = unusedAfter(source, dropped, () => true);
    return edited(source, removeDeclarations(source, unused));
  });
  expect(text).toBe(expected);
});

test.each([
  "var gone; 'use strict';",
  "var gone; 'other'; 'use strict';",
  "'other'\nvar gone\n'use strict'\n",
  "'other'\nvar gone\n;'use strict'\n",
  "var gone\n/* c */ 'use strict'\n",
])('removing the variable of %j makes no directive', (head) => {
  const probe = 'out(function () { return this === undefined; }());';
  for (const code of [`${head} ${probe}`, `(function () { ${head} ${probe} })();`]) {
    const text = ask(code, (source) =>
      edited(source, removeDeclarations(source, [source.tree.parentOf(named(source, 'gone')[0])])),
    );
    expect([text.includes('gone'), observe(text)]).toEqual([false, ['false']]);
  }
});

test.each([
  ['x = n++\n[1].at(0)', ';'],
  ['x = n++\n;[1].at(0)', ''],
  ['x = n++\ny()', ''],
  ['x = n++ + 1', ''],
])('a `)` added after `n++` in %j needs %j', (code, expected) => {
  expect(ask(code, (source) => semicolonAfter(source, source.tree.parentOf(named(source, 'n')[0])))).toBe(expected);
});
