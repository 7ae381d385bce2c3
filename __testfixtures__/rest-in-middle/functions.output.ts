type Fn = (event: string) => void;
interface Opts { index?: string }

export function subscribe(...args: [...events: string[], callback: Fn]): void {
  const events = args.slice(0, -1) as string[];
  const callback = args[args.length - 1] as Fn;
  events.forEach(callback);
}

export const invoke = <A extends unknown[], R>(...params: [...args: A, fn: (...args: A) => R]): R => {
  const args = params.slice(0, -1) as unknown as A;
  const fn = params[params.length - 1] as (...args: A) => R;
  return fn(...args);
};

export const later = async (...args: [...steps: Fn[], delay: number, arg2: Opts]) => {
  const steps = args.slice(0, -2) as Fn[];
  const [delay, { index }] = args.slice(-2) as [number, Opts];
  return ({ steps, delay, index });
};

export class Route extends Error {
  constructor(...args: [...segments: string[], status: number]) {
    const segments = args.slice(0, -1) as string[];
    let status = args[args.length - 1] as number;
    super(segments.join('/'));
    status += 1;
    this.name = String(status);
  }

  getAll(...args: [...keys: string[], opts: Opts | undefined] | string[]) {
    const count = args.length > 0 && typeof args[args.length - 1] !== 'string' ? args.length - 1 : args.length;
    const keys = args.slice(0, count) as string[];
    const [opts] = args.slice(count) as unknown as [Opts | undefined];
    return { keys, index: opts?.index };
  }

  take(...args: [...rows: Opts[], limit: number | undefined] | Opts[]) {
    const count = args.length > 0 && (args[args.length - 1] === undefined || typeof args[args.length - 1] === 'number') ? args.length - 1 : args.length;
    const rows = args.slice(0, count) as Opts[];
    const [limit = 10] = args.slice(count) as unknown as [number | undefined];
    return rows.slice(0, limit);
  }
}

export const listener: (...args: [...string[], Fn]) => void = (...args) => {
  const names = args.slice(0, -1) as typeof args extends [...infer Run, unknown] ? Run : typeof args;
  const done = args[args.length - 1] as typeof args extends [...unknown[], infer Last] ? Last : (typeof args)[number];
  return names.forEach(done);
};

export function ends(row: [...string[], number], path: string) {
  const [...values] = row, labels = values.slice(0, -1) as string[], total = values[values.length - 1] as number;
  const [...folders] = path.split('/'), file = folders.pop() as (typeof folders)[number];
  return [labels.join(), total.toFixed(), folders, file.length];
}
