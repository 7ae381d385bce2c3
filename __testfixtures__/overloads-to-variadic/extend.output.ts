declare function of<A>(a: A): Set<A>;
declare function of<A, B>(a: A, b: B): Set<A | B>;
declare function of<A, B, C, D, Ts extends unknown[]>(
  a: A,
  b: B,
  c: C,
  d: D,
  ...args: Ts
): Set<A | B | C | D | Ts[number]>;
declare function of<A, B, C>(a: A, b: B, c: C): Set<A | B | C>;

declare function select<A, S>(a: (state: S) => A): [A];
declare function select<A, B, S>(a: (state: S) => A, b: (state: S) => B): [A, B];
declare function select<A, B, C, D, Ts extends unknown[], S>(
  a: (state: S) => A,
  b: (state: S) => B,
  c: (state: S) => C,
  d: (state: S) => D,
  ...args: { [K in keyof Ts]: (state: S) => Ts[K] }
): [A, B, C, D, ...Ts];
declare function select<A, B, C, S>(a: (state: S) => A, b: (state: S) => B, c: (state: S) => C): [A, B, C];

declare function get<O, A extends keyof O>(o: O, a: A): O[A];
declare function get<O, A extends keyof O, B extends keyof O[A]>(o: O, a: A, b: B): O[A][B];
declare function get<
  O,
  A extends keyof O,
  B extends keyof O[A],
  C extends keyof O[A][B],
  Ts extends [PropertyKey, ...PropertyKey[]],
>(o: O, a: A, b: B, c: C, ...args: Ts): ValueAt<O[A][B][C], Ts>;
declare function get<O, A extends keyof O, B extends keyof O[A], C extends keyof O[A][B]>(o: O, a: A, b: B, c: C): O[A][B][C];

declare function glue(a: string): void;
declare function glue(a: string, b: string): void;
declare function glue(a: string, b: string, c: string, d: string, ...args: string[]): void;
declare function glue(a: string, b: string, c: string): void;
['x', 'y'].map(glue);

declare function once<A>(f: (a: A) => void): [A];
declare function once<A, B>(f: (a: A, b: B) => void): [A, B];
declare function once<A, B, C>(f: (a: A, b: B, c: C) => void): [A, B, C];
declare function once<Ts extends [unknown, unknown, unknown, unknown, ...unknown[]]>(f: (...args: Ts) => void): Ts;

declare function all<Ts extends [unknown, ...unknown[]]>(...args: Ts): Promise<{ [K in keyof Ts]: Awaited<Ts[K]> }>;

export {};

/** `T[A][B]` for the keys `[A, B]`, and `unknown` if there is no such key. */
type ValueAt<T, Keys> = Keys extends []
  ? T
  : T extends null | undefined
    ? undefined
    : Keys extends [infer First, ...infer Rest]
      ? First extends keyof T
        ? ValueAt<T[First], Rest>
        : unknown
      : unknown;
