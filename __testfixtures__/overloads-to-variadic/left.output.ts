type Fn = () => void;
type Resolvable<T> = T | PromiseLike<T>;
type Size = [number] | [number, number] | [number, number, number];
type Loose = [string, Fn?] | [string, string, Fn?] | [string, string, string, Fn?];

interface Left {
  at(year: number, cb: Fn): void;
  at(year: number, month: number, cb: Fn): void;
  at(year: number, month: number, day: number, cb: Fn): void;

  set(k1: string, v1: number, cb: Fn): void;
  set(k1: string, v1: number, k2: string, v2: number, cb: Fn): void;
  set(k1: string, v1: number, k2: string, v2: number, k3: string, v3: number, cb: Fn): void;

  mixed(k1: string, cb: Fn): void;
  mixed(k1: string, k2: number, cb: Fn): void;
  mixed(k1: string, k2: number, k3: boolean, cb: Fn): void;

  pick(a: string, cb: Fn): string;
  pick(a: string, b: string, cb: Fn): string[];
  pick(a: string, b: string, c: string, cb: Fn): string[][];

  tag(t1: string, cb: Fn): void;
  /** @deprecated Pass one tag. */
  tag(t1: string, t2: string, cb: Fn): void;
  tag(t1: string, t2: string, t3: string, cb: Fn): void;

  // @ts-ignore
  hidden(t1: string, cb: Fn): void;
  hidden(t1: string, t2: string, cb: Fn): void;
  hidden(t1: string, t2: string, t3: string, cb: Fn): void;

  pipe<A, B>(a: A, ab: (a: A) => B): B;
  pipe<A, B, C>(a: A, ab: (a: A) => B, bc: (b: B) => C): C;
  pipe<A, B, C, D>(a: A, ab: (a: A) => B, bc: (b: B) => C, cd: (c: C) => D): D;

  get<T, K1 extends keyof T>(from: T, path: [K1]): T[K1];
  get<T, K1 extends keyof T, K2 extends keyof T[K1]>(from: T, path: [K1, K2]): T[K1][K2];
  get<T, K1 extends keyof T, K2 extends keyof T[K1], K3 extends keyof T[K1][K2]>(from: T, path: [K1, K2, K3]): T[K1][K2][K3];

  of<A>(a: A): A[];
  of<A, B>(a: A, b: B): (A | B)[];
  of<A, B, C>(a: A, b: B, c: C): (A | B | C)[];

  call<R>(f: () => R): R;
  call<A, R>(f: (a: A) => R, a: A): R;
  call<A, B, R>(f: (a: A, b: B) => R, a: A, b: B): R;

  wait<Ts extends [unknown, ...unknown[]]>(values: [...Ts]): Promise<{ [K in keyof Ts]: Awaited<Ts[K]> }>;

  guard(k1: string, value: unknown): value is string;
  guard(k1: string, k2: string, value: unknown): value is string;
  guard(k1: string, k2: string, k3: string, value: unknown): value is string;

  nested(list: [0, Fn] | [0, 0, Fn] | [0, 0, 0, Fn]): void;
  nested(k1: string, list: [0, Fn] | [0, 0, Fn] | [0, 0, 0, Fn]): void;
  nested(k1: string, k2: string, list: [0, Fn] | [0, 0, Fn] | [0, 0, 0, Fn]): void;
}

interface NoLadders {
  integer(): number;
  integer(max: number): number;
  integer(min: number, max: number): number;

  read(path: string): string;
  read(path: string, cb: Fn): void;
  read(path: string, size: number, cb: Fn): void;
}
