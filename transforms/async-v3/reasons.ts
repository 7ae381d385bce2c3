import { SHARED_ASSUMPTIONS, SHARED_REASONS } from '../../lib/async-library/apply-each';
import type { Obstacle } from '../../lib/codemod';
import type { Reason } from '../../lib/findings';
import type { Edit } from '../../lib/text/edits';
import type { Located } from '../../lib/text/span';

export const reasons = {
  ...SHARED_REASONS,
  'unclear-test': {
    cause: 'This file does not show whether the test returns its answer or calls back with it.',
    advice: 'In async 3 it must call back: (next) => next(null, test()). The do forms pass the results before `next`.',
  },
  'test-reads-results': {
    cause: 'The test reads arguments, which only async 1 gives it.',
    advice: 'Keep the results of the step in a variable and read that, then run again.',
  },
  'false-cancels': {
    cause: 'A task calls back with `false`, which cancels the flow in async 3.',
    advice: 'Pass `null` in place of `false`, then run again.',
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
    cause: 'The handler of a queue is used as a property here. In async 3 that is the method that sets it.',
    advice: 'Keep the handler in a variable, and set it with q.drain(handler) in a statement of its own.',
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
  'result-unused': 'the caller does not use the handler that the assignment returned',
};

export type ReasonId = keyof typeof reasons;
export type AssumptionId = keyof typeof assumptions;

export interface Rewrite {
  at: Located;
  edits: Edit[];
  assumption?: AssumptionId;
}

/** What becomes of one site. */
export type Plan = Rewrite | Obstacle<ReasonId>;

export const UPGRADE =
  'The code that async-v3 writes fails on async 1 and 2. Upgrade the dependency to async 3 in the same commit, and ' +
  'check the list of other changes in docs/transforms/async-v3.md.';
