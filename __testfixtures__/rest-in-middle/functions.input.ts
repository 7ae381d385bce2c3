type Fn = (event: string) => void;
interface Opts { index?: string }

export function subscribe(...events: string[], callback: Fn): void {
  events.forEach(callback);
}

export const invoke = <A extends unknown[], R>(...args: A, fn: (...args: A) => R): R => fn(...args);

export const later = async (...steps: Fn[], delay: number, { index }: Opts) => ({ steps, delay, index });

export class Route extends Error {
  constructor(...segments: string[], status: number) {
    super(segments.join('/'));
    status += 1;
    this.name = String(status);
  }

  getAll(...keys: string[], opts?: Opts) {
    return { keys, index: opts?.index };
  }

  take(...rows: Opts[], limit = 10) {
    return rows.slice(0, limit);
  }
}

export const listener: (...args: [...string[], Fn]) => void = (...names, done) => names.forEach(done);

export function ends(row: [...string[], number], path: string) {
  const [...labels, total] = row;
  const [...folders, file] = path.split('/');
  return [labels.join(), total.toFixed(), folders, file.length];
}
