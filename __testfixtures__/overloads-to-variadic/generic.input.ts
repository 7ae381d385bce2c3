import type { Stream } from './stream';

interface Box<T> {
  value: T;
}

export declare function tuple<T0>(box0: Box<T0>): Box<[T0]>;
export declare function tuple<T0, T1>(box0: Box<T0>, box1: Box<T1>): Box<[T0, T1]>;
export declare function tuple<T0, T1, T2>(box0: Box<T0>, box1: Box<T1>, box2: Box<T2>): Box<[T0, T1, T2]>;

export declare function lift<A, R>(fn: (a: A) => R, a: Stream<A>): Stream<R>;
export declare function lift<A, B, R>(fn: (a: A, b: B) => R, a: Stream<A>, b: Stream<B>): Stream<R>;
export declare function lift<A, B, C, R>(
  fn: (a: A, b: B, c: C) => R,
  a: Stream<A>,
  b: Stream<B>,
  c: Stream<C>,
): Stream<R>;

export interface Tools<Ts, K> {
  all<T1, T2, T3>(boxes: readonly [Box<T1>, Box<T2>, Box<T3>]): [T1[], T2[], T3[]];
  all<T1, T2>(boxes: readonly [Box<T1>, Box<T2>]): [T1[], T2[]];
  all<T>(boxes: readonly [Box<T>]): [T[]];
  all<T>(boxes: Box<T>[]): T[][];

  assign<TObject, TSource extends object>(object: TObject, source: TSource): TObject & TSource;
  assign<TObject, TSource1 extends object, TSource2 extends object>(object: TObject, source1: TSource1, source2: TSource2): TObject & TSource1 & TSource2;
  assign<TObject, TSource1 extends object, TSource2 extends object, TSource3 extends object>(object: TObject, source1: TSource1, source2: TSource2, source3: TSource3): TObject & TSource1 & TSource2 & TSource3;

  promised<R>(f: (cb: (error: Error, result: R) => void) => void): () => Promise<R>;
  promised(f: (cb: (error?: Error) => void) => void): () => Promise<void>;
  promised<A, R>(f: (a: A, cb: (error: Error, result: R) => void) => void): (a: A) => Promise<R>;
  promised<A>(f: (a: A, cb: (error?: Error) => void) => void): (a: A) => Promise<void>;
  promised<A, B, R>(f: (a: A, b: B, cb: (error: Error, result: R) => void) => void): (a: A, b: B) => Promise<R>;
  promised<A, B>(f: (a: A, b: B, cb: (error?: Error) => void) => void): (a: A, b: B) => Promise<void>;
  promised(f: Function): Function;
}

export declare function settle<A extends object>(a: Promise<A>): [A];
export declare function settle<A extends object, B extends object>(a: Promise<A>, b: Promise<B>): [A, B];
export declare function settle<A extends object, B extends object, C extends object>(a: Promise<A>, b: Promise<B>, c: Promise<C>): [A, B, C];
