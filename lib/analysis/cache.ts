import { cached } from '../collections';

/** Keeps one answer for each name, for as long as its owner, a file or a node, lives. */
export function cachedByName<Owner extends object, Answer>(
  cache: WeakMap<Owner, Map<string, Answer>>,
  owner: Owner,
  name: string,
  compute: () => Answer,
): Answer {
  return cached(
    cached(cache, owner, () => new Map<string, Answer>()),
    name,
    compute,
  );
}
