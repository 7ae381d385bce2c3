import type { Stream } from './stream';

interface Box<T> {
  value: T;
}

export declare function tuple<Ts extends [unknown, ...unknown[]]>(...boxes: Boxes<Ts>): Box<Ts>;

export declare function lift<Ts extends [unknown, ...unknown[]], R>(
  fn: (...values: NoInference<Ts>) => R,
  ...streams: { [K in keyof Ts]: Stream<Ts[K]> }
): Stream<R>;

export interface Tools<Ts, K> {
  all<Types extends [unknown, ...unknown[]]>(boxes: readonly [...Boxes<Types>]): { [I in keyof Types]: Types[I][] };
  all<T>(boxes: Box<T>[]): T[][];

  assign<TObject, TSources extends [object, ...object[]]>(
    object: TObject,
    ...sources: TSources
  ): TObject & IntersectionOf<TSources>;

  promised<R>(f: (cb: (error: Error, result: R) => void) => void): () => Promise<R>;
  promised(f: (cb: (error?: Error) => void) => void): () => Promise<void>;
  promised<A, R>(f: (a: A, cb: (error: Error, result: R) => void) => void): (a: A) => Promise<R>;
  promised<A>(f: (a: A, cb: (error?: Error) => void) => void): (a: A) => Promise<void>;
  promised<A, B, R>(f: (a: A, b: B, cb: (error: Error, result: R) => void) => void): (a: A, b: B) => Promise<R>;
  promised<A, B>(f: (a: A, b: B, cb: (error?: Error) => void) => void): (a: A, b: B) => Promise<void>;
  promised<Types extends [unknown, unknown, unknown, ...unknown[]], R>(
    f: (...args: [...rest: Types, cb: (error: Error, result: R) => void]) => void,
  ): (...args: Types) => Promise<R>;
  promised<Types extends [unknown, unknown, unknown, ...unknown[]]>(
    f: (...args: [...rest: Types, cb: (error?: Error) => void]) => void,
  ): (...args: Types) => Promise<void>;
  promised(f: Function): Function;
}

export declare function settle<Ts extends [object, ...object[]]>(...promises: { [K in keyof Ts]: Promise<Ts[K]> }): Ts;

/** `Box<T>` for each `T` in a tuple. */
type Boxes<Ts extends unknown[]> = { [K in keyof Ts]: Box<Ts[K]> };

/** The same type, but nothing is inferred from it. Unlike `NoInfer`, it lets a callback take fewer parameters. */
type NoInference<T> = [T][T extends unknown ? 0 : never];

/** `A & B` for `[A, B]`. An element that is a union stays one. */
type IntersectionOf<Ts extends unknown[]> = { [K in keyof Ts]: (x: Ts[K]) => void }[number] extends (x: infer I) => void
  ? I
  : never;
