// The one use of the disk in lib/. jscodeshift forks its workers and gives them no channel to each other,
// so they agree on who prints a notice through an empty marker file.
import { createHash } from 'node:crypto';
// eslint-disable-next-line no-restricted-imports
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../errors';

/** The workers of one run start together. A marker much older than this one is from a run that had the same process id. */
const START_SPREAD_MS = 10_000;

const said = new Set<string>();

function claimAmongWorkers(notice: string): boolean {
  const digest = createHash('sha1').update(notice).digest('hex').slice(0, 8);
  const marker = join(tmpdir(), `variadic-codemods-${process.ppid}-${digest}`);
  try {
    const made = statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (made < performance.timeOrigin - START_SPREAD_MS) rmSync(marker);
    writeFileSync(marker, '', { flag: 'wx' });
    return true;
  } catch (error) {
    // Twice is better than never.
    return codeOf(error) !== 'EEXIST';
  }
}

export function isFirstInRun(notice: string): boolean {
  if (said.has(notice)) return false;
  said.add(notice);
  const isForkedWorker = /jscodeshift[\\/]\w+[\\/]Worker\.js$/.test(process.argv[1] ?? '');
  return !isForkedWorker || claimAmongWorkers(notice);
}
