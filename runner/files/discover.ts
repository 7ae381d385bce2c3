import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { messageOf, UsageError } from '../../lib/errors';
import { isSourcePath } from '../../lib/parse/dialect';
import { byPath } from '../report';
import { Gitignore } from './gitignore';
import type { ProjectFacts } from '../../lib/project/facts';

export interface FoundFile {
  /** As the report shows it. */
  path: string;
  /** Absolute, with links resolved. */
  realPath: string;
  /** Set where this is a folder that could not be listed. */
  problem?: string;
  project?: ProjectFacts;
}

export interface DiscoveryOptions {
  ignorePatterns: readonly string[];
  includeGenerated: boolean;
}

export interface Discovery {
  files: FoundFile[];
  /** What the user must know of files that were passed over. */
  notices: string[];
}

type Found = Omit<FoundFile, 'path'> & { below: string };

/** Which entries under a folder to take, by their path below it. */
interface Selection {
  takes(below: string): boolean;
  enters(below: string): boolean;
}

const EVERYTHING: Selection = { takes: () => true, enters: () => true };
const NEVER_ENTERED = new Set(['node_modules', '.git']);

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

function isOutside(relativePath: string): boolean {
  return relativePath === '..' || relativePath.startsWith(`..${sep}`) || isAbsolute(relativePath);
}

/** Relative to the working directory, but an absolute path that leads elsewhere stays absolute. */
export function displayPath(given: string): string {
  const path = relative('', given);
  return withSlashes(isAbsolute(given) && isOutside(path) ? resolve(given) : path);
}

/** The path and each folder on the way to it: `a`, `a/b`, `a/b/c.js`. */
function prefixesOf(path: string): string[] {
  return [...path.matchAll(/\/|$/g)].map(({ index }) => path.slice(0, index)).filter(Boolean);
}

/** Links are never followed: what they point to is either reached by its own path, or outside the folder. */
function* walk(folder: string, below: string, outer: Gitignore, selection: Selection): Generator<Found> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { realPath: folder, below, problem: messageOf(error) };
    return;
  }
  const rules = outer.inside(folder, (name) => entries.some((entry) => entry.name === name));
  const prefix = join(folder, sep);
  for (const entry of entries) {
    const { name } = entry;
    const path = prefix + name;
    const inner = below ? `${below}/${name}` : name;
    if (entry.isDirectory()) {
      if (!NEVER_ENTERED.has(name) && selection.enters(inner) && !rules.excludes(path, true)) {
        yield* walk(path, inner, rules, selection);
      }
    } else if (entry.isFile() && isSourcePath(name) && !/\.min\.js$/i.test(name)) {
      if (selection.takes(inner) && !rules.excludes(path, false)) yield { realPath: path, below: inner };
    }
  }
}

function filesUnder(folder: string, selection: Selection): FoundFile[] {
  const real = realpathSync(folder);
  const shown = displayPath(folder).replace(/[^/]$/, '$&/');
  return Array.from(walk(real, '', Gitignore.above(real), selection), ({ below, ...file }) => ({
    ...file,
    path: shown + below,
  }));
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function filesMatching(pattern: string): FoundFile[] {
  const { base, glob, isGlob } = picomatch.scan(withSlashes(pattern), { unescape: true });
  if (!isGlob) throw new UsageError(`${pattern}: no such file or folder`);
  const folder = base || '.';
  const isMatch = picomatch(glob.replace(/\/$/, ''), { dot: true });
  // A pattern that matches a folder takes what is in it, as it would through a shell.
  const takes = (below: string): boolean => prefixesOf(below).some((prefix) => isMatch(prefix));
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const enters = (below: string): boolean => below.split('/').length < depth || takes(below);
  return statOf(folder)?.isDirectory() ? filesUnder(folder, { takes, enters }) : [];
}

function filesNamedBy(argument: string): FoundFile[] {
  const stats = statOf(argument);
  if (stats && !stats.isDirectory()) return [{ path: displayPath(argument), realPath: realpathSync(argument) }];
  const files = stats ? filesUnder(argument, EVERYTHING) : filesMatching(argument);
  if (files.length > 0) return files;
  throw new UsageError(
    `${argument}: matches no source files (node_modules, *.min.js and what .gitignore excludes are skipped unless named)`,
  );
}

/** As in jscodeshift: a pattern with no slash inside it holds at any depth, and one that matches a folder covers its files. */
function ignoredBy(patterns: readonly string[]): (file: FoundFile) => boolean {
  if (patterns.length === 0) return () => false;
  const globs = patterns.flatMap((pattern) => {
    const bare = pattern.replace(/\/$/, '');
    return pattern.includes('/') && bare === pattern ? [bare] : [bare, `**/${bare}`];
  });
  const isMatch = picomatch(globs, { dot: true });
  const absolute = patterns.filter((pattern) => isAbsolute(pattern));
  const isAbsoluteMatch = picomatch(absolute, { dot: true });
  return ({ path }) =>
    prefixesOf(path).some((prefix) => isMatch(prefix) || isMatch(prefix.replace(/^(?:\.\.\/)+/, ''))) ||
    (absolute.length > 0 && prefixesOf(withSlashes(resolve(path))).some((prefix) => isAbsoluteMatch(prefix)));
}

/** The files that paths, folders and globs name, each once, sorted by path. */
export function discover(paths: readonly string[], { ignorePatterns }: DiscoveryOptions): Discovery {
  const isIgnored = ignoredBy(ignorePatterns);
  const files = paths.flatMap(filesNamedBy).filter((file) => !isIgnored(file));
  return {
    files: [...new Map(files.reverse().map((file) => [file.realPath, file])).values()].sort(byPath),
    notices: [],
  };
}
