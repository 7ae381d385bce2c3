import { parse, type DefaultTreeAdapterTypes as Html } from 'parse5';
import { pageBlock, type Block } from './block';

function blockIn(script: Html.Element): Block[] {
  const start = script.sourceCodeLocation?.startTag?.endOffset;
  const end = script.sourceCodeLocation?.endTag?.startOffset ?? script.childNodes.at(-1)?.sourceCodeLocation?.endOffset;
  if (start === undefined || end === undefined) return [];
  return pageBlock({ start, end }, Object.fromEntries(script.attrs.map(({ name, value }) => [name, value])));
}

/** Finds the scripts as a browser does, so one in a comment, an attribute or a `<textarea>` is only text. */
export function findBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const pending: Html.Node[] = [parse(text, { sourceCodeLocationInfo: true })];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ('tagName' in node && node.tagName === 'script') blocks.push(...blockIn(node));
    else if ('content' in node) pending.push(node.content);
    else if ('childNodes' in node) for (const child of node.childNodes) pending.push(child);
  }
  return blocks.sort((a, b) => a.start - b.start);
}
