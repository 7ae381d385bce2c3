type Fn = (message: string) => void;
interface Opts { index: string }

interface Module {
  controller(injectable: () => any): void;
  controller(injectable: [...string[], () => any]): void;

  labelled(list: readonly [dep1: string, ...deps: string[], run: Fn]);

  new (name: string, first: Opts, ...opts: Opts[]): Module;
}

type Table = {
  getAll(key: string, ...args: [...keys: string[], index: Opts | undefined] | string[]): number,
  use(m1: Fn, ...args: [...fns: Fn[], options: Opts | undefined]): void,
  use(m1: Fn, ...fns: Fn[]): void,
};

export class Bus {
  static on(id: number, k1: string | symbol, ...args: [...rest: (string | symbol)[], cb: Fn]): Bus;
  static on(id: number, ...rest: unknown[]): Bus {
    return new Bus(id, rest);
  }

  protected on(this: Bus, ...args: [...events: string[], cb: Fn]): void;
  protected on(...args: any[]): void {}

  constructor(readonly id: number, readonly rest: unknown[]) {}
}

type Local = [string, ...string[], Fn];

export type Injectable =
  | Fn
  | [...string[], Fn] // the usual case
  | null;
