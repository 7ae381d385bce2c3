import { firstAtLeast } from '../collections';
import { FileError } from '../errors';
import { endOf, startOf, type Located, type Span } from './span';

export interface Edit extends Span {
  text: string;
}

export const replace = (range: Located, text: string): Edit => ({ start: startOf(range), end: endOf(range), text });
export const remove = (range: Located): Edit => replace(range, '');
export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

/** Puts edits in text order. Insertions at one offset keep the order given, and go before a replacement there. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  const sorted = edits
    .filter((edit) => edit.start !== edit.end || edit.text !== '')
    .sort((a, b) => a.start - b.start || a.end - b.end);
  let reached = 0;
  for (const edit of sorted) {
    if (edit.start < reached || edit.end < edit.start) throw new FileError('two edits overlap', edit.start);
    reached = edit.end;
  }
  return sorted;
}

/** Applies sorted edits to the text, or to one range of it. */
export function applyEdits(text: string, edits: readonly Edit[], range: Span = { start: 0, end: text.length }): string {
  let result = '';
  let reached = range.start;
  for (const edit of edits) {
    result += text.slice(reached, edit.start) + edit.text;
    reached = edit.end;
  }
  return result + text.slice(reached, range.end);
}

export function shifted<T extends Span>(span: T, distance: number): T {
  return { ...span, start: span.start + distance, end: span.end + distance };
}

const growthOf = (edit: Edit): number => edit.text.length - (edit.end - edit.start);

/** Where each edit starts and ends in one of the two texts: start, end, start, end, ... */
type Bounds = number[];

/** An offset inside changed text goes to the start of that change. */
function convert(offset: number, from: Bounds, to: Bounds): number {
  const low = firstAtLeast(from, offset + 1);
  if (low === 0) return offset;
  const bound = to[low - 1] ?? 0;
  return low % 2 === 1 ? bound : bound + offset - (from[low - 1] ?? 0);
}

/** Converts offsets between a text and that text after sorted edits. */
export class OffsetMap {
  private readonly before: Bounds = [];
  private readonly after: Bounds = [];

  constructor(edits: readonly Edit[]) {
    let growth = 0;
    for (const edit of edits) {
      this.before.push(edit.start, edit.end);
      this.after.push(edit.start + growth, edit.start + growth + edit.text.length);
      growth += growthOf(edit);
    }
  }

  toOld(offset: number): number {
    return convert(offset, this.after, this.before);
  }

  toNew(offset: number): number {
    return convert(offset, this.before, this.after);
  }
}

/** One list of edits with the effect of `first` and then `second`. `middle` is the text after `first` was applied. */
export function composeEdits(first: readonly Edit[], second: readonly Edit[], middle: string): Edit[] {
  if (first.length === 0) return [...second];
  let growth = 0;
  const pieces: (Span & { growth: number; later?: Edit })[] = first.map((edit) => {
    const start = edit.start + growth;
    growth += growthOf(edit);
    return { start, end: start + edit.text.length, growth: growthOf(edit) };
  });
  for (const later of second) pieces.push({ start: later.start, end: later.end, growth: 0, later });
  pieces.sort((a, b) => a.start - b.start);

  const clusters: (Span & { growth: number; edits: Edit[] })[] = [];
  for (const piece of pieces) {
    let cluster = clusters.at(-1);
    if (!cluster || piece.start > cluster.end) {
      cluster = { start: piece.start, end: piece.end, growth: 0, edits: [] };
      clusters.push(cluster);
    }
    cluster.end = Math.max(cluster.end, piece.end);
    cluster.growth += piece.growth;
    if (piece.later) cluster.edits.push(piece.later);
  }

  growth = 0;
  return clusters.map((cluster) => {
    const start = cluster.start - growth;
    growth += cluster.growth;
    return { start, end: cluster.end - growth, text: applyEdits(middle, cluster.edits, cluster) };
  });
}
