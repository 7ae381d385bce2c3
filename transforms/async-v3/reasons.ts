import { SHARED_ASSUMPTIONS, SHARED_REASONS } from '../../lib/async-library/apply-each';
import type { AsyncExport } from '../../lib/async-library/modules';
import type { Use } from '../../lib/async-library/uses';
import type { Obstacle } from '../../lib/codemod';
import type { Reason } from '../../lib/findings';
import type { Edit } from '../../lib/text/edits';
import type { Located } from '../../lib/text/span';

export const reasons = {
  ...SHARED_REASONS,
  'unclear-test': {
    cause: 'This file does not show whether the test returns its answer or calls back with it.',
    advice:
      'If it returns it, write (next) => next(null, test()). In doWhilst and doUntil, `next` comes after the results.',
  },
  'test-reads-results': {
    cause: 'The test reads arguments, which only async 1 gives it.',
    advice: 'Keep the results of the step in a variable and read that, then run again.',
  },
  'false-cancels': {
    cause:
      'This may call back with `false` as the error. async 3 then cancels the flow, and never calls the final callback.',
    advice: 'Pass `null` where there is no error.',
  },
  'missing-callback': {
    cause: 'This call has no callback. async 2 drops an error here, and async 3 rejects a promise.',
    advice: 'Add a callback, or make sure that the caller handles the promise.',
  },
  'zero-limit': {
    cause: 'The limit may be 0 or less, and then async 3 throws.',
    advice: 'async 2 ran nothing and called back. Handle that case first, or use Math.max(1, limit).',
  },
  'odd-count': {
    cause: 'The count may be negative or a fraction, and then async 3 throws.',
    advice: 'Use Math.max(0, Math.ceil(count)), as async 2 did.',
  },
  microtask: {
    cause: 'async 3 defers with a microtask here, so timers and I/O no longer get a turn first.',
    advice: 'Defer with the global setImmediate, or with setTimeout in a browser.',
  },
  memoize: {
    cause: 'async 3 does not remember errors, so a call that failed runs again.',
    advice: 'If that matters, pass the error as a result, or keep your own cache.',
  },
  reflect: {
    cause:
      'The outcome may have other keys in async 3: no `value` after `callback()`, and a `value` beside an `error`.',
    advice: 'Make sure that the code that reads it tests `outcome.error`, and not which keys there are.',
  },
  'retry-interval': {
    cause: 'The `interval` function gets 1 for the first retry in async 3. async 2 gave it 2.',
    advice: 'Add 1 to its argument to keep the delays.',
  },
  'retryable-arity': {
    cause: 'This call has fewer arguments than the task declares, so async 3 does not see its callback.',
    advice: 'Pass every argument, or give `retryable` the option `arity`.',
  },
  removed: {
    cause: 'async 3 does not have this.',
    advice: 'Use a function that async 3 exports, or write your own.',
  },
  'unknown-async': {
    cause: 'If this object is async, the call must change for async 3. This file does not show that it is.',
    advice: "Get it with require('async') or an import here, or name its module with --module, then run again.",
  },
  'shared-import': {
    cause: 'Another use of the same import is left, so the import keeps its name.',
    advice: 'Change that use, then run again.',
  },
  'unknown-queue': {
    cause: 'This file does not show that the object is a queue of async.',
    advice: 'If it is, pass the handler to the method: q.drain(handler).',
  },
  'event-property': {
    cause: 'This reads or changes the handler of a queue. In async 3 the property is a method that sets the handler.',
    advice: 'Keep the handler in a variable, set it with q.drain(handler), and use the variable here.',
  },
  'queue-kill': {
    cause: 'In async 3, `kill` removes every handler of the queue, not only `drain`.',
    advice: 'If the handlers are still needed, set them again after `kill`.',
  },
  'queue-started': {
    cause: 'In async 3, pushing an empty array does not set `started`.',
    advice: 'If the queue may get an empty array, keep a flag of your own.',
  },
  'queue-tasks': {
    cause: 'The list of waiting tasks has another shape in async 3.',
    advice: 'Use q.length(), q.remove(test) or [...q].',
  },
  'event-timing': {
    cause:
      'async 1 fires `saturated` when tasks are pushed, and has no `unsaturated` or `error`. async 3 fires them as workers start and end.',
    advice: 'If the handler should run then, pass it to the method: q.saturated(handler).',
  },
  'auto-order': {
    cause:
      'async 1 calls a task of `auto` with (callback, results), and this file does not show which order is used here.',
    advice: 'A task that waits for others must take (results, callback). Any other gets only the callback.',
  },
  'error-first': {
    cause: 'In async 1, neither the iteratee nor the final callback of this function has an error argument.',
    advice: 'Make the iteratee call back with (null, answer), and the final callback take (error, result).',
  },
  'map-over-object': {
    cause: 'Over an object, `map` gives an object in async 1 and an array in async 3.',
    advice: 'Use mapValues, whose iteratee takes (value, key, callback).',
  },
  'retry-as-task': {
    cause: 'Without a callback, `retry` returns a task in async 1. In async 3 it starts at once and returns a promise.',
    advice: 'Use retryable.',
  },
  'second-callback': {
    cause: 'The task may call back again after this call. async 1 allows that, and async 3 throws.',
    advice: 'Call back only once, for example with `return callback(error)`.',
  },
  'async-1-form': {
    cause: 'This is in the form of async 1, but the project does not show that version.',
    advice: 'Put async 1 back in package.json and run again, or change it by hand.',
  },
  'neo-async': {
    cause: 'neo-async keeps the forms of async 2.',
    advice: 'To move to async 3, import async in its place and run again.',
  },
} satisfies Record<string, Reason>;

export const assumptions = {
  ...SHARED_ASSUMPTIONS,
  'same-property': 'the property holds what this file puts in properties of that name',
  'plain-handler': 'the handler is a function that does not reach the queue through `this`',
  'null-for-false': 'no code that gets this error tells `null` from `false` or `undefined`',
  'has-set-immediate': 'the code runs where `setImmediate` is a global, as in Node',
  'written-for-async-2': 'this code is still written for async 2, and does not want what it does on async 3',
  'callback-first': 'the first parameter of the task is its callback, as async 1 passes it',
  'result-unused': 'the caller does not use the handler that the assignment returned',
};

export type ReasonId = keyof typeof reasons;
export type AssumptionId = keyof typeof assumptions;

export interface Rewrite {
  at: Located;
  edits: Edit[];
  assumption?: AssumptionId;
  /** The code as it stands means something on async 3 too, as `callback(false)` does. */
  runsOnAsync3?: boolean;
  /** A use of async that the edits remove, which may leave its import unused. */
  drops?: Use;
}

/** What becomes of one site. */
export type Plan = Rewrite | Obstacle<ReasonId>;

export interface Site {
  plan: Plan;
  /** How the file reaches async there. */
  from?: AsyncExport;
  /** The project or the call shows async 3, so the code may be written for it. */
  mayBeForAsync3?: boolean;
  /** The `during` or `doDuring` that gets a new name if the site is rewritten. */
  renames?: Use;
}

export const oldTypesRefusal = (version: string): string =>
  `async-v3 cannot run with --typecheck while the project has @types/async ${version}. Those types reject some of the ` +
  'new forms, so the result would suit neither async 2 nor async 3. First install async@3 and @types/async@3, or ' +
  'run without --typecheck.';

export const UPGRADE =
  'Some of the code that async-v3 writes fails on async 1 and 2. Upgrade the dependency to async 3 in the same commit. ' +
  'docs/transforms/async-v3.md lists the changes that no file shows.';
