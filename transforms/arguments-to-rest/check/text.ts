import { cachedByName } from '../../../lib/analysis/cache';
import type { Source } from '../../../lib/source';

const matches = new WeakMap<Source, Map<string, boolean>>();

/** Whether a pattern matches anywhere in the file. The answer is kept, since every site of a large file asks again. */
export function textMatches(source: Source, pattern: RegExp): boolean {
  return cachedByName(matches, source, pattern.source, () => pattern.test(source.text));
}
