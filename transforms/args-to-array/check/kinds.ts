/** What a value is to a function that takes a run. An `item` is none of the others: a string or an observable, say. */
export type Kind = 'item' | 'array' | 'plain-object' | 'function' | 'scheduler' | 'nullish' | 'unknown';

/** What is known of a value: it has one of these kinds. */
export interface Evidence {
  kinds: readonly Kind[];
  /** It rests on a name or a convention, so a rewrite that needs it is `assumed`. */
  isGuess: boolean;
}

export const certainly = (...kinds: Kind[]): Evidence => ({ kinds, isGuess: false });
export const probably = (...kinds: Kind[]): Evidence => ({ kinds, isGuess: true });
export const UNKNOWN = certainly('unknown');

/** A value that may be any of these. */
export function oneOf(alternatives: readonly Evidence[]): Evidence {
  if (alternatives.length === 0) return UNKNOWN;
  const kinds = new Set(alternatives.flatMap((each) => each.kinds));
  return { kinds: [...kinds], isGuess: alternatives.some((each) => each.isGuess) };
}

export const isOnly = ({ kinds }: Evidence, ...allowed: Kind[]): boolean =>
  kinds.every((kind) => allowed.includes(kind));

export const isKnown = ({ kinds }: Evidence): boolean => !kinds.includes('unknown');
