import type { Imported } from './elsewhere';

type Name = string;
type Names = string[];
interface Opts { index?: string }

export type Injectable = [...string, () => any];
export type Aliased = [first: number, ...names: Name, opts: Opts];
export type Loose = [...(() => void), number] | [...'a' | 'b', number] | [...() => void];
export type Tail = [...string[], Opts?];
export type Tails = readonly [id: number, ...keys: string[], opts?: Opts, done?: () => void];
export type Rows = [...Date, Opts?][];

export type Legal<T extends unknown[]> = [...Names, Opts] | [...T, Opts?] | [...Imported, Opts] | [...T, ...T];
export type Two = [...string[], ...number[]];
