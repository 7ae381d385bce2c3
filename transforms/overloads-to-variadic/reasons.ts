import type { Job, Obstacle } from '../../lib/codemod';
import type { Reason } from '../../lib/findings';
import type { LadderSettings } from './options';

const KEEP = 'Keep the overloads.';

export const REASONS = {
  'named-parameters': {
    cause: 'The added parameters have meanings of their own, so the longest overload may be the limit.',
    advice: 'If any number is fine, number their names (`key1`, `key2`) and run again.',
  },
  'bounded-tuples': {
    cause: 'Nothing follows the repeated elements, so the lengths may be the point, as in a vector of 2 to 4 numbers.',
    advice: 'If any length is fine, write `[T, ...T[]]`.',
  },
  'uneven-steps': {
    cause: 'The rungs do not grow by one element at a time, and a rest element would take the lengths between them.',
    advice: KEEP,
  },
  'irregular-rungs': {
    cause: 'The rungs differ in more than their length.',
    advice: 'Keep the overloads, or make them alike and run again.',
  },
  'results-differ': { cause: 'The rungs return types that one signature cannot express.', advice: KEEP },
  'deprecated-rung': {
    cause: 'Only some rungs are `@deprecated` or `@internal`, and one signature cannot say which.',
    advice: 'Remove those rungs, or tag all alike, and run again.',
  },
  'compiler-directive': {
    cause: 'A `@ts-` comment applies to one line of the ladder.',
    advice: 'Mend the error that it hides, remove it, and run again.',
  },
  chain: {
    cause: 'Each step takes the result of the one before. In a variadic signature the steps become `unknown` or `any`.',
    advice: KEEP,
  },
  'key-path': {
    cause: 'Each key depends on the one before. In a variadic signature the keys are no longer checked.',
    advice: KEEP,
  },
  'union-result': {
    cause: 'The rungs make a union of their type parameters, and `Ts[number]` is not inferred from the expected type.',
    advice: KEEP,
  },
  'forwarded-arguments': {
    cause: 'The arguments are passed on to a function, and one signature cannot infer from both as the rungs do.',
    advice: KEEP,
  },
  'lost-inference': { cause: 'A variadic signature would infer other types than the rungs do.', advice: KEEP },
  'optional-tail': {
    cause: 'An optional element cannot follow a rest element, and here no other form takes the same calls.',
    advice: 'Write one overload for each tail, and run again.',
  },
  'parameter-reference': {
    cause: 'A type names a parameter that would move into the rest parameter.',
    advice: 'Spell the type out, and run again.',
  },
  'overload-order': {
    cause: 'Wherever one signature stood, it would take calls from another overload or lose calls to it.',
    advice: 'Put the rungs next to each other, after any overload that must win, and run again.',
  },
  'nested-ladder': {
    cause: 'One ladder stands inside another.',
    advice: 'Move the inner one to a type alias, and run again.',
  },
  'type-arguments': {
    cause: 'This passes type arguments, which no longer fit once the type parameters merge.',
    advice: 'Let the compiler infer them, and run again.',
  },
  'bounded-implementation': {
    cause: 'The implementation does not take any number of elements.',
    advice: 'If any number is fine, let a rest parameter take all the repeated ones, with no limit, and run again.',
  },
  implementer: {
    cause: 'This implements or overrides the overloads, and may not fit a variadic signature.',
    advice: 'Give it one signature with `...args: any[]`, or collapse both by hand.',
  },
  'bounded-result': {
    cause: 'The type of the result handles only some lengths, so a longer call would get a wrong type.',
    advice: 'Make this type handle a tuple of any length, and run again.',
  },
  'expected-error': {
    cause: 'This is expected to be an error. With a variadic signature it may compile, or fail on another line.',
    advice: 'If any number of elements is fine, remove this check, and run again.',
  },
  'passed-as-value': {
    cause: 'This passes or binds the function, and one variadic signature may not fit where a rung did.',
    advice: 'Call it from an arrow function here, and run again.',
  },
  'numbered-types': {
    cause: 'Each rung uses a type of its own, such as `Fn2` or `Fn3`, and no tuple can stand for those.',
    advice: 'Replace those types with one that takes a tuple, and run again.',
  },
  'public-helper': {
    cause: 'The new signature needs a recursive helper type, which here would be global or exported.',
    advice: 'Make the file a module that says what it exports, and run again.',
  },
  'type-reader': {
    cause: 'This takes the type apart, and would see something else after the collapse.',
    advice: 'Keep the ladder, or change this code first.',
  },
} satisfies Record<string, Reason>;

export const ASSUMPTIONS = {
  'no-type-arguments': 'no caller passes type arguments',
  'plain-wrapper':
    'the type around each element, which another file declares, is neither a function type nor a union like ' +
    '`T | Promise<T>`',
  'awaited-values':
    'callers can do with `Awaited<X>` where they pass a generic `X`, and none needs the expected result to keep ' +
    'a literal type',
  'typed-elements':
    'no caller passes an `any` or an `undefined` as an element, which would give all elements the type of the constraint',
  'typed-functions': 'each longer function that is passed in has one signature, with all its parameters typed',
  'longer-calls': 'a call that no rung took, or that passes an `any`, may go to another overload than before',
  'no-outside-readers':
    'no other file implements the overloads, passes the function as a value, or takes the type apart ' +
    '(`--typecheck` looks for that)',
  'values-fit':
    'no value in this file passes between this type and another that still has a limit (`--typecheck` looks for that)',
};

export type ReasonId = keyof typeof REASONS;
export type AssumptionId = keyof typeof ASSUMPTIONS;
export type LadderJob = Job<ReasonId, AssumptionId, LadderSettings>;
export type Blocker = Obstacle<ReasonId>;
