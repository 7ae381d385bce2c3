/* eslint-disable @typescript-eslint/no-require-imports -- a run loads only the transforms that it names */
import { ASYNC_OPTIONS, type AsyncOptions } from '../lib/async-library/options';
import type { Codemod } from '../lib/codemod';
import { UsageError } from '../lib/errors';
import type { CommonOptions, OptionSpecs } from '../lib/options';
import { OPTIONS as SPREAD_OPTIONS, type SpreadOptions } from '../transforms/apply-to-spread/options';
import { OPTIONS as SIGNATURE_OPTIONS, type ArgsToArrayOptions } from '../transforms/args-to-array/options';
import { OPTIONS as LADDER_OPTIONS, type LadderOptions } from '../transforms/overloads-to-variadic/options';
import { nearestWord } from './nearest-word';

interface Entry {
  load(): { codemod: Codemod };
  /** The transform's own `options`. They have a module of their own, so that reading flags loads no transform. */
  options?: OptionSpecs;
}

const ENTRIES = {
  'overloads-to-variadic': { load: () => require('../transforms/overloads-to-variadic'), options: LADDER_OPTIONS },
  'apply-each-array-args': { load: () => require('../transforms/apply-each-array-args'), options: ASYNC_OPTIONS },
  'apply-to-spread': { load: () => require('../transforms/apply-to-spread'), options: SPREAD_OPTIONS },
  'arguments-to-rest': { load: () => require('../transforms/arguments-to-rest') },
  'async-v3': { load: () => require('../transforms/async-v3'), options: ASYNC_OPTIONS },
  'rest-in-middle': { load: () => require('../transforms/rest-in-middle') },
  'name-callback-params': { load: () => require('../transforms/name-callback-params') },
  'args-to-array': { load: () => require('../transforms/args-to-array'), options: SIGNATURE_OPTIONS },
} satisfies Record<string, Entry>;

/** The options that decide what a transform writes. Each is also a flag: `minRungs` is `--min-rungs`. */
export interface TransformOptions
  extends CommonOptions, LadderOptions, AsyncOptions, SpreadOptions, ArgsToArrayOptions {}

export type TransformId = keyof typeof ENTRIES;

export function isTransformId(id: string): id is TransformId {
  return Object.hasOwn(ENTRIES, id);
}

export const transformIds: readonly TransformId[] = Object.freeze(Object.keys(ENTRIES).filter(isTransformId));

export function optionsDeclaredBy(id: TransformId): OptionSpecs {
  const { options = {} }: Entry = ENTRIES[id];
  return options;
}

/** The options of all transforms. One that a run does not use is still checked. */
export const TRANSFORM_OPTIONS: OptionSpecs = Object.fromEntries(
  transformIds.flatMap((id) => Object.entries(optionsDeclaredBy(id))),
);

export function loadCodemod(id: string): Codemod {
  if (isTransformId(id)) return ENTRIES[id].load().codemod;
  const nearest = nearestWord(String(id), transformIds);
  throw new UsageError(`unknown transform '${id}'. ${nearest ? `Did you mean ${nearest}?` : '--list shows them all.'}`);
}
