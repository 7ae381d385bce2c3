import { existsSync } from 'node:fs';
import { UsageError } from '../lib/errors';
import { nearestWord } from '../runner/nearest-word';
import { isTransformId, transformIds } from '../runner/registry';

export interface Operands {
  /** None means the survey. */
  transforms: string[];
  paths: string[];
}

const idsIn = (word: string): string[] => word.split(',').map((id) => id.trim());
const looksLikePath = (word: string): boolean => existsSync(word) || /^!|[\\/*?.{[]/.test(word);

/** Tells the transforms from the paths. Only `-t` can name a module, so that no path is ever run as code by mistake. */
export function operandsOf(words: readonly string[], named: readonly string[]): Operands {
  const [first, ...rest] = words;
  if (first === undefined) return { transforms: [...named], paths: [] };
  const ids = idsIn(first);
  if (named.length > 0) {
    if (ids.every(isTransformId) && !existsSync(first)) {
      throw new UsageError(`with -t, give every transform that way, so that their order is clear: -t ${first}`);
    }
    return { transforms: [...named], paths: [...words] };
  }
  if (!ids.every(isTransformId) && looksLikePath(first)) return { transforms: [], paths: [...words] };

  const unknown = ids.find((id) => !isTransformId(id));
  if (unknown === undefined) return { transforms: ids, paths: rest };
  const nearest = nearestWord(unknown, transformIds);
  const advice = nearest ? `Did you mean ${nearest}?` : '--list shows the transforms.';
  throw new UsageError(
    `unknown transform '${unknown}'${ids.length > 1 ? '' : ', and no such file or folder'}. ${advice}`,
  );
}
