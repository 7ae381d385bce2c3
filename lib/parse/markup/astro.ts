import { FileError } from '../../errors';
import type { Span } from '../../text/span';
import { canParse } from '../can-parse';
import { pageBlock, type Block } from './block';
import { findScriptElements } from './braces';

const OPENING_FENCE = /^(?:\s|<!--[^]*?-->)*---/;

function findFrontMatter(text: string): Span | undefined {
  const start = OPENING_FENCE.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  const fences = [...text.slice(start).matchAll(/(?<=^[ \t]*)---|---(?=[ \t]*$)(?<!----)/gm)];
  const candidates = fences.map(({ index }) => ({ start, end: start + index }));
  if (candidates.length === 0) throw new FileError('syntax error: the front matter has no closing `---`', start);
  // A template literal may hold a line of dashes too. The fence is the first that has whole statements before it.
  const isFence = ({ end }: Span): boolean =>
    !/\/\/.*$/.test(text.slice(text.lastIndexOf('\n', end), end)) &&
    canParse(text.slice(start, end), 'front-matter.ts');
  return (candidates.length > 1 ? candidates.find(isFence) : undefined) ?? candidates[0];
}

/** Astro compiles the front matter, and each script that has no attributes, as a TypeScript module. */
export function findBlocks(text: string): Block[] {
  const frontMatter = findFrontMatter(text);
  const scripts = findScriptElements(text, frontMatter?.end).flatMap(({ content, attributes }): Block[] =>
    Object.keys(attributes).length > 0
      ? pageBlock(content, attributes)
      : [{ ...content, language: 'ts', kind: 'module' }],
  );
  return frontMatter ? [{ ...frontMatter, language: 'ts', kind: 'component' }, ...scripts] : scripts;
}
