import { transformSync } from '@babel/core';
import fc from 'fast-check';
import * as tslib from 'tslib';
import ts from 'typescript';
import { observe } from './support/behaviour';
import { transform } from './support/transform';

const typescript = (options) => (code) =>
  ts.transpileModule(code, {
    compilerOptions: { target: 'es5', module: 'commonjs', ignoreDeprecations: '6.0', ...options },
  }).outputText;
const babel = (options) => (code) =>
  transformSync(code, { configFile: false, babelrc: false, presets: [['@babel/preset-env', options]] }).code;

const COMPILERS = {
  TypeScript: typescript({}),
  'TypeScript with downlevelIteration': typescript({ downlevelIteration: true }),
  'TypeScript with tslib': typescript({ downlevelIteration: true, importHelpers: true }),
  Babel: babel({}),
};

/** `note` records the order of evaluation. Every function reports its `this` and its arguments. */
const PRELUDE = `
  function note(name, value) { out(name); return value; }
  function Point() { this.made = show.apply(this, arguments).args; }
  function owner(tag) { return { tag: tag, m: show, Point: Point, inner: { tag: tag + '.inner', m: show } }; }
  var object = owner('object'), owners = [owner('first'), owner('second')], index = 0, key = 'm';
  var none = [], two = [1, 2], nested = [[3], 4];
`;
const CALLEES = [
  'show',
  'object.m',
  'object.inner.m',
  'object[key]',
  "object[note('key', key)]",
  'owners[index++ % 2].m',
  'this.m',
  'this.inner.m',
  "note('receiver', object).m",
  "note('callee', show)",
  '(0, object.m)',
  '(index ? object : owners[0]).m',
  'new Point',
  'new object.Point',
  "new (note('class', Point))",
  "new (note('namespace', object).Point)",
];
const VALUES = ['1', "'text'", 'two', '[5]', 'index++', "note('value', 6)"];
const LISTS = ['none', 'two', 'nested', 'arguments', 'object.list', "note('list', two)", 'two.map(String)'];

const { call } = fc.letrec((tie) => ({
  spread: fc
    .oneof(
      { maxDepth: 1 },
      fc.constantFrom(...LISTS),
      tie('call').map((inner) => `listOf(${inner})`),
    )
    .map((list) => `...${list}`),
  others: fc.array(fc.oneof(fc.constantFrom(...VALUES), tie('spread')), { maxLength: 2 }),
  call: fc
    .tuple(fc.constantFrom(...CALLEES), tie('others'), tie('spread'), tie('others'))
    .map(([callee, before, spread, after]) => `${callee}(${[...before, spread, ...after].join(', ')})`),
}));

const bodyOf = (calls) => `
  export {};
  (function () { ${calls.map((each) => `out(${each});`).join('\n')} }).call(object, 7, 8);
`;
const SETUP = `${PRELUDE} object.list = [9]; function listOf(value) { return [value]; }`;
const behaviourOf = (code) =>
  observe(`${SETUP}\n${code.replace('export {};', '')}`, { exports: {}, require: () => tslib });
const spreadsIn = (code) => code.split('...').length - 1;

test.each(Object.keys(COMPILERS))('calls compiled by %s get their spreads back and behave as they did', (name) => {
  const property = fc.property(fc.array(call, { minLength: 1, maxLength: 4 }), (calls) => {
    const original = bodyOf(calls);
    const compiled = COMPILERS[name](original);
    const { text } = transform('apply-to-spread', compiled);
    const expected = behaviourOf(original);
    expect(expected.join()).not.toContain('threw');
    expect(behaviourOf(compiled)).toEqual(expected);
    expect(behaviourOf(text)).toEqual(expected);
    expect(spreadsIn(text)).toBe(spreadsIn(original));
    // No helper, temporary or import is left: they all have an underscore.
    expect(text.replace('__esModule', '')).not.toMatch(/apply|concat|bind|_/);
    expect(transform('apply-to-spread', text).text).toBe(text);
  });
  fc.assert(property, { seed: 3, numRuns: 12, includeErrorInReport: true });
});

test.each(Object.keys(COMPILERS))('helpers of %s that other code needs stay', (name) => {
  const compiled = COMPILERS[name](`
    export {};
    const [first] = two;
    out(new Point(first, ...two));
    out([...two, ...nested]);
    class Failure extends Error {}
    out(new Failure('no').message);
  `);
  const { text } = transform('apply-to-spread', compiled);
  expect(text).toMatch(/new Point\(first, \.\.\.two\)/);
  expect(behaviourOf(text)).toEqual(behaviourOf(compiled));
  expect(behaviourOf(text).join()).not.toContain('threw');
});

test.each(['apply-to-spread', 'arguments-to-rest,apply-to-spread'])(
  'under %s, the inline helpers of older TypeScript go, with the helper that they call',
  (ids) => {
    const inline = (name) => `var ${name} = (this && this.${name}) || ${tslib[name]};\n`;
    const helpers = ['__read', '__spread', '__spreadArrays'].map(inline).join('');
    const calls =
      'out(show.apply(void 0, __spread([0], new Set(two))));\nout(show.apply(void 0, __spreadArrays(two, [0])));\n';
    const { text } = transform(ids, helpers + calls);
    expect(text).toBe('out(show(0, ...new Set(two)));\nout(show(...two, 0));\n');
    expect(behaviourOf(text)).toEqual(behaviourOf(helpers + calls));
  },
);

test('a helper stays where a spread would read its operand differently', () => {
  const code = `var tslib_1 = require('tslib');
    out(show.apply(void 0, tslib_1.__spreadArray([], new Set(two), false)));
    out(show.apply(void 0, tslib_1.__spread({ 0: 'a', length: 1 })));
    out(show.apply(void 0, tslib_1.__read(two, 1)));
    out(show.apply(void 0, tslib_1.__spreadArrays(two, [two.pop()])));`;
  const { text } = transform('apply-to-spread', code);
  expect(text.match(/show\(\.\.\.tslib_1/g)).toHaveLength(4);
  expect(behaviourOf(text)).toEqual(behaviourOf(code));
});
