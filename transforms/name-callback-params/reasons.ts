import type { Reason } from '../../lib/findings';

export const REASONS = {
  'not-a-type': {
    cause: 'Some of the parameters are bare types, and one is not.',
    advice: 'Give each parameter a name and a type by hand.',
  },
  'needs-type-arguments': {
    cause: 'The name is a generic type, which needs type arguments.',
    advice: 'Write the parameter by hand, as in `promise: Promise<string>`.',
  },
  'used-as-name': {
    cause: 'The word is the real name of the parameter, as the signature, its documentation or another overload shows.',
    advice: 'Keep the name, and add a type after it.',
  },
  'unclear-rest': {
    cause: 'The file does not show whether the type after the three dots is an array or its element.',
    advice: 'Write `...args: T` or `...args: T[]` by hand.',
  },
} satisfies Record<string, Reason>;

export const ASSUMPTIONS = {
  'imported-type': 'the imported name is a type that needs no type arguments, and not only a value',
  'global-type': 'the project declares a global type of this name, as the DOM and Node.js declarations do',
  'beside-typed': 'the word is meant as a type, although other parameters of the list have both a name and a type',
  'also-a-value': 'the word is meant as a type, although it could also be the name of a value',
};

export type ReasonId = keyof typeof REASONS;
export type AssumptionId = keyof typeof ASSUMPTIONS;
