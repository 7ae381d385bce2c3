import { transformSync } from '@babel/core';
import fc from 'fast-check';
import * as tslib from 'tslib';
import ts from 'typescript';
import { codemod } from '../transforms/arguments-to-rest';
import { observe, readCases } from './support/behaviour';
import { compile } from './support/compile';
import { fixtures } from './support/fixtures';
import { transform, verdicts } from './support/transform';

const ID = 'arguments-to-rest';
const LEFTOVER = /(?<!\w\.)\barguments\b(?!\s*:)/;

/** Rewrites a script, and checks that it does the same and that a second run changes nothing. */
function rewriteAndRun(code, ids = ID, options = {}) {
  const { text } = transform(ids, code, options);
  const before = observe(code);
  expect(before.filter((line) => line.startsWith('threw'))).toEqual([]);
  expect({ text, seen: observe(text) }).toEqual({ text, seen: before });
  expect(transform(ID, text, options).text).toBe(text);
  return text;
}

test.each(readCases(ID))('$kind: $title', ({ kind, code }) => {
  const text = rewriteAndRun(code);
  if (kind === 'rewrite') expect(text).not.toMatch(LEFTOVER);
  if (transform(ID, code, { provenOnly: true }).text !== text) rewriteAndRun(code, ID, { provenOnly: true });
});

test('any mix of uses, parameters and modes does the same after the rewrite', () => {
  const index = fc.nat(3);
  const use = fc.oneof(
    index.map((n) => `out(arguments[${n}]);`),
    fc
      .tuple(fc.constantFrom('>', '>=', '<', '<=', '===', '!='), index)
      .map(([test, n]) => `out(arguments.length ${test} ${n});`),
    fc.tuple(index, fc.constantFrom('xs', 'ys')).map(([n, name]) => `var ${name} = [].slice.call(arguments, ${n});`),
    index.map((n) => `var ys = []; for (var i = ${n}; i < arguments.length; i++) ys[i - ${n}] = arguments[i];`),
    index.map((n) => `for (var j = ${n}; j < arguments.length; j++) out(arguments[j]);`),
    fc.constantFrom(
      'out(xs && xs.pop());',
      'out(ys && ys.length);',
      'out(xs);',
      'peek();',
      'a = 9;',
      'out(i);',
      'arguments[0] = 8;',
    ),
    fc.constantFrom(
      'out(show.apply(null, arguments));',
      'out([...arguments].pop());',
      'var zs = arguments; out(zs[0]);',
    ),
  );
  const around = fc.constantFrom(
    '@',
    '@',
    '@',
    'if (a) { @ }',
    'for (var k = 0; k < 2; k++) { @ }',
    '(() => { @ })();',
  );
  const statement = fc.tuple(around, use).map(([outer, inner]) => outer.replace('@', inner));
  const parameters = fc.constantFrom('', '', 'a', 'a, b', 'a = 5', 'a, ...more');
  let changed = 0;
  const property = fc.property(
    fc.boolean(),
    parameters,
    fc.array(statement, { minLength: 1, maxLength: 4 }),
    (strict, list, body) => {
      const code = `${strict ? "'use strict';" : ''} var a = 1, xs, ys, i;
      function f(${list}) { ${body.join(' ')} function peek() { out([xs, ys]); } out([a, xs, ys]); }
      f(); f(0); f(1, 2); f(1, 2, 3, 4, 5); out(f.length);`;
      if (rewriteAndRun(code) !== code) changed++;
    },
  );
  fc.assert(property, { seed: 11, numRuns: Number(process.env.PROPERTY_RUNS ?? 120) });
  expect(changed).toBeGreaterThan(40);
});

test('a loop made of any start, bound, direction and offset does the same after the rewrite', () => {
  const small = fc.constantFrom(0, 1, 1, 2);
  const parts = fc.record({
    named: fc.constantFrom('', 'a', 'a', 'a, b'),
    list: fc.constantFrom('[]', '[]', 'Array(n > 0 ? n : 0)', 'new Array(Math.max(n - 1, 0))', 'new Array(n)'),
    head: fc.constantFrom(
      'for (var i = 0; i < n; i++)',
      'for (var i = 1; i < n; i++)',
      'for (var i = 1; i <= n; ++i)',
      'for (var t = 5, i = 0; n > i; i += 1)',
      'for (var i = n - 1; i >= 0; i--)',
      'for (var i = n; i > 0; i--)',
      'var i = n; while (i-- > 0)',
      'var i = -1; while (++i < n)',
    ),
    body: fc.constantFrom('r[i] = @', 'r[i] = @', 'r[i - 1] = @', 'r.push(@)'),
    skipped: small,
    offset: small,
    after: fc.constantFrom('', '', '', 'out(i);', 'out(n);', 'r.pop(); out(arguments[2]);'),
  });
  const functions = fc.sample(parts, { seed: 5, numRuns: Number(process.env.PROPERTY_RUNS ?? 250) }).map(
    ({ named, list, head, body, skipped, offset, after }) => `check(function (${named}) {
      var n = arguments.length - ${skipped}, r = ${list};
      ${head} ${body.replace('@', `arguments[i + ${offset}]`)};
      ${after} return [r, Object.keys(r)];
    });`,
  );
  const check = `function check(f) {
    for (var size of [0, 1, 2, 3, 5, 17]) try { out(f(...Array(size).keys())); } catch (error) { out(error.name); }
  }`;
  const text = rewriteAndRun([check, ...functions].join('\n'), ID, { provenOnly: true });
  const loopsGone = functions.length - text.match(/\b(?:for \(var [it]|while)\b/g).length;
  expect(loopsGone).toBeGreaterThan(5);
});

test.each([
  ['function f(a /*, more */) { return g(...[].slice.call(arguments, 1)); }', 'function f(a, ...more) {'],
  ['function f(a/*, ...items*/) { return arguments[1]; }', 'function f(a, ...items) {'],
  ['function f(a, /* parts... */) { return arguments[1]; }', 'function f(a, ...parts) {'],
  ['function f( /* values */ ) { return arguments[0]; }', 'function f( ...values ) {'],
  ['function f(/* arguments */) { return arguments[0]; }', 'function f(...args) {'],
  ['function f(a /*, arg1, arg2, ... */) { return arguments[1]; }', 'function f(a, ...rest) {'],
  ['function f(a /*, more */) { var xs = [].slice.call(arguments, 1); return xs; }', 'function f(a, ...xs) {'],
  ['function f(a /*, more */) { return more(arguments[1]); }', 'function f(a, ...rest) {'],
  ['function f(\n  a\n  /*, more */\n) { return arguments[1]; }', 'function f(\n  a,\n  ...more\n) {'],
  ['function f(a /*, fromIndex */) { return arguments[1]; }', '/*, fromIndex */'],
  ['function f(a /*, args..., callback */) { return arguments[1]; }', '/*, args..., callback */'],
  ['function f(a /* string */) { return [].slice.call(arguments, 1); }', '/* string */'],
])('the comment in %j', (code, expected) => {
  expect(transform(ID, code).text).toContain(expected);
});

describe('AngularJS', () => {
  const FN = 'function (a) { return arguments[1]; }';
  const NAMED = 'function Main(a) { return arguments[1]; }';

  test.each([
    ...['controller', 'factory', 'service', 'provider', 'decorator', 'animation'].map((way) => `m.${way}('x', ${FN});`),
    ...['directive', 'filter'].map((way) => `angular.module('m').${way}('x', ${FN});`),
    ...['config', 'run'].map((way) => `app.${way}(${FN});`),
    `app.factory({ x: ${FN} });`,
    `app.factory(NAME, ${FN});`,
    `app.controller('x', Main); ${NAMED}`,
    `app.controller('x', class { constructor(a) { this.b = arguments[1]; } });`,
    `app.component('x', { controller: ${FN} });`,
    `app.component('x', { template: ${FN} });`,
    `function Provider() { this.$get = ${FN}; }`,
    `routes.when('/', { resolve: { user: ${FN} } });`,
    `$injector.invoke(${FN});`,
    `$httpProvider.interceptors.push(${FN});`,
    `beforeEach(inject(${FN}));`,
    `export default /* @ngInject */ ${FN}`,
    `export function f(a) { 'ngInject'; return arguments[1]; }`,
    'module.exports = function ($scope, $http) { return arguments[2]; };',
    `async.autoInject({ x: ${FN} });`,
  ])('injects by name in %s', (code) => expect(verdicts(transform(ID, code))).toEqual(['left reflected']));

  test.each([
    "app.controller('x', ['$scope', function ($scope) { return arguments[1]; }]);",
    `Main.$inject = ['a']; app.controller('x', Main); ${NAMED}`,
    `app.factory('x', function () { return ${FN}; });`,
    "app.directive('x', () => ({ link: function ($scope) { return arguments[1]; } }));",
    `Vue.filter('x', ${FN});`,
    `Ember.run(${FN});`,
    `items.filter(${FN});`,
  ])('does not in %s', (code) => expect(verdicts(transform(ID, code))).toEqual(['proven']));
});

test.each([
  '__spreadArray([1], arguments, false)',
  '__spreadArray([1], __read(arguments), false)',
  '__spreadArrays([1], arguments)',
])("TypeScript's %s takes the rest parameter", (list) => {
  const code = `function f() { return show.apply(void 0, ${list}); } out(f(2, 3));`;
  const { text } = transform(ID, code);
  expect(text).toContain(list.replace('arguments', 'args'));
  expect(observe(text, tslib)).toEqual(observe(code, tslib));
});

test('a copy helper from another file is assumed to take an array', () => {
  const result = transform(ID, "var slice = require('./slice'); function f(a) { return slice(arguments, 2); }");
  expect([result.text, verdicts(result)]).toEqual([
    "var slice = require('./slice'); function f(a, ...rest) { return slice(rest, 1); }",
    ['assumed copy-helper'],
  ]);
});

test('a copy helper goes with its last use, unless a use of it is turned down', () => {
  const helper = 'function tail(list) { return [].slice.call(list, 1); }\n';
  const first = 'export function f(a) { return tail(arguments); }\n';
  const second = 'export function g() { return tail(arguments)[0] + arguments[key]; }\n';
  expect(transform(ID, helper + first).text).toBe('export function f(a, ...rest) { return rest; }\n');
  expect(transform(ID, helper + first + second, { provenOnly: true }).text).toBe(
    `${helper}export function f(a, ...rest) { return rest; }\n${second}`,
  );
});

describe('what compilers make of rest parameters', () => {
  const compilers = {
    TypeScript: (code) =>
      ts.transpileModule(code, { compilerOptions: { target: 'es5', ignoreDeprecations: '6.0' } }).outputText,
    Babel: (code) =>
      transformSync(code, { presets: [['@babel/preset-env', { modules: false }]], configFile: false }).code,
  };
  const functions = [
    ['function f(...xs) { return xs; }', '(...xs)'],
    ['function f(a, b, ...xs) { xs.push(a); return [b, xs]; }', '(a, b, ...xs)'],
    ['var f = (a, ...xs) => () => xs.pop(); f = f(1, 2, 3);', '(a, ...xs)'],
    ['function f(a, ...xs) { if (a) { return xs.join(); } }', '(a, ...xs)'],
    ['function f(a, ...xs) { return [xs.length, xs[0], xs[1]]; }', '(a, ...'],
    ['function f(a, b = 2, ...xs) { return [a, b, xs]; }', ', ...'],
    ['function f(...xs) { var ys = []; for (var x of xs) ys.push(x); return ys; }', '(...xs)'],
    ['function f(...xs) { return xs.map(function (x, ...ys) { return [ys[0], xs.length]; }); }', '(...xs)'],
    ['var o = { m(a, ...xs) { return [this === o, xs]; } }; function f(a) { return o.m(a, 1); }', '(a, ...xs)'],
  ];
  const calls = 'out([f(), f(1), f(1, undefined), f(1, 2, 3, 4)]); out(f.length);';

  describe.each(Object.keys(compilers))('%s', (compiler) => {
    test.each(functions)('%s', (source, parameters) => {
      const compiled = compilers[compiler](`${source} ${calls}`);
      expect(compiled).toMatch(LEFTOVER);
      const text = rewriteAndRun(compiled);
      expect(text).not.toMatch(LEFTOVER);
      expect(text).toContain(parameters);
    });

    const forwarding = 'function f(a, ...xs) { return show(a, ...xs); } function g(...ys) { return f(...ys, 0); }';

    test('with apply-to-spread after it, the source comes back', () => {
      const text = rewriteAndRun(compilers[compiler](`${forwarding} out(g(1, 2));`), `${ID},apply-to-spread`);
      expect(text.replace(/\s+/g, ' ')).toContain(`${forwarding} out(g(1, 2));`);
    });

    test('with apply-to-spread before it, no workaround is left either', () => {
      const text = rewriteAndRun(compilers[compiler](`${forwarding} out(g(1, 2));`), `apply-to-spread,${ID}`);
      expect(text).toMatch(/function f\(a, \.\.\.xs\)[^]*function g\(\.\.\.ys\)/);
      expect(text).not.toMatch(/arguments|apply|__spread/);
    });
  });
});

test.each([`${ID},apply-to-spread`, `apply-to-spread,${ID}`])('%s leaves neither arguments nor apply', (ids) => {
  const code = `function f() { return show.apply(null, arguments); }
    function g(a) { return show.apply(undefined, [].slice.call(arguments, 1)); } out([f(1, 2), g(1, 2)]);`;
  expect(rewriteAndRun(code, ids)).toBe(`function f(...args) { return show(...args); }
    function g(a, ...rest) { return show(...rest); } out([f(1, 2), g(1, 2)]);`);
});

test('TypeScript compiles under strict before and after, and its overloads still decide the calls', () => {
  const { input } = fixtures.find(({ id, name }) => id === ID && name === 'typed');
  const source = `declare const console: { log(value: unknown): void };\n${input}
    // @ts-expect-error
    format('a', 'b');
    export const handler: (event: Date) => void = function () { const all: string[] = Array.from(arguments); };
    export function local() { type Row = { id: 1 }; const rows: Row[] = Array.from(arguments); return rows; }
    export function passed() { const all = Array.from(arguments) as string[]; return all; }
    export function relay(send: (...values: number[]) => void) {
      return function () {
        // @ts-expect-error
        send.apply(null, arguments);
      };
    }
    function count() { return arguments.length; }
    // @ts-expect-error
    count(1);
    [1].forEach(passed);`;
  const { text } = transform(ID, source, { path: 'input.ts' });
  expect(compile({ 'before.ts': source, 'after.ts': text })).toEqual([]);
  expect(text.match(/\barguments\b/g)).toHaveLength(4);
});

test('a Flow function gets a type too', () => {
  expect(transform(ID, '// @flow\nfunction f(a: number) { return arguments[1]; }').text).toContain(
    '(a: number, ...rest: any[])',
  );
});

test('an alias of slice goes only where no other script can use it', () => {
  const code = 'var slice = [].slice;\nfunction f() { return slice.call(arguments); }\n';
  expect(transform(ID, code).text).toContain('var slice');
  expect(transform(ID, `${code}if (typeof module === 'object') module.exports = f;`).text).toContain('var slice');
  expect(transform(ID, `${code}module.exports = f;`).text).toBe(
    'function f(...args) { return args; }\nmodule.exports = f;',
  );
});

test('--proven-only keeps the copy and its helper where it turns the function down', () => {
  const code = 'export function f() { var cut = [].slice, xs = cut.call(arguments); return xs[key] + arguments[key]; }';
  const result = transform(ID, code, { provenOnly: true });
  expect([result.text, verdicts(result)]).toEqual([code, ['left not-proven']]);
});

test('a file that has the word only in prose or as a property is not parsed', () => {
  expect(codemod.mayMatch('// The arguments to a call.\nnode.arguments.length')).toBe(false);
  expect(['f(...arguments)', 'arguments as any', 'a. // b.\narguments'].map(codemod.mayMatch)).toEqual([
    true,
    true,
    true,
  ]);
});

test.each([
  'class A { constructor(@use a: string) { out(arguments[1]); } }',
  'class A { constructor(@use private a: string) { out(arguments[1]); } }',
  'class A { @use run() { out(arguments[0]); } }',
  'class A { run(@use a: string) { out(arguments[1]); } }',
])('a decorator sees the same types of parameters afterwards: %s', (code) => {
  const metadataOf = (text) => {
    const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true, target: 'es2022' };
    const prelude = 'Reflect.metadata = (key, value) => void out(key + value.length); function use() {}';
    return observe(prelude + ts.transpileModule(text, { compilerOptions }).outputText);
  };
  const result = transform(ID, code, { path: 'a.ts' });
  expect(metadataOf(code).join()).toContain('design:paramtypes');
  expect([verdicts(result), metadataOf(result.text)]).toEqual([['left reflected'], metadataOf(code)]);
});
