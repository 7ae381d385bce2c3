import type { Options } from './options';

export function find(...args: [...keys: string[], options: Options | undefined] | string[]) {
  const count = args.length > 0 && typeof args[args.length - 1] !== 'string' ? args.length - 1 : args.length;
  const keys = args.slice(0, count) as string[];
  const [options] = args.slice(count) as unknown as [Options | undefined];
  return [keys, options];
}

export function join(...parts: string[], separator?: string) {
  return parts.join(separator);
}

export class Store {
  constructor(...keys: string[], private size: number) {}
}

export function* pages(...urls: string[], started: number, { size }: Options) {
  yield [urls, started, size];
}

export type Listen = (...string, Function) => void;

let count = 0;
export function tag([...words]: number[], second = count++) {
  const [first = count++] = words.splice(-1);
  return [words, first, second];
}
