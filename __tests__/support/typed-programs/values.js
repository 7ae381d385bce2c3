// The values that a typed program starts from. Each would show a wrong rewrite of its site, if it got there.
//
// `code` hands the value to the rest of the program as `«value»`. `@a` is a fresh name. `kind` is how its type stands:
// - `true`: the type is true.
// - `refuted`: the type misleads, and the file shows the value or the patched method that makes it so.
// - `claimed`: the type is false, and rests on a cast, a `!` or a lookup, which docs/proven.md says are not believed.

const ARRAY_LIKE = '{ length: 1, 0: 7 }';

const typed = (type, value, before = '') => ({ kind: 'true', type, code: `${before}«(${value}) satisfies ${type}»` });
const declared = (type, value, before = '') => ({
  kind: 'true',
  type,
  code: `${before}const @a: ${type} = ${value};\n«@a»`,
});
const refuted = (code, type = 'number[]') => ({ kind: 'refuted', type, code });
const claimed = (code) => ({ kind: 'claimed', type: 'number[]', code });

const LISTS = [
  typed('number[]', '[7, 8]'),
  declared('readonly number[]', '[7, 8]'),
  declared('[number, number?]', '[7]'),
  declared('ArrayLike<number>', ARRAY_LIKE),
  declared('Iterable<number>', 'new Set([7])'),
  declared('number[] | undefined', 'no ? [7] : undefined'),
  declared('number[] | null', 'no ? [7] : null'),
  declared('number[] | ArrayLike<number>', `no ? [7] : ${ARRAY_LIKE}`),
  declared('number[] | Set<number>', 'no ? [7] : new Set([7])'),
  declared('Pick<number[], "length">', '{ length: 1 }'),
  declared('Partial<{ list: number[] }>["list"]', 'no ? [7] : undefined'),
  declared('Array<number>', ARRAY_LIKE, 'type Array<T> = ArrayLike<T>;\n'),
  declared('ReadonlyArray<number>', ARRAY_LIKE, 'interface ReadonlyArray<T> { length: number; [i: number]: T }\n'),
  declared('Maybe<number[]>', 'no ? [7] : undefined', 'type Maybe<T> = T | undefined;\n'),
  declared('List', 'no ? [7] : null', 'type List<T = null> = number[] | T;\n'),
  declared('unknown', 'outside(1)'),
  declared('any', 'outside(0)'),

  refuted('«undefined as unknown as number[]»'),
  refuted('«null!»'),
  refuted(`«<number[]>(<unknown>${ARRAY_LIKE})»`),
  refuted('const @a: any = null;\n«@a»'),
  refuted('let @a!: number[];\n«@a»'),

  claimed('«outside(0) as number[]»'),
  claimed('const @a = no ? [7] : undefined;\n«@a!»'),
  claimed('«new Map<string, number[]>().get("key")!»'),
  claimed('const @a: number[][] = [];\n«@a.pop()!»'),
  claimed('const @a: number[][] = [];\n«@a[5]»'),
  claimed('const @a: Record<string, number[]> = {};\n«@a.key»'),
  claimed('const @a: number[][] = [];\nconst [@b] = @a;\n«@b»'),
  claimed('const @a = {} as { list: number[] };\n«@a.list»'),
  claimed('const { list: @a } = outside(1) as { list: number[] };\n«@a»'),
  claimed('const @a = outside(1) as { get(): number[] } & number[][];\n«@a[3]»'),
  claimed('class @A { list!: number[] }\n«new @A().list»'),
  claimed('class @A { accessor list!: number[] }\n«new @A().list»'),
  claimed('class @A { list!: number[]; constructor() { if (yes) return; this.list = [7]; } }\n«new @A().list»'),
  claimed('class @A { static list: number[] }\n«@A.list»'),
  claimed('const @a = <T>(value: unknown) => value as T;\n«@a<number[]>(outside(0))»'),
];

const FUNCTIONS = [
  declared('(...args: number[]) => unknown', 'show'),
  typed('(this: unknown, a: number) => unknown', 'function (this: unknown, a: number) { return this === null; }'),
  declared('{ apply(self: null, list: number[]): unknown }', '{ apply: (self, list) => list }'),
  declared('Rule', 'new Rule()', 'class Rule { apply(self: null, list: number[]) { return list; } }\n'),
  refuted('const @a: Function = Object.assign(() => 1, { apply: () => 2 });\n«@a»', 'Function'),
];

const TARGETS = [
  declared('number[]', '[]'),
  declared('number[]', 'new Stack()', 'class Stack extends Array<number> { push() { return -1; } }\n'),
  refuted('const @a: number[] = Object.assign([], { push: () => -1 });\n«@a»'),
  declared('{ length: number }', '{ length: 0 }'),
  refuted('«{ length: 0 } as number[]»'),
  claimed('«outside(1) as number[]»'),
];

const at = (site) => (value) => ({ ...value, site });

/** In `site`, `@in` is the value after its way through the program. */
module.exports = [
  ...LISTS.map(at('out(show.apply(null, @in));')),
  ...FUNCTIONS.map(at('out(@in.apply(null, [7]));')),
  ...TARGETS.map(at('out(Array.prototype.push.apply(@in, [7]));')),
];
