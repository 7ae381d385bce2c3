/* eslint-disable @typescript-eslint/no-require-imports -- a run loads only the transforms that it names */
import { closest } from 'fastest-levenshtein';
import type { Codemod } from '../lib/codemod';
import { UsageError } from '../lib/errors';

const LOADERS = {
  'overloads-to-variadic': () => require('../transforms/overloads-to-variadic'),
  'apply-each-array-args': () => require('../transforms/apply-each-array-args'),
  'apply-to-spread': () => require('../transforms/apply-to-spread'),
  'arguments-to-rest': () => require('../transforms/arguments-to-rest'),
  'async-v3': () => require('../transforms/async-v3'),
  'rest-in-middle': () => require('../transforms/rest-in-middle'),
  'name-callback-params': () => require('../transforms/name-callback-params'),
} satisfies Record<string, () => { codemod: Codemod }>;

export type TransformId = keyof typeof LOADERS;

function isTransformId(id: string): id is TransformId {
  return Object.hasOwn(LOADERS, id);
}

export const transformIds: readonly TransformId[] = Object.freeze(Object.keys(LOADERS).filter(isTransformId));

export function loadCodemod(id: string): Codemod {
  if (isTransformId(id)) return LOADERS[id]().codemod;
  throw new UsageError(`unknown transform '${id}'. Did you mean ${closest(String(id), transformIds)}?`);
}
