import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { cached, groupBy } from '../../lib/collections';
import { UsageError } from '../../lib/errors';
import type { FoundFile } from './discover';

const FILES_NAMED = 10;

function checkoutOf(folder: string, known: Map<string, string | undefined>): string | undefined {
  return cached(known, folder, () => {
    if (existsSync(join(folder, '.git'))) return folder;
    return dirname(folder) === folder ? undefined : checkoutOf(dirname(folder), known);
  });
}

/** What git prints, or nothing if the folder is in no repository after all. */
function git(cwd: string, ...args: string[]): string | undefined {
  const env = { ...process.env, LC_ALL: 'C' };
  const result = spawnSync('git', ['--no-optional-locks', ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (result.status === 0) return result.stdout;
  const cause = result.error?.message ?? result.stderr.split('\n')[0] ?? '';
  if (cause.includes('not a git repository')) return undefined;
  throw new UsageError(
    `git could not check ${cwd} for uncommitted changes (${cause}). Pass --force to write without the check.`,
  );
}

/** Modified, staged and untracked files. No file name goes to git, so none can be read as an option or a pattern. */
function uncommittedIn(checkout: string): Set<string> {
  const up = git(checkout, 'rev-parse', '--show-cdup');
  if (up === undefined) return new Set();
  const status = git(
    checkout,
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--untracked-files=all',
    '--ignore-submodules',
  );
  return new Set(status?.split('\0').map((entry) => resolve(checkout, up.trim(), entry.slice('XY '.length))));
}

/** Throws if git could not bring one of these files back as it is now. */
export function refuseUncommitted(files: readonly FoundFile[]): void {
  const known = new Map<string, string | undefined>();
  const dirty = [...groupBy(files, (file) => checkoutOf(dirname(file.realPath), known))].flatMap(
    ([checkout, group]) => {
      const uncommitted = checkout === undefined ? new Set() : uncommittedIn(checkout);
      return group.filter((file) => uncommitted.has(file.realPath)).map((file) => file.path);
    },
  );
  if (dirty.length === 0) return;
  const more = dirty.length > FILES_NAMED ? ` and ${dirty.length - FILES_NAMED} more` : '';
  throw new UsageError(
    `uncommitted changes in ${dirty.slice(0, FILES_NAMED).join(', ')}${more}. ` +
      'Nothing was written. Commit or stash them, or pass --force.',
  );
}
