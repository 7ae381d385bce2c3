import type { Codemod } from '../codemod';
import { FileError } from '../errors';
import type { Finding } from '../findings';
import type { Settings } from '../options';
import { isMarkupPath } from '../parse/dialect';
import { Lines } from '../text/lines';
import type { Site } from './job';
import { mayChange, Migration, type Surroundings, type Transformed, type UserStep } from './migration';
import { unreadNotices } from './unread-notices';

export { mayChange, type Transformed } from './migration';

/** Real code settles in two or three rounds. The limit only ends two transforms that undo each other. */
const MAX_ROUNDS = 6;

/**
 * Runs transforms in order, and again for as long as one has changed the text since another saw it.
 * In `g.apply(void 0, __spreadArray([1], arguments))`, arguments-to-rest may have to wait for apply-to-spread.
 */
function settle(migration: Migration, codemods: readonly Codemod[]): void {
  const seen = new Map<Codemod, number>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const codemod of codemods) {
      if (seen.get(codemod) === migration.revision) return;
      migration.apply(codemod);
      seen.set(codemod, migration.revision);
    }
  }
}

/** Runs our transforms on one file's text. It is pure, and throws a `FileError` where the file cannot be done. */
export function transformText(
  codemods: readonly Codemod[],
  path: string,
  text: string,
  settings: Settings,
  surroundings: Surroundings = {},
): Transformed {
  const migration = new Migration(path, text, settings, surroundings);
  settle(migration, codemods);
  return migration.finish();
}

/** The same for a list that may hold users' own transforms. Each of those runs once, since it may not be idempotent. */
export async function transformTextAsync(
  steps: readonly (Codemod | UserStep)[],
  path: string,
  text: string,
  settings: Settings,
  surroundings: Surroundings = {},
): Promise<Transformed> {
  const migration = new Migration(path, text, settings, surroundings);
  const chain: Codemod[] = [];
  for (const step of steps) {
    if ('run' in step) chain.push(step);
    else {
      settle(migration, chain.splice(0));
      await migration.applyUserStep(step);
    }
  }
  settle(migration, chain);
  return migration.finish();
}

/** The sites that each transform would find if it ran alone. No edit is made, so they all share one parse. */
export function surveyText(
  codemods: readonly Codemod[],
  path: string,
  text: string,
  settings: Settings,
  surroundings: Surroundings = {},
): Transformed {
  const migration = new Migration(path, text, settings, surroundings);
  const faults: FileError[] = [];
  for (const codemod of codemods) {
    try {
      migration.apply(codemod, { findOnly: true });
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      faults.push(error);
    }
  }
  const result = migration.finish();
  // The others refuse `function f(...xs, last) {}`, but rest-in-middle has a site there.
  const [fault] = faults.filter(({ message }) => result.sites.length === 0 || !message.startsWith('syntax error'));
  if (fault) throw fault;
  return result;
}

/** For callers that have no file report, in which the command says the same of a script that it cannot read. */
export function noticesOfUnreadCode(
  codemods: readonly Codemod[],
  path: string,
  text: string,
  settings: Settings,
): string[] {
  const hasTrigger = (code: string): boolean => codemods.some((codemod) => mayChange(codemod, '', code, settings));
  return isMarkupPath(path) && hasTrigger(text) ? unreadNotices(path, text, hasTrigger) : [];
}

/** For sites in text order. */
export function findingsOf(sites: readonly Site[], original: string): Finding[] {
  const last = sites.at(-1);
  if (!last) return [];
  const lines = new Lines(original.slice(0, last.offset + 1));
  return sites.map(({ transform, offset, outcome, reason, message }) => ({
    transform,
    ...lines.positionAt(offset),
    outcome,
    ...(reason === undefined ? {} : { reason }),
    message,
  }));
}
