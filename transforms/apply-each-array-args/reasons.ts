import { SHARED_ASSUMPTIONS, SHARED_REASONS } from '../../lib/async-library/apply-each';
import type { Reason } from '../../lib/findings';

export const reasons = {
  ...SHARED_REASONS,
  'maybe-migrated': {
    cause: 'The call may be migrated already, or may pass one array to each task.',
    advice: 'If each task takes that array, put it inside another: [[...]].',
  },
  'cannot-import': {
    cause: 'This file cannot import the adapter.',
    advice: 'Change that and run again, or use the async-v3 transform, which needs no import.',
  },
} satisfies Record<string, Reason>;

export const assumptions = {
  ...SHARED_ASSUMPTIONS,
  'adapter-loads': 'the build or the runtime lets this file load an adapter in another language or module system',
};

export type ReasonId = keyof typeof reasons;
export type AssumptionId = keyof typeof assumptions;

export const NEVER_SHIPPED =
  'No published async takes applyEach(fns, [args], callback). async 1.5.2, 2.6.4 and neo-async hand each task the ' +
  'array as one argument, and async 3.2.6 runs nothing and never calls back. For code that runs on a published ' +
  'async, start from the unmigrated code and add --adapter=PATH, or use the async-v3 transform instead.';
