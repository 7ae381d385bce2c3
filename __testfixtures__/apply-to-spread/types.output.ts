declare function move(x: number, y: number): void;
declare function sum(first: number, ...rest: number[]): number;

interface Options {
  values: number[];
  extra?: number[];
}

export function typed(point: [number, number], values: number[], rows: number[][], options: Options) {
  move(...point);
  sum.apply(null, [0].concat(values) as any);
  Math.max(...options.values);
  Math.max.apply(null, options.extra!);
  move.apply(null, values as any);
  Array.prototype.concat.apply([], rows);
  return ([] as number[]).concat(...rows);
}
