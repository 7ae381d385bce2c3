import type { Obstacle } from '../../lib/codemod';
import type { Reason } from '../../lib/findings';

export const REASONS = {
  'two-rests': {
    cause: 'The list has two rest elements, and nothing says where the first one ends.',
    advice: 'Pass one of the two as an array.',
  },
  'ambiguous-tail': {
    cause: 'At run time `typeof` cannot tell the optional last value from one of the values before it.',
    advice: 'Make it required, or take one rest parameter and test its last value yourself.',
  },
  'name-in-use': {
    cause: 'A name would be used before it is set, or would mean something else, once its binding moves.',
    advice: 'Rename one of the two things that have the name, or move the use into the body, then run again.',
  },
  'parameter-property': {
    cause: 'A parameter with a modifier or a decorator cannot be part of a rest parameter.',
    advice: 'Declare the property and assign it in the body, or drop the decorator, then run again.',
  },
  'no-place': {
    cause: 'There is no place after this pattern to bind the names that follow its rest element.',
    advice: 'Make it a declaration or a statement of its own, with a variable as its rest, then run again.',
  },
  'runs-later': {
    cause:
      'This default or pattern would move into the body of a generator, which does not run until the first `next()`.',
    advice: 'Move it into the body yourself if it may run later, then run again.',
  },
  'unnamed-parameters': {
    cause: 'The parameters are bare types with no names.',
    advice: 'Run name-callback-params first.',
  },
  'flow-types': {
    cause: 'Flow has no tuple type with a rest element before the end.',
    advice: 'Take one rest parameter, and split and cast it by hand.',
  },
} satisfies Record<string, Reason>;

export const ASSUMPTIONS = {
  'distinct-tail': '`typeof` tells the optional last value from the others, which the types in this file do not settle',
  'evaluation-order': 'the defaults in this pattern give the same results when they run in another order',
};

export type ReasonId = keyof typeof REASONS;
export type AssumptionId = keyof typeof ASSUMPTIONS;
export type Blocked = Obstacle<ReasonId>;

/** A rewrite that has passed its checks. It takes text from inner rewrites, so it is written only if accepted. */
export interface Mending {
  assumption?: AssumptionId;
  write(): void;
}
