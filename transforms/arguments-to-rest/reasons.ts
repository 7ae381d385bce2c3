import type { Job, Obstacle } from '../../lib/codemod';
import type { Reason } from '../../lib/findings';

export const REASONS = {
  escapes: {
    cause: 'The `arguments` object goes to code that can tell it from an array.',
    advice: 'If that code takes an array too, pass it `[...arguments]` and run again.',
  },
  written: {
    cause: 'The function changes `arguments`, or assigns something else to the name.',
    advice: 'Copy it into an array, change the copy, and run again.',
  },
  'other-property': {
    cause: 'The function reads a property of `arguments` other than an index or `length`.',
    advice: 'Replace `arguments.callee` with the name of the function. Check any other property by hand.',
  },
  'named-parameters': {
    cause: 'This use counts or reads the values of the named parameters, and a rest parameter does not hold those.',
    advice:
      "If nothing reads the function's `length`, replace its parameters with `...args` and destructure them in the body.",
  },
  'linked-parameter': {
    cause: 'A parameter is assigned, and in sloppy mode that changes `arguments` too.',
    advice: 'Decide whether this use should see the old or the new value, and put that value in a variable.',
  },
  'read-in-parameters': {
    cause: "A parameter's default reads `arguments`, and a rest parameter has no value yet at that point.",
    advice: 'Move the default into the body, then run again.',
  },
  'own-directive': {
    cause: "A function that starts with `'use strict'` or `'use asm'` cannot have a rest parameter.",
    advice: 'Move the directive to the enclosing function or file, then run again.',
  },
  accessor: {
    cause: 'A getter or setter cannot have a rest parameter.',
    advice: "Use the setter's parameter instead. In a getter, `arguments` is empty.",
  },
  'duplicate-parameters': {
    cause: 'A function with two parameters of the same name cannot have a rest parameter.',
    advice: 'Rename one of them, then run again.',
  },
  'has-rest': {
    cause: 'The function already has a rest parameter, but it is changed, shadowed, destructured or narrowly typed.',
    advice: 'Replace `arguments` with that parameter by hand. If the function changes the parameter, copy it first.',
  },
  'dynamic-scope': {
    cause: 'The function uses `eval` or `with`, so the file does not show what each name refers to.',
    advice: 'Remove the `eval` or `with`, then run again.',
  },
  reflected: {
    cause: 'Other code inspects the parameters of this function.',
    advice: 'Check that this code accepts a rest parameter, then add one by hand.',
  },
  'compiler-directive': {
    cause: 'The rewrite may remove an error that a `@ts-expect-error` expects.',
    advice: 'Remove that comment and run again, or run with `--typecheck`.',
  },
  'no-function': {
    cause: 'This `arguments` is outside every function. An arrow function has no `arguments` of its own.',
    advice: 'If you mean the values passed to an arrow function, give it a rest parameter.',
  },
} satisfies Record<string, Reason>;

export const ASSUMPTIONS = {
  'numeric-key': 'the key in `arguments[key]` is an index, not a name such as `callee`',
  'built-in-apply': '`apply` here is the method that every function has',
  'callback-ignores-list': 'a function that gets the list as `this` or as an extra argument does not use it',
  'enough-arguments': 'no caller relies on the RangeError that the copy threw when a call had too few values',
  'copy-helper': 'this `slice` or `toArray` returns a new array, and treats an array as it treats `arguments`',
};

export type ReasonId = keyof typeof REASONS;
export type AssumptionId = keyof typeof ASSUMPTIONS;
export type RestJob = Job<ReasonId, AssumptionId>;
export type Blocked = Obstacle<ReasonId>;

export function isBlocked(result: object): result is Blocked {
  return 'reason' in result;
}
