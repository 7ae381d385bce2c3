export function format(template: string): string;
export function format(template: string, first: number, second?: number): string;
export function format(template: string, ...rest: any[]) {
  const values: number[] = rest;
  return template + values.join();
}

export function words(...all: string[]) {
  return all.join(' ');
}

export function describe(this: Date, ...args: any[]) {
  return this.toISOString() + args[0] + args.length;
}

export function wrap(fn: (...args: number[]) => void) {
  return function <T>(this: T, ...args: any[]) {
    fn.apply(this, args as any);
  };
}

export class Emitter {
  constructor(private name: string, public size?: number, ...rest: any[]) {
    this.name += rest[0];
  }
}

export function keep() {
  const original: IArguments = arguments;
  return original.length;
}

declare function injectable(target: unknown): void;

@injectable
export class Service {
  constructor() {
    console.log(arguments.length);
  }
}
