import { firstAtLeast } from '../collections';
import { endOf, startOf, type Located, type Span } from './span';

/** 1 for the code of a letter, a digit, `_` and `$`. */
const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);

/** How many times over the text may be searched before one index of it is cheaper. */
const SEARCH_BUDGET = 8;
const COST_OF_A_HIT = 64;

const BUCKETS = 1 << 13;

const isWordCode = (code: number): boolean => code < 128 && IS_WORD_CHARACTER[code] === 1;

function bucketOf(word: string): number {
  let hash = 0;
  for (let at = 0; at < word.length; at++) hash = (hash * 31 + word.charCodeAt(at)) & (BUCKETS - 1);
  return hash;
}

type Buckets = (number[] | undefined)[];

/** Files each word of a range under `bucketOf` it. This runs for every character, so it calls nothing and makes no string. */
function addWords(text: string, start: number, end: number, buckets: Buckets): void {
  let hash = 0;
  let wordStart = start;
  for (let at = start; at <= end; at++) {
    const code = at < end ? text.charCodeAt(at) : 0;
    if (code < 128 && IS_WORD_CHARACTER[code] === 1) hash = (hash * 31 + code) & (BUCKETS - 1);
    else {
      if (at > wordStart) (buckets[hash] ??= []).push(wordStart);
      hash = 0;
      wordStart = at + 1;
    }
  }
}

/** Finds whole words. It searches at first, and builds an index once there are so many searches that they would add up. */
export class WordIndex {
  private readonly text: string;
  private readonly end: number;
  /** The ranges between the comments: start, end, start, end, ... */
  private readonly code: number[] = [0];
  private readonly found = new Map<string, number[]>();
  private budget = BUCKETS;
  private buckets: Buckets | undefined;

  /** Words in `comments`, which are in text order, are never found. Nothing but comments follows `end`. */
  constructor(text: string, comments: readonly Located[] = [], end = text.length) {
    this.text = text;
    this.end = end;
    let codeLength = text.length;
    for (const comment of comments) {
      if (startOf(comment) < (this.code.at(-1) ?? 0)) continue;
      this.code.push(startOf(comment), endOf(comment));
      codeLength -= endOf(comment) - startOf(comment);
    }
    this.code.push(text.length);
    this.budget += SEARCH_BUDGET * codeLength;
  }

  /** Where `word` stands in the range, in strings too. */
  offsetsOf(word: string, { start, end }: Span): number[] {
    // A key may be `''`, and a search for that would never end.
    if (word === '') return [];
    let all = this.found.get(word);
    if (!all) {
      const isIndexed = this.budget < 0 && /^[\w$]+$/.test(word);
      if (!isIndexed && 2 * (end - start) < this.end) return this.search(word, start, end);
      this.found.set(word, (all = isIndexed ? this.lookUp(word) : this.search(word, 0, this.end)));
    }
    return all.slice(firstAtLeast(all, start), firstAtLeast(all, end));
  }

  private lookUp(word: string): number[] {
    const { text, code } = this;
    if (!this.buckets) {
      this.buckets = new Array<number[] | undefined>(BUCKETS);
      for (let at = 0; at < code.length; at += 2) addWords(text, code[at] ?? 0, code[at + 1] ?? 0, this.buckets);
    }
    return (this.buckets[bucketOf(word)] ?? []).filter(
      (offset) => text.startsWith(word, offset) && !isWordCode(text.charCodeAt(offset + word.length)),
    );
  }

  private search(word: string, start: number, end: number): number[] {
    const part = this.text.slice(start, end);
    const offsets: number[] = [];
    this.budget -= part.length;
    for (let at = part.indexOf(word); at !== -1; at = part.indexOf(word, at + word.length)) {
      this.budget -= COST_OF_A_HIT;
      const isWhole = !isWordCode(part.charCodeAt(at - 1)) && !isWordCode(part.charCodeAt(at + word.length));
      if (isWhole && firstAtLeast(this.code, start + at + 1) % 2 === 1) offsets.push(start + at);
    }
    return offsets;
  }
}
