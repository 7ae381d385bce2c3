import type { Job, Obstacle } from '../../lib/codemod';
import type { Reason } from '../../lib/findings';

export const REASONS = {
  escapes: {
    cause: 'The `arguments` object goes to code that can tell it from an array.',
    advice: 'If that code takes an array too, pass it `[...arguments]` and run again.',
  },
  written: {
    cause: 'The `arguments` object is changed.',
    advice: 'Copy it into an array, change the copy, and run again.',
  },
  'other-property': {
    cause: 'A property of `arguments` is read that is no index and not `length`.',
    advice: 'Replace `arguments.callee` with the name of the function; check any other property by hand.',
  },
  'named-parameters': {
    cause: 'This use covers the named parameters, which a rest parameter does not hold.',
    advice: 'If nothing reads the `length` of the function, take every value through one rest parameter.',
  },
  'linked-parameter': {
    cause: 'A parameter is assigned, and in sloppy mode that changes `arguments` too.',
    advice: 'Decide whether the old or the new value is meant, and name it.',
  },
  'read-in-parameters': {
    cause: 'The parameter list reads `arguments`, before a rest parameter would have its value.',
    advice: 'Move the default into the body, then run again.',
  },
  'own-directive': {
    cause: 'A function with its own directive cannot have a rest parameter.',
    advice: 'Move the directive to the enclosing function or file, then run again.',
  },
  accessor: {
    cause: 'A getter or setter cannot have a rest parameter.',
    advice: 'A getter gets no values and a setter gets one: use its parameter.',
  },
  'duplicate-parameters': {
    cause: 'A function with two parameters of one name cannot have a rest parameter.',
    advice: 'Rename one of them, then run again.',
  },
  'has-rest': {
    cause: 'The function has a rest parameter already, and it cannot stand in for `arguments`.',
    advice: 'Use the rest parameter by hand, and copy it before it is changed.',
  },
  'dynamic-scope': {
    cause: 'Under `eval` or `with`, the file does not show what a name means.',
    advice: 'Remove the `eval` or `with`, then run again.',
  },
  reflected: {
    cause: 'Other code inspects the parameters of this function.',
    advice: 'Add the rest parameter by hand if that code allows it.',
  },
  'no-function': {
    cause: 'No function encloses this `arguments`; an arrow function has none of its own.',
    advice: 'If the values of an arrow function are meant, give it a rest parameter.',
  },
} satisfies Record<string, Reason>;

export const ASSUMPTIONS = {
  'numeric-key': 'the key in `arguments[key]` is an index, not a name such as `callee`',
  'built-in-apply': '`apply` here is the method that every function has',
  'callback-ignores-list': 'a function that gets the list as `this` or as an extra argument does not use it',
  'enough-arguments': 'no call has fewer values than the copy skips; such a call threw a RangeError, and now will not',
  'imported-copy-helper': 'a `slice` or `toArray` from another file copies an array just as it copies `arguments`',
};

export type ReasonId = keyof typeof REASONS;
export type AssumptionId = keyof typeof ASSUMPTIONS;
export type RestJob = Job<ReasonId, AssumptionId>;
export type Blocked = Obstacle<ReasonId>;

export function isBlocked(result: object): result is Blocked {
  return 'reason' in result;
}
