import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { UsageError } from '../../lib/errors';
import type { ProjectFacts } from '../../lib/project/facts';
import { byPath } from '../report';
import { ignoredBy, parseGlob, statOf, withSlashes, type Glob } from './globs';
import { walk } from './walk';

export interface FoundFile {
  /** As the report shows it. */
  path: string;
  /** Absolute, with links resolved. */
  realPath: string;
  /** Set where this is a folder that could not be listed. */
  problem?: string;
  project?: ProjectFacts;
  /** The user named it or passed `--include-generated`, so it is taken even if it is generated. */
  isAlwaysTaken?: boolean;
  /** Why it is not the user's to edit, such as `in vendor/`. A header shows this only once the file is read. */
  skipCause?: string;
  /** These two are known once the file is read. */
  hasSourceMap?: boolean;
  hasGuessedEncoding?: boolean;
}

export interface DiscoveryOptions {
  ignorePatterns: readonly string[];
  includeGenerated: boolean;
}

export interface Discovery {
  files: FoundFile[];
  /** Files whose path shows that they are not the user's to edit. */
  skipped: FoundFile[];
}

function isOutside(relativePath: string): boolean {
  return relativePath === '..' || relativePath.startsWith(`..${sep}`) || isAbsolute(relativePath);
}

/** Relative to the working directory, but an absolute path that leads elsewhere stays absolute. */
export function displayPath(given: string): string {
  const path = relative('', given);
  return withSlashes(isAbsolute(given) && isOutside(path) ? resolve(given) : path);
}

function filesUnder(folder: string, glob?: Glob): FoundFile[] {
  const shown = displayPath(folder).replace(/[^/]$/, '$&/');
  const entries = walk(realpathSync(folder), glob?.enters ?? (() => true));
  const isMatch = glob?.matcherAmong(entries.map(({ below }) => below));
  return entries
    .filter(({ below, problem }) => problem !== undefined || !isMatch || isMatch(below))
    .map(({ below, realPath, problem, skipCause }) => ({ path: shown + below, realPath, problem, skipCause }));
}

function filesMatching(pattern: string): FoundFile[] {
  const glob = parseGlob(pattern);
  if (!glob) throw new UsageError(`${pattern}: no such file or folder`);
  return statOf(glob.folder)?.isDirectory() ? filesUnder(glob.folder, glob) : [];
}

function filesNamedBy(argument: string): FoundFile[] {
  const stats = statOf(argument);
  if (stats && !stats.isDirectory()) {
    return [{ path: displayPath(argument), realPath: realpathSync(argument), isAlwaysTaken: true }];
  }
  const files = stats ? filesUnder(argument) : filesMatching(argument);
  if (files.length > 0) return files;
  throw new UsageError(
    `${argument}: matches no source files (node_modules and what git ignores are skipped unless you name them)`,
  );
}

/** `!src/old/**` excludes, but `!(a|b).js` is a glob, and a file's name may start with `!`. */
const isExclusion = (argument: string): boolean => /^![^(]|^!\([^|)]*\)\//.test(argument) && !statOf(argument);

/** One entry for each file. A file that is named, or is in a `vendor` folder that is named, is taken. */
function withoutRepeats(files: readonly FoundFile[]): FoundFile[] {
  const rank = (file: FoundFile): number => (file.isAlwaysTaken ? 2 : file.skipCause ? 0 : 1);
  const byRealPath = new Map<string, FoundFile>();
  for (const file of files) {
    const earlier = byRealPath.get(file.realPath);
    if (!earlier || rank(file) > rank(earlier)) byRealPath.set(file.realPath, file);
  }
  return [...byRealPath.values()];
}

/** The files that paths, folders and globs name, each once, sorted by path. */
export function discover(paths: readonly string[], { ignorePatterns, includeGenerated }: DiscoveryOptions): Discovery {
  const exclusions = paths.filter(isExclusion);
  const inclusions = paths.filter((path) => !exclusions.includes(path));
  if (inclusions.length === 0)
    throw new UsageError(`${exclusions[0]} only excludes. Name a path to search too, such as "."`);

  const found = inclusions.flatMap(filesNamedBy);
  const isIgnored = ignoredBy(
    [...ignorePatterns, ...exclusions.map((exclusion) => exclusion.slice(1))],
    found.map(({ path }) => path),
  );
  const files = withoutRepeats(found.filter(({ path }) => !isIgnored(path))).sort(byPath);
  if (includeGenerated) {
    for (const file of files) Object.assign(file, { skipCause: undefined, isAlwaysTaken: true });
    return { files, skipped: [] };
  }
  return {
    files: files.filter(({ skipCause }) => !skipCause),
    skipped: files.filter(({ skipCause }) => skipCause),
  };
}
