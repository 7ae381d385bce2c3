import { groupBy } from '../../lib/collections';
import type { FoundFile } from './discover';

const FILES_NAMED = 3;

const countOf = ({ length }: readonly unknown[]): string => `${length} ${length === 1 ? 'file' : 'files'}`;

/** How many files were skipped, and why. There is no notice if none was. */
export function skippedNotices(files: readonly FoundFile[]): string[] {
  const skipped = files.filter(({ skipCause }) => skipCause);
  if (skipped.length === 0) return [];
  const causes = [...groupBy(skipped, ({ skipCause }) => skipCause)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([cause, { length }]) => `${length} ${cause}`);
  return [
    `Skipped ${countOf(skipped)} of vendored or generated code: ${causes.join(', ')}. ` +
      'To change such a file, name it, or pass --include-generated.',
  ];
}

/** For the files that change. */
export function staleMapNotices(files: readonly FoundFile[]): string[] {
  const built = files.filter(({ hasSourceMap }) => hasSourceMap).map(({ path }) => path);
  if (built.length === 0) return [];
  const names = built.slice(0, FILES_NAMED).join(', ') + (built.length > FILES_NAMED ? ', ...' : '');
  return [
    `The changes make the source maps of ${countOf(built)} stale (${names}). ` +
      'A file with a source map comment is usually built: change its source instead, and build again.',
  ];
}
