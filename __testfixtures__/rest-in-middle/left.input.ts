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
