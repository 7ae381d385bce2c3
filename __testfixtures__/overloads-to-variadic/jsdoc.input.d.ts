// A heading, set apart.

/**
 * Combines one box.
 * @template T1 The value of the first box.
 * @param box1 The first box.
 * @param combine Makes the result.
 * @returns A box of the result.
 */
export function zip<T1, R>(box1: Box<T1>, combine: (value1: T1) => R): Box<R>; // pure

/**
 * Combines two boxes.
 * @param box1 The first box.
 * @param box2 The second box.
 * @param combine Makes the result.
 * @throws If a box is empty.
 */
export function zip<T1, T2, R>(box1: Box<T1>, box2: Box<T2>, combine: (value1: T1, value2: T2) => R): Box<R>; // pure

/**
 * Combines three boxes.
 * @see zip
 */
// eslint-disable-next-line max-params
export function zip<T1, T2, T3, R>(
	box1: Box<T1>,
	box2: Box<T2>, // may be the first again
	box3: Box<T3>,
	combine: (value1: T1, value2: T2, value3: T3) => R
): Box<R>;

/** @deprecated Pass a tag. */
export function tag(done: () => void): void;
/** Tags it. @param {string} tag1 - A tag. */
export function tag(tag1: string, done: () => void): void;
export function tag(tag1: string, tag2: string, done: () => void): void;
export function tag(tag1: string, tag2: string, tag3: string, done: () => void): void;

export interface Box<T> {
	value: T;
}
