interface Ord { rank: number }
type Pair = [string, number];
enum Color { Red }

export type Compare = (string, number) => boolean;
export type Mixed = (label: string, Date, boolean?, ...number) => void;
export type Spread = (...Pair) => void;
export type Factory = new (Function, RegExp) => object;
export type Shapes = ([string, Ord], { id: number }) => void;
export type Paint = (Color) => Color.Red;

export interface Sorter<T> {
  compare(f: (Ord) => (Ord) => boolean): void;
  between(Ord, Ord): number;
  each(visit: (T, number) => void): void;
  taken(ord: number, Ord): void;
  (this: Ord, string): void;
}

export declare class Timer {
  constructor(number);
}
