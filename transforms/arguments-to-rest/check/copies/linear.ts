/**
 * A whole number that depends on how many values a call has, and on how many turns a loop has made:
 * `constant + perValue * extraValues + perTurn * turns`. Both unknowns run from 0 up.
 */
export interface Linear {
  kind: 'number';
  constant: number;
  perValue: number;
  perTurn: number;
}

export const linear = (constant: number, perValue = 0, perTurn = 0): Linear => ({
  kind: 'number',
  constant,
  perValue,
  perTurn,
});

export const ZERO = linear(0);
export const ONE = linear(1);

export const plus = (a: Linear, b: Linear): Linear =>
  linear(a.constant + b.constant, a.perValue + b.perValue, a.perTurn + b.perTurn);

export const minus = (a: Linear, b: Linear): Linear =>
  linear(a.constant - b.constant, a.perValue - b.perValue, a.perTurn - b.perTurn);

export const isSame = (a: Linear, b: Linear): boolean =>
  a.constant === b.constant && a.perValue === b.perValue && a.perTurn === b.perTurn;

export const isFixed = (number: Linear): boolean => number.perValue === 0 && number.perTurn === 0;

/** The number in the first turn of a loop. */
export const inFirstTurn = (number: Linear): Linear => linear(number.constant, number.perValue);

/** Thrown where the code does something that the evaluation does not model. One object serves, since nobody reads it. */
export const UNKNOWN = new Error('unknown');

/** Whether `a > b`. The answer must be the same whatever the unknowns are. */
export function isGreater(a: Linear, b: Linear): boolean {
  const { constant, perValue, perTurn } = minus(a, b);
  if (constant > 0 && perValue >= 0 && perTurn >= 0) return true;
  if (constant <= 0 && perValue <= 0 && perTurn <= 0) return false;
  throw UNKNOWN;
}

export const max = (a: Linear, b: Linear): Linear => (isGreater(a, b) ? a : b);
export const min = (a: Linear, b: Linear): Linear => (isGreater(a, b) ? b : a);
