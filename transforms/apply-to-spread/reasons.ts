import type { Job, Obstacle } from '../../lib/codemod';
import type { Reason } from '../../lib/findings';
import type { SpreadSettings } from './options';

export const REASONS = {
  'other-receiver': {
    cause: 'The call sets `this` to something other than the owner of the function, which is what `apply` is for.',
    advice: 'Keep it, or run with --call to get `f.call(receiver, ...list)`.',
    quiet: true,
  },
  'own-apply': {
    cause: 'The file suggests that this `apply` is a method of an object, not the one that functions have.',
    advice: 'Keep it.',
    quiet: true,
  },
  'compiler-helper': {
    cause: 'The call is inside a helper that a compiler wrote, and other code may still need the helper.',
    advice: 'Keep it.',
    quiet: true,
  },
  'detached-method': {
    cause: 'The method is called with no `this`, and a direct call would pass it its object.',
    advice: 'If the method ignores `this`, write `object.method(...list)`. Otherwise run with --call.',
  },
  'receiver-effects': {
    cause: 'The receiver is evaluated a second time, and may be another object by then.',
    advice: 'Put the receiver in a variable first, then run again.',
  },
  'null-this': {
    cause: 'The function is strict and reads `this`, which a direct call would change from null to undefined.',
    advice: 'If the function treats null and undefined alike, write `f(...list)`. Otherwise run with --call.',
  },
  'indirect-eval': {
    cause: 'A direct call would let `eval` see local variables.',
    advice: 'Write `(0, eval)(code)` to keep it global.',
  },
  'inside-with': {
    cause: 'Inside `with`, any name may be a property of its object, which a direct call would pass as `this`.',
    advice: 'Remove the `with`, then run again.',
  },
  'unusual-call': {
    cause: 'The call is not a plain `apply(receiver, list)`.',
    advice: 'Reduce it to a receiver and a list, then run again.',
  },
  'nullish-list': {
    cause: 'The list may be null or undefined. `apply` takes that for no arguments, but a spread throws.',
    advice: 'Write `...(list ?? [])`, or `...list` if it is always set.',
  },
  'not-an-array': {
    cause: 'The list may not be an array, and a spread reads other values differently.',
    advice: 'Make it an array first: `Array.prototype.slice.call(list)` reads it as `apply` does.',
  },
  'public-list': {
    cause:
      'The list comes from the users of this package, who may pass null or an object that only looks like an array.',
    advice: 'Check the list first, or give it a type. If your users only pass arrays, run with --assume-arrays.',
  },
  'replaced-method': {
    cause:
      'This file may give the array another method of that name, or another prototype, and a direct call would use it.',
    advice: 'Keep it, unless you know that this array has the standard methods.',
  },
  'would-not-compile': {
    cause: 'The types in this file show that the spread would not compile.',
    advice: 'Add a tuple type, a rest parameter or a cast, then run again.',
  },
} satisfies Record<string, Reason>;

export const ASSUMPTIONS = {
  'list-is-array': 'the list is an array or `arguments`, and never null or undefined',
  'operands-are-arrays': 'each value that is joined into the list is an array, which later arguments do not change',
  'operands-are-iterable': 'each value that the helper copies is iterable, and later arguments do not change it',
  'callee-is-function': 'the value before `.apply` is a function, not an object with an `apply` of its own',
  'well-known-library': '`_`, `$` or `angular` is the library of that name, whose function ignores `this`',
  'method-is-unchanged': 'nothing replaces the method between the line that saves it and the call',
  'needs-no-ember-super': 'no function that this Ember method calls relies on it for `this._super`',
  'text-may-change': 'the code that reads the source text of the function around the call does not mind the change',
  'require-is-not-hidden': 'this `require` is not meant to be hidden from a bundler, which reads only direct calls',
  'method-ignores-this': 'no other file replaces the method with one that reads `this`',
};

export type ReasonId = keyof typeof REASONS;
export type AssumptionId = keyof typeof ASSUMPTIONS;
export type SpreadJob = Job<ReasonId, AssumptionId, SpreadSettings>;
export type Blocked = Obstacle<ReasonId>;
