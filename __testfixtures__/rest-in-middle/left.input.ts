import type { Options } from './options';

export function find(...keys: string[], options?: Options) {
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
export function tag([...words, first = count++]: number[], second = count++) {
  return [words, first, second];
}
