import { firstIndexWhere } from '../collections';
import type { Span } from './span';

/** 1 for the code of a letter, a digit, `_` and `$`. */
const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);

/** How many times over the text may be searched before one index of it is cheaper. */
const SEARCH_BUDGET = 24;
const COST_OF_A_HIT = 64;

const BUCKETS = 1 << 14;

const isWordCode = (code: number): boolean => code < 128 && IS_WORD_CHARACTER[code] === 1;
const hashWith = (hash: number, code: number): number => (hash * 31 + code) & (BUCKETS - 1);

/** The offsets of all words, by the hash of the word. It makes no string, which is what would take the time. */
function indexOf(text: string): (number[] | undefined)[] {
  const buckets = new Array<number[] | undefined>(BUCKETS);
  for (let at = 0; at < text.length; at++) {
    const start = at;
    let hash = 0;
    for (; at < text.length && isWordCode(text.charCodeAt(at)); at++) hash = hashWith(hash, text.charCodeAt(at));
    if (at > start) (buckets[hash] ??= []).push(start);
  }
  return buckets;
}

/** Finds whole words. It searches at first, and builds an index once there are so many searches that they would add up. */
export class WordIndex {
  private readonly text: string;
  private spent = -BUCKETS;
  private index: (number[] | undefined)[] | undefined;

  constructor(text: string) {
    this.text = text;
  }

  /** Where `word` stands in the range, in comments and strings too. */
  offsetsOf(word: string, range: Span): number[] {
    const { text } = this;
    if (this.spent < SEARCH_BUDGET * text.length || !/^[\w$]+$/.test(word)) return this.search(word, range);
    let hash = 0;
    for (let at = 0; at < word.length; at++) hash = hashWith(hash, word.charCodeAt(at));
    const offsets = (this.index ??= indexOf(text))[hash] ?? [];
    return offsets
      .slice(
        firstIndexWhere(offsets, (offset) => offset >= range.start),
        firstIndexWhere(offsets, (offset) => offset >= range.end),
      )
      .filter((offset) => text.startsWith(word, offset) && !isWordCode(text.charCodeAt(offset + word.length)));
  }

  private search(word: string, { start, end }: Span): number[] {
    const part = this.text.slice(start, end);
    const offsets: number[] = [];
    this.spent += part.length;
    for (let at = part.indexOf(word); at !== -1; at = part.indexOf(word, at + word.length)) {
      this.spent += COST_OF_A_HIT;
      if (!isWordCode(part.charCodeAt(at - 1)) && !isWordCode(part.charCodeAt(at + word.length)))
        offsets.push(start + at);
    }
    return offsets;
  }
}
