import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cached } from '../../lib/collections';

/** The nearest folder that holds a `.git`, which is a file in a submodule or a linked worktree. */
export function checkoutOf(folder: string, known = new Map<string, string | undefined>()): string | undefined {
  return cached(known, folder, () => {
    if (existsSync(join(folder, '.git'))) return folder;
    return dirname(folder) === folder ? undefined : checkoutOf(dirname(folder), known);
  });
}

/** A git hook sets these for its own repository and folder. They would mislead git in any other. */
const WITHOUT_HOOK_VARIABLES = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

/** Runs a git command that only reads. It gives what git prints, or the cause of its failure. */
export function git(cwd: string, ...args: string[]): string | Error {
  const { status, stdout, stderr, error } = spawnSync('git', ['--no-optional-locks', ...args], {
    cwd,
    env: { ...process.env, ...WITHOUT_HOOK_VARIABLES, LC_ALL: 'C' },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : new Error(error?.message ?? stderr.split('\n')[0]);
}
