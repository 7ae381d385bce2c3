import type { Stream } from './stream';

interface Box<T> {
  value: T;
}

export declare function tuple<Ts extends [unknown, ...unknown[]]>(...boxes: { [K in keyof Ts]: Box<Ts[K]> }): Box<Ts>;

export declare function lift<Ts extends [unknown, ...unknown[]], R>(
  fn: (...values: NoInference<Ts>) => R,
  ...items: { [K in keyof Ts]: Stream<Ts[K]> }
): Stream<R>;

export interface Tools<Ts, K> {
  all<Types extends [unknown, ...unknown[]]>(
    boxes: readonly [...{ [I in keyof Types]: Box<Types[I]> }]
  ): { [I in keyof Types]: Types[I][] };
  all<T>(boxes: Box<T>[]): T[][];

  assign<TObject, TSources extends [object, ...object[]]>(
    object: TObject,
    ...sources: TSources
  ): TObject & IntersectionOf<TSources>;

  promised<Types extends unknown[], R>(
    f: (...rest: [...args: Types, cb: (error: Error, result: R) => void]) => void
  ): (...args: Types) => Promise<R>;
  promised<Types extends unknown[]>(
    f: (...rest: [...args: Types, cb: (error?: Error) => void]) => void
  ): (...args: Types) => Promise<void>;
  promised(f: Function): Function;
}

/** The same type, but nothing is inferred from it. Unlike `NoInfer`, it lets a callback take fewer parameters. */
type NoInference<T> = [T][T extends unknown ? 0 : never];

/** `A & B` for `[A, B]`. An element that is a union stays one. */
type IntersectionOf<Ts extends unknown[]> =
  { [K in keyof Ts]: (x: Ts[K]) => void }[number] extends (x: infer I) => void ? I : never;
