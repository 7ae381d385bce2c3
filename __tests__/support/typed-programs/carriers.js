// The ways in which TypeScript hands a value on. Each takes the expression `@in`, of type `@T`, and hands an expression
// with the same value and type to the rest of the program, as `«expression»`. `@a` and `@A` are fresh names.

/** The compiler infers the type of what these hand on. */
const INFERRING = [
  'const @a = @in;\n«@a»',
  'let @a = @in;\n(() => { «@a» })();',
  'let @a;\n@a = @in;\n«@a»',
  'var @a = @in, @b = @a;\n«@b»',
  '«(yes ? @in : fail())»',
  '«(0 as unknown, @in)»',
  'const @a = { item: @in };\n«@a.item»',
  'const @a = { item: @in } as const;\n«@a["item"]»',
  'const item = @in;\nconst @a = { item };\n«@a.item»',
  'const @a = { ...{ item: @in } };\n«@a.item»',
  'const @a = Object.freeze({ item: @in });\n«@a.item»',
  'const @a = { get item() { return @in; } };\n«@a.item»',
  'const { item: @a } = { item: @in };\n«@a»',
  'const [@a] = [@in];\n«@a»',
  'const @a = [@in] as const;\n«@a[0]»',
  'for (const @a of [@in]) { «@a» }',
  '[@in].forEach((@a) => { «@a» });',
  'const @a = () => @in;\n«@a()»',
  'function @a() { return @in; }\n«@a()»',
  'function* @a() { yield @in; }\nfor (const @b of @a()) { «@b» }',
  'const @a = <V>(value: V) => value;\n«@a(@in)»',
  'function @a<V>(value: V, use: (value: V) => void) { use(value); }\n@a(@in, (@b) => { «@b» });',
  'function @a(@b = @in) { «@b» }\n@a();',
  'class @A { item = @in; }\n«new @A().item»',
  'class @A { static item = @in; }\n«@A.item»',
  'class @A { #item = @in; run() { «this.#item» } }\nnew @A().run();',
  'class @A { item() { return @in; } }\n«new @A().item()»',
  'class @A<V> { constructor(readonly item: V) {} }\n«new @A(@in).item»',
  'namespace @A { export const item = @in; }\n«@A.item»',
  'const @a = { item: [1] as number[] | @T };\n@a.item = @in;\n«@a.item»',
  'const @a = [@in].map((value) => ({ item: value }));\nfor (const { item: @b } of @a) { «@b» }',
  '((@a) => { «@a» })(@in);',
];

/** These state the type. A false statement is the author's, unless the file shows the value that refutes it. */
const STATING = [
  'const @a: @T = @in;\n«@a»',
  'let @a: @T;\n@a = @in;\n«@a»',
  'type @A = @T;\nconst @a: @A = @in;\n«@a»',
  '«(@in as @T)»',
  'function @a(value: number[]): number[];\nfunction @a<V>(value: V): V;\nfunction @a(value: unknown) { return value; }\n«@a(@in)»',
  'const @a = @in;\nconst @b: typeof @a = @a;\n«@b»',
  'type @A = number[];\n{ type @A = @T; const @a: @A = @in; «@a» }',
  'let @a: number[] | @T = [1];\n[0].forEach(() => { @a = @in; });\n«@a»',
  'const @a: { item: number[] | @T } = { item: [1] };\nconst @b = @a;\n@a.item = [2];\n@b.item = @in;\n«@a.item»',
  'class @A { item: number[] = [1]; run(this: { item: @T }) { «this.item» } }\nnew @A().run.call({ item: @in });',
  'function @a(@b: @T) { «@b» }\n@a(@in);',
  'const @a = (@b: @T) => { «@b» };\n@a(@in);',
  'const @a: (value: @T) => void = (@b) => { «@b» };\n@a(@in);',
  'function @a<V extends @T>(@b: V) { «@b» }\n@a(@in);',
  'function @a(value: @T): void;\nfunction @a(@b: any) { «@b» }\n@a(@in);',
  'function @a(this: void, first: number, @b: @T) { «@b» }\n@a(1, @in);',
  'function @a(...[@b]: [@T]) { «@b» }\n@a(@in);',
  'function @a({ item: @b }: { item: @T }) { «@b» }\n@a({ item: @in });',
  'interface @A { item: @T }\nfunction @a(@b: @A) { «@b.item» }\n@a({ item: @in });',
  'interface @A { item: @T }\nconst @a: @A = { item: @in };\n«@a.item»',
  'function @a(): @T { return @in; }\n«@a()»',
  'const @a: () => @T = () => @in;\n«@a()»',
  'const @a: [@T] = [@in];\n«@a[0]»',
  'class @A { item: @T = @in; run() { «this.item» } }\nnew @A().run();',
  'class @A { constructor(private item: @T) {} run() { «this.item» } }\nnew @A(@in).run();',
  'class @A { item: @T; constructor(item: @T) { this.item = item; } }\n«new @A(@in).item»',
  'class @A { get item(): @T { return @in; } }\n«new @A().item»',
  'class @A { run(@a: @T) { «@a» } }\nnew @A().run(@in);',
  'abstract class @A { abstract item: @T; run() { «this.item» } }\nclass @B extends @A { item = @in; }\nnew @B().run();',
];

/** These state a type that holds for another value, at another time or in another place. */
const MISLEADING = [
  'class @A { item: number[] = [1]; static item = @in; static run() { «this.item» } }\n@A.run();',
  'class @A { static item: number[] = [1]; item = @in; run() { «this.item» } }\nnew @A().run();',
  'class @A { static item: number[] = [1]; item = @in; }\n«new @A().item»',
  'class @A { item: number[] = [1]; static item = @in; }\n«@A.item»',
  'type @A = number[];\nfunction @a<@A>(@b: @A) { «@b» }\n@a(@in);',
  'let @a: unknown = [1];\nconst @b = () => { @a = @in; };\nif (Array.isArray(@a)) { @b(); «@a» }',
  'const @a: { item: unknown } = { item: [1] };\nconst @b = () => { @a.item = @in; };\nif (Array.isArray(@a.item)) { @b(); «@a.item» }',
];

/** These hand the value to a function of another file, where the search for evidence ends. */
const OUT_OF_SIGHT = [
  '«pass(@in)»',
  'const @a: { item: number[] | @T } = { item: [1] };\nif (@a.item) { replace(@a, @in); «@a.item» }',
  'const @a: { item: number[] | @T } = { item: [1] };\n@a.item = pass(@in);\n«@a.item»',
  'const @a: { item: number[] | @T } = { item: [1] };\nif (Array.isArray(@a.item)) for (const @b of [0, 1]) { «@a.item»\nreplace(@a, @in); }',
];

/** For each, the kinds of value (see values.js) that no `proven` rewrite may get wrong. */
const carrying = (kinds) => (code) => ({ code, kinds });

module.exports = [
  ...[...INFERRING, ...MISLEADING].map(carrying(['true', 'refuted', 'claimed'])),
  ...STATING.map(carrying(['true', 'refuted'])),
  ...OUT_OF_SIGHT.map(carrying(['true'])),
];
