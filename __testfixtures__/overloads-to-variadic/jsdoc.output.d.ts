// A heading, set apart.

// may be the first again
/**
 * Combines one or more boxes.
 * @template Ts The value of each box.
 * @param args Each box.
 * Then `combine`: Makes the result.
 * @returns A box of the result.
 * @throws If a box is empty.
 */
// eslint-disable-next-line max-params
export function zip<Ts extends [unknown, ...unknown[]], R>(...args: [...boxes: { [K in keyof Ts]: Box<Ts[K]> }, combine: (...values: NoInference<Ts>) => R]): Box<R>; // pure

/** @deprecated Pass a tag. */
export function tag(done: () => void): void;
/** Tags it. @param {string} tag1 - A tag. */
export function tag(tag1: string, ...args: [...tags: string[], done: () => void]): void;

export interface Box<T> {
	value: T;
}

/**
 * The same type, but nothing is inferred from it. Unlike `NoInfer`, it lets a callback take fewer
 * parameters.
 */
type NoInference<T> = [T][T extends unknown ? 0 : never];

// Without this, a declaration file exports its helper types too.
export {};
