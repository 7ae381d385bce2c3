import type { Source } from '../source';
import { cachedByName } from './cache';

/** The text up to its last token. An inline source map after that can be most of a file. */
export const searchedTextOf = ({ text, tokens }: Source): string => text.slice(0, tokens.endOfPrevious(text.length));

const matches = new WeakMap<Source, Map<string, boolean>>();

/** Whether a pattern matches anywhere in the code or its comments. Every site of a file asks again, so the answer is kept. */
export function textMatches(source: Source, pattern: RegExp): boolean {
  return cachedByName(matches, source, pattern.source, () => pattern.test(searchedTextOf(source)));
}

export const makesProxy = (source: Source): boolean => textMatches(source, /Proxy\b(?<=\bnew\s+Proxy)/);
