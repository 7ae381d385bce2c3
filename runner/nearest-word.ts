import { closest, distance } from 'fastest-levenshtein';

/** The word that the user may have meant: one that a third of its letters would mend, or the only one that holds it. */
export function nearestWord(typed: string, words: readonly string[]): string | undefined {
  const word = typed.toLowerCase();
  const nearest = closest(word, words);
  if (distance(word, nearest) <= nearest.length / 3) return nearest;
  const [holder, other] = words.filter((each) => word.length > 3 && each.includes(word));
  return other === undefined ? holder : undefined;
}
