import { availableParallelism } from 'node:os';
import { groupBy } from '../lib/collections';
import { UsageError } from '../lib/errors';
import { checkedSettings, isText, type Settings } from '../lib/options';
import { loadCodemod, TRANSFORM_OPTIONS, transformIds, type TransformId, type TransformOptions } from './registry';
import type { Task } from './task';
import { findModule, namesModule, type JscodeshiftModule, type UserTransformSource } from './user-transforms/module';

/** One of our transforms, or several to run in order. */
export type Transforms = TransformId | readonly TransformId[];

/** One of our ids, the path of a jscodeshift transform, or such a transform itself. */
export type AnyTransform = TransformId | (string & Record<never, never>) | JscodeshiftModule;

export interface MigrateOptions extends TransformOptions {
  /** Write nothing. */
  dry?: boolean;
  /** The same as `dry`. */
  dryRun?: boolean;
  /** Write nothing. `summary.changed` tells how many files would change. */
  check?: boolean;
  /** Write even to files with uncommitted changes. */
  force?: boolean;
  /** Use the project's types, and drop rewrites that add a compiler error. A string is the path of a tsconfig. */
  typecheck?: boolean | string;
  /** Globs of files to leave out. */
  ignorePattern?: string | readonly string[];
  /** Also take vendored, minified and generated files below a folder. */
  includeGenerated?: boolean;
  /** Format each changed file that was Prettier-clean, with the project's own Prettier. */
  prettier?: boolean;
  /** The `options` of your own jscodeshift transforms: an object, or `name=value` strings as on the command line. */
  option?: Record<string, unknown> | string | readonly string[];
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

export const isDry = ({ dry, dryRun, check }: MigrateOptions): boolean => Boolean(dry || dryRun || check);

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

function sourceOf(module: JscodeshiftModule): UserTransformSource {
  const { name = '' } = (typeof module === 'function' ? module : module.default) ?? {};
  return { id: name === '' || name === 'default' ? 'transform' : name, loaded: module };
}

/** Each of ours runs once, however often it is named. Each of the user's gets an id of its own, for its findings. */
export function checkedTransforms(transforms: AnyTransform | readonly AnyTransform[]): Task['transforms'] {
  const named = [transforms].flat().flatMap((each): Task['transforms'] => {
    if (typeof each === 'function' || (typeof each === 'object' && each !== null)) return [sourceOf(each)];
    return namesModule(String(each)) ? [findModule(each)] : checkedIds(each);
  });
  if (named.length === 0) throw new UsageError('name at least one transform');
  const taken = new Set<string>(transformIds);
  return [...new Set(named)].map((each) => {
    if (typeof each === 'string') return each;
    let { id } = each;
    for (let number = 2; taken.has(id); number++) id = `${each.id}-${number}`;
    taken.add(id);
    return { ...each, id };
  });
}

function asJsonOrText(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

/** As in jscodeshift, `n=1` gives a number, a name alone gives `true`, and a name that is repeated gives a list. */
export function userOptionsOf({ option = [] }: MigrateOptions): Record<string, unknown> {
  if (typeof option === 'object' && !Array.isArray(option)) return { ...option };
  const pairs = [option].flat().map((pair) => {
    const [, name, value] = (isText(pair) && /^([^=]+)(?:=([^]*))?$/.exec(pair)) || [];
    if (name === undefined) throw new UsageError(`--option takes name=value, not ${JSON.stringify(pair)}`);
    return { name, value: value === undefined ? true : asJsonOrText(value) };
  });
  const groups = [...groupBy(pairs, ({ name }) => name)];
  return Object.fromEntries(
    groups.map(([name, own]) => [name, own.length > 1 ? own.map(({ value }) => value) : own[0]?.value]),
  );
}

export function checkedPaths(paths: string | readonly string[]): string[] {
  const list = [paths].flat();
  if (list.length > 0 && list.every(isText)) return list;
  throw new UsageError('name at least one file, folder or glob');
}

export function capacityOf(options: MigrateOptions): Capacity {
  const { cpus = Math.min(availableParallelism(), DEFAULT_MAX_CPUS), timeout = DEFAULT_TIMEOUT } = options;
  if (!Number.isInteger(cpus) || cpus < 1) throw new UsageError('--cpus takes a whole number from 1 up');
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT)) throw new UsageError(`--timeout takes seconds, up to ${MAX_TIMEOUT}`);
  return { cpus, timeout };
}
