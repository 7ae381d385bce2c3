import type { Reason } from '../../lib/findings';

export const REASONS = {
  'not-a-type': {
    cause: 'Some of the untyped names are types, and one is not.',
    advice: 'Give each parameter a name and a type by hand.',
  },
  'needs-type-arguments': {
    cause: 'The name is a generic type, which needs type arguments.',
    advice: 'Write the parameter by hand, as in `promise: Promise<string>`.',
  },
  'used-as-name': {
    cause: 'The signature or its documentation uses the word as the name of the parameter.',
    advice: 'Keep the name, and add a type after it.',
  },
  'unclear-rest': {
    cause: 'The file does not show whether the type after the three dots is an array or its element.',
    advice: 'Write `...args: T` or `...args: T[]` by hand.',
  },
} satisfies Record<string, Reason>;

export const ASSUMPTIONS = {
  'imported-type': 'the imported name is a type that needs no type arguments, and not only a value',
  'global-type': 'the project loads the DOM or Node.js declarations that have this global type',
};

export type ReasonId = keyof typeof REASONS;
export type AssumptionId = keyof typeof ASSUMPTIONS;
