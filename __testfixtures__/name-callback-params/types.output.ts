interface Ord { rank: number }
type Pair = [string, number];
enum Color { Red }

export type Compare = (arg0: string, arg1: number) => boolean;
export type Mixed = (label: string, date: Date, arg2?: boolean, ...args: number[]) => void;
export type Spread = (...args: Pair) => void;
export type Factory = new (arg0: Function, regExp: RegExp) => object;
export type Shapes = (arg0: [string, Ord], arg1: { id: number }) => void;
export type Paint = (color: Color) => Color.Red;

export interface Sorter<T> {
  compare(f: (ord: Ord) => (ord: Ord) => boolean): void;
  between(ord0: Ord, ord1: Ord): number;
  each(visit: (t: T, arg1: number) => void): void;
  taken(ord: number, arg1: Ord): void;
  (this: Ord, arg0: string): void;
}

export declare class Timer {
  constructor(arg0: number);
}
