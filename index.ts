import type { Finding } from './lib/findings';
import { requireOptions } from './lib/options';
import { describeFailure } from './lib/pipeline/failure';
import { findingsOf, noticesOfUnreadCode, transformText } from './lib/pipeline/pipeline';
import { checkKeys, unknownKeyNotices } from './runner/option-keys';
import { loadCodemod, type TransformOptions } from './runner/registry';
import type { Report } from './runner/report';
import {
  checkedIds,
  settingsOf,
  userOptionsOf,
  type AnyTransform,
  type MigrateOptions,
  type Transforms,
} from './runner/request';
import { run } from './runner/run';

export type { Finding } from './lib/findings';
export type { TransformId } from './runner/registry';
export type { FileReport, Report, Summary } from './runner/report';
export type { MigrateOptions } from './runner/request';

export interface SourceOptions extends TransformOptions {
  /** Its extension gives the language. Without it, each language is tried in turn. The file is not read. */
  path?: string;
}

export interface SourceResult {
  source: string;
  changed: boolean;
  findings: Finding[];
  /** What the user must know of the result, such as a dependency to upgrade. */
  notices: string[];
  /** Files that the result imports, for the caller to write if they are missing: the `adapter`. */
  neededFiles: { path: string; source: string }[];
}

/** Transforms a string. It touches no file, and throws an error with the line and column if the text does not parse. */
export function transformSource(transforms: Transforms, source: string, options: SourceOptions = {}): SourceResult {
  if (typeof source !== 'string') throw new TypeError('transformSource takes the source as a string');
  const codemods = checkedIds(transforms).map(loadCodemod);
  const keys = checkKeys(options, ['path']);
  for (const codemod of codemods) requireOptions(codemod, keys.options);
  const settings = settingsOf(keys.options);
  const { path = '' } = options;
  try {
    const { text, sites, notices, companions } = transformText(codemods, path, source, settings);
    const neededFiles = companions.map((file) => ({ path: file.path, source: file.text }));
    return {
      source: text,
      changed: text !== source,
      findings: findingsOf(sites, source),
      notices: [...unknownKeyNotices(keys), ...notices, ...noticesOfUnreadCode(codemods, path, source, settings)],
      neededFiles,
    };
  } catch (error) {
    throw new Error(describeFailure(error, path, source), { cause: error });
  }
}

/**
 * Migrates files, folders and globs as the command does, and resolves to its JSON report, failed files included.
 * Among the transforms may be jscodeshift transforms of your own, by path or as modules.
 * It rejects, with nothing written, on a wrong option or path, or on uncommitted changes.
 */
export async function migrate(
  transforms: AnyTransform | readonly AnyTransform[],
  paths: string | readonly string[],
  options: MigrateOptions = {},
): Promise<Report> {
  const keys = checkKeys(options);
  // jscodeshift hands a transform the options that it does not know itself.
  const option = { ...keys.unknown, ...userOptionsOf(keys.options) };
  const hooks = { wantsDiff: true, wantsDetail: false, notices: unknownKeyNotices(keys) };
  const { report } = await run(transforms, paths, { ...keys.options, option }, hooks);
  return report;
}
