type Fn = (message: string) => void;
interface Opts { index: string }

interface Module {
  controller(injectable: () => any): void;
  controller(injectable: [string, () => any]): void;
  controller(injectable: [string, string, () => any]): void;
  controller(injectable: [string, string, string, () => any]): void;

  labelled(list: readonly [dep1: string, run: Fn]);
  labelled(list: readonly [dep1: string, dep2: string, run: Fn]);
  labelled(list: readonly [dep1: string, dep2: string, dep3: string, run: Fn]);

  new (name: string, first: Opts): Module;
  new (name: string, first: Opts, second: Opts): Module;
  new (name: string, first: Opts, second: Opts, third: Opts): Module;
}

type Table = {
  getAll(key: string, index?: Opts): number,
  getAll(key: string, key2: string, index?: Opts): number,
  getAll(key: string, key2: string, key3: string, index?: Opts): number,
  use(m1: Fn, options?: Opts): void,
  use(m1: Fn, m2: Fn, options?: Opts): void,
  use(m1: Fn, m2: Fn, m3: Fn, options?: Opts): void
};

export class Bus {
  static on(id: number, k1: string | symbol, k2: string | symbol, k3: string | symbol, cb: Fn): Bus;
  static on(id: number, k1: string | symbol, k2: string | symbol, cb: Fn): Bus;
  static on(id: number, k1: string | symbol, cb: Fn): Bus;
  static on(id: number, ...rest: unknown[]): Bus {
    return new Bus(id, rest);
  }

  protected on(this: Bus, cb: Fn): void;
  protected on(this: Bus, event1: string, cb: Fn): void;
  protected on(this: Bus, event1: string, event2: string, cb: Fn): void;
  protected on(...args: any[]): void {}

  constructor(readonly id: number, readonly rest: unknown[]) {}
}

type Local = [string, Fn] | [string, string, Fn] | [string, string, string, Fn];

export type Injectable =
  | Fn
  | [string, Fn]
  | [string, string, Fn] // the usual case
  | [string, string, string, Fn]
  | null;
