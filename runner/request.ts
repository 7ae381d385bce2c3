import { availableParallelism } from 'node:os';
import { UsageError } from '../lib/errors';
import { checkedSettings, type Settings } from '../lib/options';
import { loadCodemod, TRANSFORM_OPTIONS, type TransformId, type TransformOptions } from './registry';

/** One transform, or several to run in order. */
export type Transforms = TransformId | readonly TransformId[];

export interface MigrateOptions extends TransformOptions {
  /** Write nothing. */
  dry?: boolean;
  /** Write even to files with uncommitted changes. */
  force?: boolean;
  /** Use the project's types, and drop rewrites that add a compiler error. A string is the path of a tsconfig. */
  typecheck?: boolean | string;
  /** Globs of files to leave out. */
  ignorePattern?: string | readonly string[];
  /** Also take vendored, minified and generated files below a folder. */
  includeGenerated?: boolean;
  /** The most worker threads to use. */
  cpus?: number;
  /** How many seconds one file may take. Default 120. */
  timeout?: number;
}

export interface Capacity {
  cpus: number;
  /** Seconds for one file. */
  timeout: number;
}

/** More workers than this seldom pay for their start-up and their memory. */
const DEFAULT_MAX_CPUS = 8;
const DEFAULT_TIMEOUT = 120;
const MAX_TIMEOUT = 24 * 60 * 60;

export function settingsOf(options?: object): Settings {
  return checkedSettings(options, TRANSFORM_OPTIONS);
}

export function checkedIds(transforms: string | readonly string[]): string[] {
  const ids = [transforms]
    .flat()
    .flatMap((id) => String(id).split(','))
    .map((id) => id.trim());
  if (ids.length === 0) throw new UsageError('name at least one transform');
  return [...new Set(ids)].map((id) => loadCodemod(id).id);
}

export function checkedPaths(paths: string | readonly string[]): string[] {
  const list = [paths].flat();
  if (list.length > 0 && list.every((path) => typeof path === 'string' && path !== '')) return list;
  throw new UsageError('name at least one file, folder or glob');
}

export function capacityOf(options: MigrateOptions): Capacity {
  const { cpus = Math.min(availableParallelism(), DEFAULT_MAX_CPUS), timeout = DEFAULT_TIMEOUT } = options;
  if (!Number.isInteger(cpus) || cpus < 1) throw new UsageError('--cpus takes a whole number from 1 up');
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT)) throw new UsageError(`--timeout takes seconds, up to ${MAX_TIMEOUT}`);
  return { cpus, timeout };
}
