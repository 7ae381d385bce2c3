import { componentBlock, pageBlock, type Block } from './block';
import { findScriptElements } from './braces';

/** A nested script, as in `<svelte:head>`, is not compiled. It goes to the page as it stands. */
export function findBlocks(text: string): Block[] {
  return findScriptElements(text).flatMap(({ content, attributes, isTopLevel }) =>
    isTopLevel ? componentBlock(content, attributes) : pageBlock(content, attributes),
  );
}
