/* eslint-disable @typescript-eslint/no-require-imports -- a parser is loaded only when a file needs it */
import { extname } from 'node:path';
import { isHtmlPath } from '../dialect';
import type { Block } from './block';

/** Most pages that show code, such as API documentation, only load their scripts, and need no parse. */
const INLINE_SCRIPT = /<script\b[^>]*>(?!\s*<\/script)/i;

function readerFor(path: string): (text: string) => Block[] {
  switch (extname(path).toLowerCase()) {
    case '.vue':
      return require('./vue').findBlocks;
    case '.svelte':
      return require('./svelte').findBlocks;
    case '.astro':
      return require('./astro').findBlocks;
    default:
      return require('./html').findBlocks;
  }
}

/** The blocks of code in a markup file, in order. */
export function findBlocks(path: string, text: string): Block[] {
  return isHtmlPath(path) && !INLINE_SCRIPT.test(text) ? [] : readerFor(path)(text);
}
