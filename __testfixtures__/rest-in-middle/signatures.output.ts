type Fn = (event: string) => void;
interface Opts { index?: string }

export declare function subscribe(...args: [...events: string[], callback: Fn]): void;
export type WithCallback<A extends unknown[]> = (...args: [...args: A, cb: Fn]) => void;
export type Maker = new (args: number, ...rest: [...parts: string[], arg1: Opts]) => object;
export type Nested = (...args: [...keys: string[], done: (...args: [...results: number[], last: boolean]) => void]) => void;

export interface Table {
  (...args: [...keys: string[], limit: number]): void;
  getAll(first: string, ...args: [...keys: string[], opts: Opts | undefined] | string[]): void;
  /** Callbacks in the run keep their parameter types. */
  use(...args: [...steps: Fn[], opts: Opts | undefined]): void;
  use(...steps: Fn[]): void;
  merge<T>(...args: [...items: T[], done: (() => void) | undefined]): T;
  merge<T>(...items: T[]): T;
  set<T>(...args: [...path: string[], value: T]): T;
  set<T>(...args: [...path: string[], value: T, opts: Opts | undefined]): T;
  watch(
    ...args: [...keys: string[], // at least one
    callback: Fn]
  ): void;
}

export declare class Queue {
  constructor(...args: [...names: string[], size: number]);
  push(...args: [...jobs: Fn[], priority: number, done: Fn]): void;
}

export declare function zip(...left: string[], ...right: number[]): void;
export declare function check(...keys: string[], value: unknown): value is string;
