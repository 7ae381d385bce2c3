import { statSync, type Stats } from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import picomatch from 'picomatch';

export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The path and each folder on the way to it: `a`, `a/b`, `a/b/c.js`. */
function prefixesOf(path: string): string[] {
  return [...path.matchAll(/\/|$/g)].map(({ index }) => path.slice(0, index)).filter(Boolean);
}

/** `(shop)`, `[slug]` or `[[...slug]]`: glob syntax, but also how web frameworks name their routes. */
const BRACKETED = /(?<!\\)(?:\[+[^/\]]*\]+|\([^/)]*\))/g;

/** Inside braces, picomatch takes even escaped dots for a range, as in `{a..z}`. */
const escaped = (text: string): string => text.replace(/[^\w\s.]/g, '\\$&').replaceAll('.', '[.]');

/** Brackets stand for themselves where one of the paths has them in its name. */
function withLiteralBrackets(glob: string, paths: readonly string[]): string {
  return glob.replace(BRACKETED, (part) => (paths.some((path) => path.includes(part)) ? escaped(part) : part));
}

/** A glob that matches a folder takes what is in it, as it would through a shell. */
function coveringMatcher(globs: string[]): (path: string) => boolean {
  const isMatch = picomatch(globs, { dot: true });
  return (path) => prefixesOf(path).some((prefix) => isMatch(prefix));
}

export interface Glob {
  /** The folder to search. The other members take paths below it. */
  folder: string;
  enters(below: string): boolean;
  /** The test for a file, given all that the search found. */
  matcherAmong(paths: readonly string[]): (below: string) => boolean;
}

/** Nothing if the pattern is a plain path. The folders at its start that exist are taken by name, as `app/[slug]` is. */
export function parseGlob(pattern: string): Glob | undefined {
  const whole = withSlashes(pattern).replace(/\/$/, '');
  const existing = prefixesOf(whole).findLast((prefix) => !prefix.includes('*') && statOf(prefix)?.isDirectory());
  const start = existing === undefined ? '' : `${existing}/`;
  const { base, glob, isGlob } = picomatch.scan(whole.slice(start.length), { unescape: true });
  if (!isGlob) return undefined;
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const mayCover = coveringMatcher([glob.replace(BRACKETED, '\0').replace(/[@+*?!]?\0/g, '*')]);
  return {
    folder: start + base || '.',
    enters: (below) => below.split('/').length < depth || mayCover(below),
    matcherAmong: (paths) => coveringMatcher([withLiteralBrackets(glob, paths)]),
  };
}

/** As in jscodeshift, a pattern with no slash inside it holds at any depth. `paths` are those that it will be asked about. */
export function ignoredBy(patterns: readonly string[], paths: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const known = [withSlashes(resolve()), ...paths];
  const globs = patterns.map((pattern) => withLiteralBrackets(withSlashes(pattern), known));
  const matches = coveringMatcher(
    globs.flatMap((pattern) => {
      const bare = pattern.replace(/\/$/, '') || pattern;
      return pattern.includes('/') && bare === pattern ? [bare] : [bare, `**/${bare}`];
    }),
  );
  const hasAbsolute = patterns.some((pattern) => isAbsolute(pattern));
  const matchesAbsolute = coveringMatcher(globs.filter((pattern) => isAbsolute(pattern)));
  return (path) =>
    matches(path) ||
    (path.startsWith('../') && matches(path.replace(/^(?:\.\.\/)+/, ''))) ||
    (hasAbsolute && matchesAbsolute(withSlashes(resolve(path))));
}
