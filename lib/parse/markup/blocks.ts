/* eslint-disable @typescript-eslint/no-require-imports -- a parser is loaded only when a file needs it */
import { extname } from 'node:path';
import type { Block } from './block';

function readerFor(path: string): { findBlocks(text: string): Block[] } {
  switch (extname(path).toLowerCase()) {
    case '.vue':
      return require('./vue');
    case '.svelte':
      return require('./svelte');
    case '.astro':
      return require('./astro');
    default:
      return require('./html');
  }
}

/** The blocks of code in a markup file, in order. */
export function findBlocks(path: string, text: string): Block[] {
  return readerFor(path).findBlocks(text);
}
