import { join, sep } from 'node:path';
import { checkoutOf, git } from './git';
import { Gitignore } from './gitignore';

/** Tells which entries of a folder are not the project's. */
export interface IgnoreRules {
  /** Git gave the answers. Otherwise we read the `.gitignore` files ourselves. */
  readonly isFromGit: boolean;
  /** The rules for the entries of a folder. `has` tells whether it holds a name. */
  inside(folder: string, has: (name: string) => boolean): IgnoreRules;
  excludes(path: string, isFolder: boolean): boolean;
}

/** Only git knows every source of rules, such as `core.excludesFile`, and that no rule applies to a tracked file. */
export function askGitIn(folder: string): IgnoreRules | undefined {
  const answer = git(folder, 'ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory');
  if (typeof answer !== 'string') return undefined;
  const entries = answer.split('\0').filter(Boolean);
  // The folder itself is ignored, but the user named it.
  if (entries.includes('./')) return undefined;
  const ignored = new Set(entries.map((entry) => join(folder, entry).normalize()));
  const rules: IgnoreRules = {
    isFromGit: true,
    inside: () => rules,
    excludes: (path, isFolder) => ignored.has((isFolder ? path + sep : path).normalize()),
  };
  return rules;
}

/** The rules below a folder that the user named. Rules that exclude the folder itself do not count. */
export function ignoreRulesFor(folder: string): IgnoreRules {
  const { rules, isExcluded } = Gitignore.above(folder);
  return (!isExcluded && checkoutOf(folder) !== undefined && askGitIn(folder)) || rules;
}
