export function format(template: string): string;
export function format(template: string, first: number, second?: number): string;
export function format(template: string) {
  const values: number[] = Array.prototype.slice.call(arguments, 1);
  return template + values.join();
}

export function words() {
  const all: string[] = Array.from(arguments);
  return all.join(' ');
}

export function describe(this: Date) {
  return this.toISOString() + arguments[0] + arguments.length;
}

export function wrap(fn: (...args: number[]) => void) {
  return function <T>(this: T) {
    fn.apply(this, arguments as any);
  };
}

export class Emitter {
  constructor(private name: string, public size?: number) {
    this.name += arguments[2];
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
