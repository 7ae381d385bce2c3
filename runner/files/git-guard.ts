import { dirname, resolve } from 'node:path';
import { groupBy } from '../../lib/collections';
import { UsageError } from '../../lib/errors';
import type { FoundFile } from './discover';
import { checkoutOf, git } from './git';

const FILES_NAMED = 10;

/** What git prints, or nothing if the folder is in no repository after all. */
function ask(cwd: string, ...args: string[]): string | undefined {
  const answer = git(cwd, ...args);
  if (typeof answer === 'string') return answer;
  if (answer.message.includes('not a git repository')) return undefined;
  throw new UsageError(
    `git could not check ${cwd} for uncommitted changes (${answer.message}). Pass --force to write without the check.`,
  );
}

/** On macOS, git and the file system may spell `é` in different ways. */
const keyOf = (...parts: string[]): string => resolve(...parts).normalize();

/** Modified, staged and untracked files. */
function listedByStatus(top: string): Set<string> {
  const status = ask(
    top,
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--untracked-files=all',
    '--ignore-submodules',
  );
  return new Set(status?.split('\0').map((entry) => keyOf(top, entry.slice('XY '.length))));
}

/** `git status` does not look at files marked skip-worktree (`S`) or assume-unchanged (a small letter). */
function unwatchedHashes(top: string): Map<string, string | undefined> {
  const index = ask(top, 'ls-files', '-v', '--stage', '-z') ?? '';
  const entries = index.matchAll(/(?:^|\0)[Sa-z] \d+ (\w+) \d\t([^\0]+)/g);
  return new Map(Array.from(entries, ([, hash, path = '']) => [keyOf(top, path), hash]));
}

function uncommittedAmong(checkout: string, files: readonly FoundFile[]): FoundFile[] {
  const up = ask(checkout, 'rev-parse', '--show-cdup');
  if (up === undefined) return [];
  const top = resolve(checkout, up.trim());
  const [listed, unwatched] = [listedByStatus(top), unwatchedHashes(top)];
  return files.filter(({ realPath }) => {
    if (listed.has(keyOf(realPath))) return true;
    const hash = unwatched.get(keyOf(realPath));
    return hash !== undefined && hash !== ask(top, 'hash-object', '--', realPath)?.trim();
  });
}

/** Throws if git could not bring one of these files back as it is now. */
export function refuseUncommitted(files: readonly FoundFile[]): void {
  const known = new Map<string, string | undefined>();
  const dirty = [...groupBy(files, (file) => checkoutOf(dirname(file.realPath), known))]
    .flatMap(([checkout, group]) => (checkout === undefined ? [] : uncommittedAmong(checkout, group)))
    .map((file) => file.path);
  if (dirty.length === 0) return;
  const more = dirty.length > FILES_NAMED ? ` and ${dirty.length - FILES_NAMED} more` : '';
  throw new UsageError(
    `uncommitted changes in ${dirty.slice(0, FILES_NAMED).join(', ')}${more}. ` +
      'Nothing was written. Commit or stash them, or pass --force.',
  );
}
