import type * as t from '@babel/types';
import type { Source } from '../../../../lib/source';
import { Evaluator, NEGATIVE_SIZE } from './evaluator';
import { isFixed, isSame, linear, max, minus, UNKNOWN, ZERO, type Linear } from './linear';
import { isUndefined, type Value } from './values';

/** What some code gives in every call, told by the values of `arguments` from index `from` on. */
export interface Result {
  /** A new array of those values, how many they are, or the first of them. */
  kind: 'copy' | 'count' | 'first';
  from: number;
  /** The code throws a RangeError instead if the call has fewer than `from` values. */
  needsValues: boolean;
}

/** Calls with fewer values are evaluated one length at a time. All longer calls are evaluated at once. */
const SHORT_CALLS = 16;
const LONG_CALL = linear(SHORT_CALLS, 1);

/** The only result that this value, from the long calls, could be. */
function guessFrom(value: Value | undefined): Result | undefined {
  const guess = (kind: Result['kind'], from: Linear | undefined): Result | undefined =>
    from && isFixed(from) && from.constant >= 0 ? { kind, from: from.constant, needsValues: false } : undefined;
  if (value?.kind === 'array') return guess('copy', value.start);
  if (value?.kind === 'element') return guess('first', value.index);
  return value?.kind === 'number' ? guess('count', minus(LONG_CALL, value)) : undefined;
}

function agreesWith({ kind, from }: Result, value: Value | undefined, length: Linear): boolean {
  const count = max(minus(length, linear(from)), ZERO);
  const isEmpty = isSame(count, ZERO);
  if (kind === 'count') return value?.kind === 'number' && isSame(value, count);
  if (kind === 'first')
    return value?.kind === 'element' ? isSame(value.index, linear(from)) : isEmpty && isUndefined(value);
  if (value?.kind !== 'array' || !isSame(value.size, count)) return false;
  return isEmpty || (value.start !== undefined && isSame(value.start, linear(from)));
}

/**
 * What `evaluate` must give for any number of values, or nothing if that is not known.
 * This takes the place of a pattern for each way to write a copy: with an offset, a countdown, a guard or a helper.
 */
export function resultOf(
  source: Source,
  fn: t.Function,
  evaluate: (evaluator: Evaluator) => Value | undefined,
): Result | undefined {
  const valueFor = (length: Linear): Value | undefined => evaluate(new Evaluator(source, fn, length));
  try {
    const long = valueFor(LONG_CALL);
    const result = guessFrom(long);
    if (!result || !agreesWith(result, long, LONG_CALL)) return undefined;
    for (let length = 0; length < SHORT_CALLS; length++) {
      try {
        if (!agreesWith(result, valueFor(linear(length)), linear(length))) return undefined;
      } catch (error) {
        if (error !== NEGATIVE_SIZE || length >= result.from) throw error;
        result.needsValues = true;
      }
    }
    return result;
  } catch (error) {
    if (error === UNKNOWN || error === NEGATIVE_SIZE) return undefined;
    throw error;
  }
}
