import { arrayTypeOf, mayBeArrayType, mustBeArrayType, shapeOfType } from '../lib/analysis/type-shapes';
import { scriptsOf } from '../lib/pipeline/scripts';
import { compile } from './support/compile';

const DECLARATIONS = `
  import type { Elsewhere } from './elsewhere';
  type Strings = string[];
  type List<T> = readonly T[];
  type Maybe<T> = T | undefined;
  type Same<T> = T;
  interface Options { depth: number }
  interface Weak { depth?: number }
  interface Sized { length: number }
  interface Rows extends Array<string> { total: number }
  interface Merged {}
  interface Merged extends Array<string> {}
  class Stack extends Array<string> {}
  class Empty {}
  class Owner { constructor(private id: string) {} }
  enum Colour { Red }
`;

function read(type, declarations = DECLARATIONS) {
  const source = scriptsOf('a.ts', `${declarations}\ntype Asked<Run extends string[], Free> = ${type};`)[0].parse();
  return [source, source.program.body.at(-1).typeAnnotation];
}

const answerFor = (...asked) => (mustBeArrayType(...asked) ? 'must' : mayBeArrayType(...asked) ? 'may' : 'never');

const TYPES = [
  ['(string[])', 'must', 'array'],
  ['readonly [1, 2]', 'must', 'array'],
  ['ReadonlyArray<string> | Strings', 'must', 'array'],
  ['Same<Same<List<1>>>', 'must', 'array'],
  ['Parameters<() => void>', 'must', 'array'],
  ['Run', 'must', 'array'],
  ['Maybe<Strings>', 'may', undefined],
  ['Stack', 'may', 'array'],
  ['Rows', 'may', 'array'],
  ['Merged', 'may', 'array'],
  ['Strings & Options', 'may', 'array'],
  ['Elsewhere', 'may', undefined],
  ['Free', 'may', undefined],
  ['{}', 'may', 'mixed'],
  ['object', 'may', 'mixed'],
  ['Sized', 'may', 'mixed'],
  ['Empty', 'may', 'mixed'],
  ['{ [index: number]: string }', 'may', 'mixed'],
  ['Record<string, any>', 'may', 'mixed'],
  ['Options', 'never', 'object'],
  ['Weak', 'never', 'object'],
  ['Owner', 'never', 'object'],
  ['Colour', 'never', 'mixed'],
  ['string & Options', 'never', 'string'],
  ['Same<-1>', 'never', 'number'],
  ['Set<string> | null', 'never', 'object'],
];

test.each(TYPES)('%s %s be an array, and its shape is %s', (type, answer, shape) => {
  expect([answerFor(...read(type)), shapeOfType(...read(type))]).toEqual([answer, shape]);
});

test('the compiler agrees with every "must" and "never"', () => {
  const checks = TYPES.map(([type, answer], index) => {
    const body = { must: `const list: readonly unknown[] = value;`, never: `\n// @ts-expect-error\nvalue = list;` }[
      answer
    ];
    return `function f${index}<Run extends string[], Free>(value: ${type}, list: any[]) { { ${body ?? ''} } }`;
  });
  const files = { 'elsewhere.ts': 'export type Elsewhere = 1;', 'a.ts': DECLARATIONS + checks.join('\n') };
  expect(compile(files)).toEqual([]);
});

test('a name means what the file declares, and only a script adds to the global type', () => {
  expect(answerFor(...read('Array<1>', 'export interface Array<T> { id: T }'))).toBe('never');
  expect(answerFor(...read('Array<1>', 'interface Array<T> { id: T }'))).toBe('must');
  expect(answerFor(...read('Loop', 'type Loop = Back; type Back = Loop | Loop;'))).toBe('may');
});

test('the element of an array type is found through aliases', () => {
  const [source, type] = read('List<Options>');
  const { element, isReadonly } = arrayTypeOf(source, type);
  expect([source.textOf(element), isReadonly]).toEqual(['Options', true]);
  expect(['Run', 'Stack', 'Strings | 1[]'].map((each) => arrayTypeOf(...read(each)))).toEqual(Array(3).fill(undefined));
});
