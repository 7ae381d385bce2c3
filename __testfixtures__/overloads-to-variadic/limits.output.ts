type Row<Cs> = Cs extends { length: 2 } ? 'pair' : unknown;
declare function row<A>(a: A): Row<[A]>;
declare function row<A, B>(a: A, b: B): Row<[A, B]>;
declare function row<A, B, C>(a: A, b: B, c: C): Row<[A, B, C]>;

declare function label(a: string): void;
declare function label(a: string, b: string): void;
declare function label(a: string, b: string, c: string): void;
// @ts-expect-error
label('a', 'b', 'c', 'd');

declare function glue(a: string): void;
declare function glue(a: string, b: string): void;
declare function glue(a: string, b: string, c: string): void;
['x', 'y'].map(glue);

declare function fill<A>(a: A): A;
declare function fill<A, B>(a: A, b: B): B & A;
declare function fill<A, B, C>(a: A, b: B, c: C): C & B & A;

type Fn1<A, R> = (a: A) => R;
type Fn2<A, B, R> = (a: A, b: B) => R;
type Fn3<A, B, C, R> = (a: A, b: B, c: C) => R;
declare function lift<A, R>(f: Fn1<A, R>): R;
declare function lift<A, B, R>(f: Fn2<A, B, R>): R;
declare function lift<A, B, C, R>(f: Fn3<A, B, C, R>): R;

declare function select<A, S>(a: (state: S) => A): [A];
declare function select<A, B, S>(a: (state: S) => A, b: (state: S) => B): [A, B];
declare function select<A, B, C, S>(a: (state: S) => A, b: (state: S) => B, c: (state: S) => C): [A, B, C];
