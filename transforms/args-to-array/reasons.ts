import type { Reason } from '../../lib/findings';

export const reasons = {
  'already-array': {
    cause: 'The call already passes an array or a dictionary.',
    advice: 'Nothing needs to change.',
    quiet: true,
  },
  'maybe-array': {
    cause: 'The only argument in the run may be an array already.',
    advice: 'If it is one item, put it in brackets. In TypeScript, --typecheck can tell.',
  },
  'unknown-last': {
    cause: 'The last argument may be the optional function or one more item.',
    advice: 'Put the items in brackets, and keep a function after them. In TypeScript, --typecheck can tell.',
  },
  scheduler: {
    cause: 'The call passes a scheduler, which rxjs 7 deprecates in every form and rxjs 8 does not take.',
    advice: 'Drop the scheduler, or write scheduled([a, b], scheduler).pipe(combineLatestAll()).',
  },
  'spread-argument': {
    cause: 'A spread hides which argument is which.',
    advice: 'Put the items in brackets by hand, and pass the other arguments on their own.',
  },
  'type-arguments': {
    cause: 'The call has type arguments, which may mean something else in the array form.',
    advice: 'Remove them and run again, or run with --typecheck.',
  },
  'does-not-fit': {
    cause: 'The arguments do not fit the signature.',
    advice: 'Check the signature, or change this call by hand.',
  },
  'uncertain-callee': {
    cause: "The callee may be the library's function or another one.",
    advice: 'If all of them take an array now, put the items in brackets by hand.',
  },
  'indirect-use': {
    cause: 'The function is passed on, applied or exported here, so its arguments are out of sight.',
    advice:
      'Change those calls by hand. For `apply`, run apply-to-spread first. For an export, give this file a --signature.',
  },
} satisfies Record<string, Reason>;

export const assumptions = {
  'is-item': 'the last or only argument is one item, such as an observable, and no array or function',
  'is-function': 'the last argument is the optional function',
  'spread-holds-items': 'the spread holds only items, such as observables, and no array or function',
  'global-rxjs': 'the variable `rxjs`, which nothing imports, is the rxjs library',
  'same-type-parameters': 'the array form takes the same type arguments',
};

export type ReasonId = keyof typeof reasons;
export type AssumptionId = keyof typeof assumptions;
