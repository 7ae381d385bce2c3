import { cached, firstIndexWhere } from '../collections';
import type { Span } from './span';

const WORD_CHARACTER = /[\w$]/;

/** How many times over the text may be searched before one index of it is cheaper. */
const SEARCH_BUDGET = 24;
const COST_OF_A_HIT = 32;

/** Finds whole words. It searches at first, and builds an index once there are so many searches that they would add up. */
export class WordIndex {
  private readonly text: string;
  private spent = 0;
  private index: Map<string, number[]> | undefined;

  constructor(text: string) {
    this.text = text;
  }

  /** Where `word` stands in the range, in comments and strings too. */
  offsetsOf(word: string, range: Span): number[] {
    if (this.spent < SEARCH_BUDGET * this.text.length || !/^[\w$]+$/.test(word)) return this.search(word, range);
    const offsets = (this.index ??= this.build()).get(word) ?? [];
    return offsets.slice(
      firstIndexWhere(offsets, (offset) => offset >= range.start),
      firstIndexWhere(offsets, (offset) => offset >= range.end),
    );
  }

  private search(word: string, { start, end }: Span): number[] {
    const part = this.text.slice(start, end);
    const offsets: number[] = [];
    this.spent += part.length;
    for (let at = part.indexOf(word); at !== -1; at = part.indexOf(word, at + word.length)) {
      this.spent += COST_OF_A_HIT;
      if (!WORD_CHARACTER.test(part.charAt(at - 1) + part.charAt(at + word.length))) offsets.push(start + at);
    }
    return offsets;
  }

  private build(): Map<string, number[]> {
    const index = new Map<string, number[]>();
    for (const match of this.text.matchAll(/[\w$]+/g)) cached(index, match[0], (): number[] => []).push(match.index);
    return index;
  }
}
