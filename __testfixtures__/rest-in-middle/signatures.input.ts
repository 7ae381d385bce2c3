type Fn = (event: string) => void;
interface Opts { index?: string }

export declare function subscribe(...events: string[], callback: Fn): void;
export type WithCallback<A extends unknown[]> = (...args: A, cb: Fn) => void;
export type Maker = new (args: number, ...parts: string, { index }: Opts) => object;
export type Nested = (...keys: string[], done: (...results: number[], last: boolean) => void) => void;

export interface Table {
  (...keys: string[], limit: number): void;
  getAll(first: string, ...keys: string[], opts?: Opts): void;
  /** Callbacks in the run keep their parameter types. */
  use(...steps: Fn[], opts?: Opts): void;
  merge<T>(...items: T[], done?: () => void): T;
  set<T>(...path: string[], value: T, opts?: Opts): T;
  watch(
    ...keys: string[], // at least one
    callback: Fn,
  ): void;
}

export declare class Queue {
  constructor(...names: string[], size: number);
  push(...jobs: Fn[], priority: number, done: Fn): void;
}

export declare function zip(...left: string[], ...right: number[]): void;
export declare function check(...keys: string[], value: unknown): value is string;
