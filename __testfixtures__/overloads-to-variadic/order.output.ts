type Fn = () => void;

interface Order {
  between(k1: 'a', k2: 'b', cb: Fn): number;
  between(k1: string, ...args: [...rest: string[], cb: Fn]): string;

  /** The one length that counts. */
  longer(host: string, port: string, user: string, password: string, cb: Fn): number;
  longer(k1: string, ...args: [...rest: string[], cb: Fn]): string;

  catchAll(k1: string, ...args: [...rest: string[], cb: Fn]): string;
  catchAll(...args: unknown[]): unknown;

  twins(s1: string, ...args: [...rest: string[], cb: Fn]): string;
  twins(n1: number, ...args: [...rest: number[], cb: Fn]): number;

  trapped(k1: string, cb: Fn): string;
  trapped(...args: (string | Fn)[]): number;
  trapped(k1: string, k2: string, cb: Fn): string;
  trapped(k1: string, k2: string, k3: string, cb: Fn): string;
}
