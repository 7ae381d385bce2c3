/** Anything with a place in the text: a node, a comment or a plain range. */
export interface Located {
  start?: number | null;
  end?: number | null;
}

export interface Span {
  start: number;
  end: number;
}

// Babel types offsets as optional because built nodes lack them. Ours all come from the parser.
export const startOf = (located: Located): number => located.start ?? 0;
export const endOf = (located: Located): number => located.end ?? 0;

export function spanning(first: Located, last: Located): Span {
  return { start: startOf(first), end: endOf(last) };
}

export function contains(outer: Located, inner: Located): boolean {
  return startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);
}
